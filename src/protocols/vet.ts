// Trying a user's protocol out before it is trusted with a run.
import { distance } from 'fastest-levenshtein';
import { digest } from '../files/write.ts';
import { InputError } from '../input/error.ts';
import {
  OBSERVATIONS,
  type Observation,
  type Parameters,
  type Protocol,
  type ProtocolFactory,
} from '../model/protocol.ts';
import { Random } from '../random/stream.ts';
import { construct, faultIn, guard, isSame, NO_COINS, show } from './guard.ts';

type State = Record<string, unknown>;

const PARAMETERS: Parameters = { gamma: 0.1, pHat: 1 / 24 };
/** Rounds of each walk: a few milliseconds in all. */
const WALK = 600;
/** So many more protocols are made, and must all act alike. A factory that tosses a coin gets by once in a million. */
const TWINS = 20;
const MEMBERS = ['name', 'initial', 'sendProbability', 'step', 'threshold', 'message'];

interface Question {
  readonly state: State;
  readonly seen: Observation;
  readonly message?: unknown;
  readonly p: number;
  readonly next: State;
}

function walk(protocol: Protocol<State>, fault: (what: string) => InputError): Question[] {
  const random = new Random('vetting');
  const asked: Question[] = [];
  for (const only of [undefined, ...OBSERVATIONS]) {
    let state = protocol.initial;
    for (let round = 0; round < WALK; round++) {
      const seen = only ?? OBSERVATIONS[random.below(OBSERVATIONS.length)];
      const message = seen === 'received' ? protocol.message?.(asked[asked.length >> 1]?.state ?? state) : undefined;
      const [before, next] = [{ ...state }, { ...protocol.step(state, seen, message) }];
      for (const method of ['sendProbability', 'threshold'] as const) {
        protocol[method]?.(state);
        if (!isSame(before, state)) throw fault(`${method}(${show(before)}) mutates its argument, to ${show(state)}`);
      }
      asked.push({ state, seen, message, p: protocol.sendProbability(state), next });
      state = next;
    }
  }
  return asked;
}

/** The first answer that is not what it was, as the call and both answers. */
function changeOf(
  protocol: Protocol<State>,
  asked: readonly Question[],
): [call: string, first: unknown, later: unknown] | undefined {
  for (const { state, seen, message, p, next } of asked) {
    const [laterP, later] = [protocol.sendProbability(state), protocol.step(state, seen, message)];
    if (laterP !== p) return [`sendProbability(${show(state)})`, p, laterP];
    if (!isSame(next, later)) return [`step(${show(state)}, '${seen}')`, next, later];
  }
  return undefined;
}

/** Shows what no single call can: memory kept outside the state, which all the nodes of a run would share. */
function tryOut(rules: ProtocolFactory<State>, source: string): Question[] {
  const fault = (what: string): InputError => faultIn(source, PARAMETERS, what);
  const protocol = rules(PARAMETERS);
  const asked = walk(protocol, fault);
  for (const { state, seen, message } of asked) {
    const later = protocol.step(state, seen, message);
    const kept = { ...later };
    protocol.step(protocol.initial, seen, message);
    if (!isSame(kept, later)) throw fault(`step(${show(state)}, '${seen}') returns an object that it mutates later`);
  }
  const told = ([call, first, later]: [string, unknown, unknown]): string =>
    `${call} is not deterministic: it gave ${show(first)}, and later ${show(later)}`;
  const drift = changeOf(protocol, asked.toReversed());
  if (drift) throw fault(`${told(drift)}; keep all memory in the state. ${NO_COINS}`);
  for (let made = 0; made < TWINS; made++) {
    const twin = rules(PARAMETERS);
    const other = isSame(twin.initial, protocol.initial)
      ? changeOf(
          twin,
          asked.filter((_, i) => i < 50 || i % TWINS === made),
        )
      : (['initial', protocol.initial, twin.initial] satisfies [string, unknown, unknown]);
    if (other)
      throw fault(
        `the default export gives two answers, so one seed would give two results. ${told(other)}. ${NO_COINS}`,
      );
  }
  return asked;
}

/** The known name that this one is a slip for. */
export function slipFor(name: string, known: readonly string[]): string | undefined {
  const isNear = (one: string): boolean => distance(name.toLowerCase(), one.toLowerCase()) <= (one.length > 4 ? 2 : 1);
  return known.includes(name) ? undefined : known.find(isNear);
}

function membersOf(object: object | null): string[] {
  return object === null || object === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
}

function warningsOf(protocol: Protocol, source: string): string[] {
  const slips = membersOf(protocol).flatMap((member) => {
    const meant = slipFor(member, MEMBERS);
    return meant ? `${source}: the member ${JSON.stringify(member)} is ignored; did you mean ${meant}?` : [];
  });
  const isOdd = protocol.message !== undefined && typeof protocol.message !== 'function';
  return isOdd ? [...slips, `${source}: message is ignored, as it is no function`] : slips;
}

interface Vetted {
  readonly rules: ProtocolFactory;
  readonly warnings: readonly string[];
  /** Of how it behaved. Each thread loads a file anew, and must get the same. */
  readonly behaviour: string;
}

export function requireFactory(exported: unknown, source: string): asserts exported is ProtocolFactory {
  if (typeof exported === 'function') return;
  const found = exported === undefined ? 'there is no default export' : `the default export is ${show(exported)}`;
  throw new InputError(`${source}: ${found}; expected a function that takes { gamma, pHat } and returns a protocol`);
}

/** A user's rules, tried out now and guarded from now on. `source` names them in any complaint. */
export function vet(factory: ProtocolFactory, source: string): Vetted {
  const rules = guard(factory, source);
  const behaviour = digest(JSON.stringify(tryOut(rules as ProtocolFactory<State>, source)));
  return { rules, behaviour, warnings: warningsOf(construct(factory, PARAMETERS, source), source) };
}
