import { randomInt } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { compare, jade, simulate } from '../../index.ts';
import { fastEngine, replayEngine } from '../../src/engines/fast/index.ts';
import { guardJammer } from '../../src/engines/jammer.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import { summariseRun } from '../../src/formats/run-summary.ts';
import { InputError } from '../../src/input/error.ts';
import { findExcess, spansOf } from '../../src/model/bound.ts';
import { has, upTo } from '../../src/model/node-set.ts';
import { altered } from '../compare/variants.ts';

const NODES = upTo(35);
const SCENARIO = {
  topology: { kind: 'uniform', nodes: NODES.length, side: 2 },
  protocol: DEFAULT_PROTOCOL,
  adversary: { kind: 'bounded', window: 10, epsilon: 0.3 },
  rounds: 200,
  seed: 1,
};
const always = (answer) => () => () => answer;
const against = (jammer, changes = {}, rules = jade) => simulate({ ...SCENARIO, ...changes }, rules, { jammer });
const started = (factory, engine, changes = {}) =>
  begin({ ...SCENARIO, ...changes, jammer: guardJammer(factory, 'mine') }, jade, engine);

describe.each([
  ['fast', fastEngine],
  ['reference', referenceEngine],
])('on the %s engine', (_, engine) => {
  it.each([
    [1, 0.5],
    [7, '1/3'],
    [20, 0.3],
    [20, 1],
  ])('a wish is denied just when it would break the bound T = %s, ε = %s', (window, epsilon) => {
    const adversary = { kind: 'bounded', window, epsilon };
    let wish = [];
    const erratic =
      ({ random }) =>
      () => {
        wish = NODES.filter((v) => random() < v / 30);
        return [...wish, ...wish];
      };
    const run = started(erratic, engine, { adversary });
    const jammed = NODES.map(() => []);
    const counts = { wished: 0, denied: 0 };
    while (run.round < 90) {
      run.advance();
      const allowed = wish.filter((v) => !findExcess(spansOf([...jammed[v], true]), adversary));
      expect(NODES.filter((v) => has(run.jammed, v))).toEqual(allowed);
      for (const v of NODES) jammed[v].push(has(run.jammed, v));
      counts.wished += wish.length;
      counts.denied += wish.length - allowed.length;
    }
    expect(jammed.filter((rounds) => findExcess(spansOf(rounds), adversary))).toEqual([]);
    expect(summariseRun(run).jammer).toEqual(counts);
    expect(counts.denied).toBeGreaterThan(0);
  });

  it('the view is of the last round, and holds nothing else', () => {
    const readings = (from) => NODES.map((v) => [from.probability(v), from.state(v), from.round ? from.seen(v) : 0]);
    let shown = [];
    const looking = () => (view) => {
      expect(Reflect.ownKeys(view)).toEqual(['round', 'probability', 'state', 'seen']);
      expect(view.seen(0) === undefined).toBe(view.round === 0);
      shown = [view.round, readings(view)];
      return [3];
    };
    const run = started(looking, engine, { held: { from: 30, probability: 0.02 } });
    while (run.round < 40) {
      const before = [run.round, readings(run)];
      run.advance();
      expect(shown).toEqual(before);
    }
  });

  it('a jammer that draws numbers and writes to all that it is shown leaves the run as it was', () => {
    const meddling = (setting) => {
      for (const around of setting.neighbours) around.length = 0;
      Object.assign(setting, { window: 1e6, epsilon: 0 });
      return (view) => {
        setting.random();
        Reflect.set(view, 'round', 0);
        for (const v of NODES) view.state(v).level = 50;
        return 'all';
      };
    };
    // The runs of one topology share their network, so each gets a copy.
    const [meddled, plain] = [meddling, always('all')].map((factory) => {
      const run = started(factory, engine, { topology: { ...SCENARIO.topology } });
      run.advance(200);
      return [summariseRun(run), run.network];
    });
    expect(meddled).toEqual(plain);
  });
});

