// A user's jammer as an adversary. It is shown only copies, it is held to its contract on every call, and it only wishes.
import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import type { Jammer, View } from '../adversaries/adversary.ts';
import { bounded, type Strategy } from '../adversaries/enforce.ts';
import { InputError } from '../input/error.ts';
import type { JammerFactory, JammerSetting, JammerView } from '../model/jammer.ts';
import { upTo } from '../model/node-set.ts';
import { toNumber } from '../model/ratio.ts';
import { show, thrown } from '../protocols/guard.ts';
import { enter, leave, siteOf } from '../protocols/watchdog.ts';
import { Random } from '../random/stream.ts';

export const OWN_RANDOM = 'take all chance from the random() that the default export is given';

let isRunning = false;
let areDiceWatched = false;

/** A jammer has a memory, so it cannot be asked twice to see if it agrees with itself, as a protocol is. */
export function watchDice(): void {
  if (areDiceWatched) return;
  areDiceWatched = true;
  const dice: [object, ...string[]][] = [
    [Math, 'random'],
    [crypto, 'randomInt', 'randomBytes', 'randomFillSync', 'randomUUID'],
    [crypto.webcrypto, 'getRandomValues', 'randomUUID'],
  ];
  for (const [owner, ...names] of dice) {
    for (const name of names) {
      const roll = Reflect.get(owner, name);
      const called = `${owner === Math ? 'Math' : 'crypto'}.${name}()`;
      Reflect.set(owner, name, (...args: unknown[]) => {
        if (isRunning)
          throw new Error(`${called} is not deterministic, so one seed would give two runs; ${OWN_RANDOM}`);
        return roll.apply(owner, args);
      });
    }
  }
  syncBuiltinESMExports();
}

/** What was returned, for a complaint. A promise that fails later must not end the process in the complaint's place. */
function returned(value: unknown): string {
  if (!(value instanceof Promise)) return `returned ${show(value)}`;
  value.catch(() => {});
  return 'returned a promise, but a jammer cannot be async';
}

const isNode = (v: unknown, nodes: number): v is number => typeof v === 'number' && v >>> 0 === v && v < nodes;

const noNode = (v: unknown, nodes: number): string =>
  `there is no node ${show(v)}; nodes are numbered 0 to ${nodes - 1}`;

/** `update` reads every p beforehand. That may call the protocol, and the watchdog follows one call at a time. */
function viewOf(nodes: number): { view: JammerView; update(run: View): void } {
  const probabilities = new Float64Array(nodes);
  let run: View;
  const node = (v: number): number => {
    if (!isNode(v, nodes)) throw new RangeError(noNode(v, nodes));
    return v;
  };
  return {
    view: Object.freeze({
      get round() {
        return run.round;
      },
      probability: (v: number) => probabilities[node(v)],
      state: (v: number) => ({ ...(run.state(node(v)) as object) }),
      seen(v: number) {
        const seen = run.seen(node(v));
        return run.round === 0 ? undefined : seen;
      },
    }),
    update(now) {
      run = now;
      probabilities.set(now.probabilities());
    },
  };
}

/** Marks the nodes of an answer, and gives how many there are, or else what is wrong with it. */
function mark(answer: unknown, wished: Uint8Array): number | string {
  wished.fill(answer === 'all' ? 1 : 0);
  if (answer === 'all') return wished.length;
  if (typeof answer !== 'object' || answer === null || !(Symbol.iterator in answer))
    return `${returned(answer)}; expected 'all' or a list of node numbers, which may be empty`;
  const listed: unknown[] = Array.isArray(answer) ? answer : Array.from(answer as Iterable<unknown>);
  let count = 0;
  for (let i = 0; i < listed.length; i++) {
    const v = listed[i];
    if (!isNode(v, wished.length)) return `${returned(answer)}, but ${noNode(v, wished.length)}`;
    count += 1 - wished[v];
    wished[v] = 1;
  }
  return count;
}

/** `source` names the jammer in any complaint. */
export function guardJammer(factory: unknown, source: string): Jammer {
  if (typeof factory !== 'function') {
    const found = factory === undefined ? 'there is no default export' : `the default export is ${show(factory)}`;
    throw new InputError(`${source}: ${found}; expected a jammer, such as () => (view) => 'all'`);
  }
  watchDice();
  const [making, wishing] = ['the default export', 'the jammer'].map((name) => siteOf(`${source}: ${name}`));

  return (network, bound, seed) => {
    const nodes = network.points.length;
    const fault = (what: string): InputError => new InputError(`${source}: ${what} [seed = ${seed}]`);
    function watched<Result>(site: number, caller: () => string, call: () => Result): Result {
      try {
        enter(site);
        isRunning = true;
        return call();
      } catch (error) {
        throw fault(`${caller()} threw ${thrown(error, source)}`);
      } finally {
        isRunning = false;
        leave();
      }
    }

    const coins = new Random(seed, 'jamming');
    let neighbours: number[][] | undefined;
    const setting: JammerSetting = {
      nodes,
      // A dense network's copy is large, and many jammers never ask for it.
      get neighbours() {
        neighbours ??= network.neighbours.map((around) => around.slice());
        return neighbours;
      },
      window: bound.window,
      epsilon: toNumber(bound.epsilon),
      random: () => coins.uniform(),
    };
    const wish = watched(
      making,
      () => 'the default export',
      () => (factory as JammerFactory)(setting),
    );
    if (typeof wish !== 'function')
      throw fault(`the default export ${returned(wish)}; expected a function, such as (view) => 'all'`);

    const { view, update } = viewOf(nodes);
    const caller = (): string => `at view.round = ${view.round}, the jammer`;
    let wishes = 0;
    const strategy: Strategy = (run, _, wished) => {
      update(run);
      const marked = watched(wishing, caller, () => mark(wish(view), wished));
      if (typeof marked === 'string') throw fault(`${caller()} ${marked}`);
      wishes += marked;
    };
    const singly = upTo(nodes).map((v) => [v]);
    return Object.assign(bounded(strategy, singly, nodes, bound), { wished: () => wishes });
  };
}