it('an adaptive jammer plays the same run on both engines, given the same coins', () => {
  const adaptive =
    ({ neighbours, random }) =>
    (view) =>
      NODES.filter((v) => neighbours[v].some((w) => view.seen(w) === 'sent') || random() < 9 * view.probability(v));
  const [fast, slow] = [fastEngine, replayEngine].map((engine) => {
    const run = started(adaptive, engine);
    run.advance(300);
    return summariseRun(run);
  });
  expect(fast).toEqual(slow);
  expect(fast.throughput).toBeGreaterThan(0);
});

describe('in the library', () => {
  it('a jammer that wishes for nothing gives the run with no jamming', () => {
    const unjammed = simulate({ ...SCENARIO, adversary: { kind: 'none' } }, jade);
    expect(against(always([]))).toEqual({ ...unjammed, jammer: { wished: 0, denied: 0 } });
    expect(unjammed).not.toHaveProperty('jammer');
  });

  it('the factory is called once, with the bound as numbers and coins from the seed', () => {
    const calls = [];
    const noting = ({ nodes, window, epsilon, random }) => {
      calls.push([nodes, window, epsilon, random()]);
      return () => [];
    };
    for (const seed of [1, 1, 2]) against(noting, { seed, adversary: { kind: 'burst', window: 8, epsilon: '1/4' } });
    expect(calls).toEqual([calls[1], [35, 8, 0.25, calls[0][3]], [35, 8, 0.25, expect.any(Number)]]);
    expect(calls[2][3]).not.toBe(calls[0][3]);
  });

  it('a set, a typed array and a whole module are taken too', () => {
    for (const jammer of [always(new Set([0, 5])), always(Int32Array.of(5, 0)), { default: always([0, 5]) }])
      expect(against(jammer)).toEqual(against(always([0, 5])));
  });

  it.each([
    [always([35]), /round = 0, the jammer returned \[ 35 \], but there is no node 35; nodes are numbered 0 to 34/],
    [always([-1]), /no node -1/],
    [always([0.5]), /no node 0.5/],
    [always(['1']), /no node '1'/],
    [always(undefined), /returned undefined; expected 'all' or a list/],
    [always('none'), /returned 'none'/],
    [() => (view) => [view.seen(35)], /threw RangeError: there is no node 35/],
    [() => (view) => (view.round < 150 ? [] : view.missing()), /round = 150, the jammer threw TypeError.*seed = 1/],
    [() => () => Promise.reject(new Error('late')), /the jammer returned a promise/],
    [async () => () => [], /the default export returned a promise/],
    [() => 'all', /the default export returned 'all'; expected a function/],
    [() => () => process.exit(0), /process.exit\(\) was called/],
    [() => (view) => (view.round > 150 && Math.random() ? [] : []), /Math.random\(\) is not deterministic/],
    [() => () => [randomInt(3)], /crypto.randomInt\(\) is not deterministic/],
    ['jammer.ts', /the default export is 'jammer.ts'; expected a jammer/],
  ])('%s is refused', (jammer, message) => {
    expect(() => against(jammer)).toThrow(message);
    expect(() => against(jammer)).toThrow(InputError);
    expect(Math.random()).toBeLessThan(1);
  });

  it("a protocol's fault is not laid on the jammer that reads its p", () => {
    const broken = altered(() => ({ sendProbability: ({ level }) => (level > 2000 ? 2 : 0.04) }));
    const reading = () => (view) => (view.probability(0) > 1 ? 'all' : []);
    expect(() => against(reading, { histories: [[['received', 1995]]] }, broken)).toThrow(/^the protocol: send/);
  });

  it('a jammer needs a bound, and "bounded" needs a jammer', () => {
    expect(() => against(always([]), { adversary: { kind: 'random', epsilon: 0.3 } })).toThrow(/has no window/);
    expect(() => simulate(SCENARIO, jade)).toThrow(/"bounded" needs a jammer/);
    expect(() => compare(jade, { scenarios: { mine: SCENARIO } })).toThrow(/mine: .*"bounded" needs a jammer/);
  });
});
