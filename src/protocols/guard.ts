// A user's protocol is held to its contract on every call, since a fault may wait for a state that only a long run
// reaches. The built-in protocols go unguarded.
import { inspect } from 'node:util';
import { InputError } from '../input-error.ts';
import type { Observation, Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';

type State = Readonly<Record<string, unknown>>;

const FLAT = 'a flat record of numbers and booleans';

export function show(value: unknown): string {
  if (value instanceof Promise) return 'a promise';
  return inspect(value, { breakLength: Number.POSITIVE_INFINITY, depth: 1, maxArrayLength: 5, maxStringLength: 60 });
}

/** What was thrown, on one line, with the line of `source` that it came from where the stack tells. */
export function thrown(error: unknown, source: string): string {
  if (!(error instanceof Error)) return show(error);
  const name = source.replace(/^.*[\\/]/, '');
  const frame = [name, encodeURI(name)].map((spelling) => error.stack?.split(`/${spelling}:`)[1]).find(Boolean);
  const line = /^\d+/.exec(frame ?? '');
  return `${error.name}: ${error.message.trim().split('\n')[0].trim()}${line ? ` (line ${line[0]})` : ''}`;
}

/** `source` names the protocol in the complaint. */
export function faultIn(source: string, { gamma, pHat }: Parameters, what: string): InputError {
  return new InputError(`${source}: ${what} [gamma = ${gamma}, pHat = ${Number(pHat.toPrecision(6))}]`);
}

function isFlat(state: unknown): state is State {
  if (typeof state !== 'object' || state === null || Object.getPrototypeOf(state) !== Object.prototype) return false;
  for (const field in state) {
    const value = (state as State)[field];
    if (typeof value === 'number' ? Number.isNaN(value) : typeof value !== 'boolean') return false;
  }
  return true;
}

export function isSame(a: State, b: State): boolean {
  let fields = 0;
  for (const field in a) {
    if (a[field] !== b[field]) return false;
    fields++;
  }
  for (const _ in b) fields--;
  return fields === 0;
}

function flawOf(protocol: Partial<Protocol> | null): string | undefined {
  if (typeof protocol !== 'object' || protocol === null || protocol instanceof Promise)
    return `the default export returned ${show(protocol)}; expected { name, initial, sendProbability, step }`;
  const { name, initial, sendProbability, step, threshold = () => 1 } = protocol;
  if (typeof name !== 'string') return `name is ${show(name)}; expected a string`;
  if (!isFlat(initial)) return `initial is ${show(initial)}; expected ${FLAT}`;
  const odd = Object.entries({ sendProbability, step, threshold }).find(([, method]) => typeof method !== 'function');
  return odd && `${odd[0]} is ${show(odd[1])}; expected a function`;
}

const bare = new WeakMap<ProtocolFactory, ProtocolFactory>();

/** The user's own function, whose text can be read. */
export function unguarded(rules: ProtocolFactory): ProtocolFactory {
  return bare.get(rules) ?? rules;
}

/** The same rules, but any breach of the `Protocol` contract is an InputError that names the state. */
export function guard(rules: ProtocolFactory, source: string): ProtocolFactory {
  const guarded: ProtocolFactory = (parameters) => {
    const fault = (what: string): InputError => faultIn(source, parameters, what);
    let protocol: Protocol;
    try {
      protocol = rules({ ...parameters });
    } catch (error) {
      throw fault(`the default export threw ${thrown(error, source)}`);
    }
    const flaw = flawOf(protocol);
    if (flaw) throw fault(flaw);

    // The fast engine watches which fields these read, so the state is only looked at once something is wrong.
    const reading = (method: 'sendProbability' | 'threshold', expected: string, least: number, most: number) => {
      const read = (protocol[method] as (state: unknown) => unknown).bind(protocol);
      return (state: unknown): number => {
        let first: unknown;
        let second: unknown;
        try {
          first = read(state);
          second = read(state);
        } catch (error) {
          throw fault(`${method}(${show(state)}) threw ${thrown(error, source)}`);
        }
        if (typeof first !== 'number' || !(first >= least && first <= most))
          throw fault(`${method}(${show(state)}) returned ${show(first)}; expected ${expected}`);
        if (first !== second)
          throw fault(`${method}(${show(state)}) is not deterministic: it gave ${first}, then ${show(second)}`);
        return first;
      };
    };

    function step(state: State, seen: Observation): State {
      const copy = { ...state };
      let first: unknown;
      let second: unknown;
      let intact: boolean;
      try {
        first = protocol.step(copy, seen);
        intact = isSame(copy, state);
        if (intact) second = protocol.step(copy, seen);
      } catch (error) {
        throw fault(`step(${show(state)}, '${seen}') threw ${thrown(error, source)}`);
      }
      if (intact && isFlat(first) && second && isSame(first, second as State)) return first;
      const call = `step(${show(state)}, '${seen}')`;
      if (!intact) throw fault(`${call} mutates its argument, to ${show(copy)}; return a new state instead`);
      if (!isFlat(first)) throw fault(`${call} returned ${show(first)}; expected ${FLAT}, none of them NaN`);
      throw fault(`${call} is not deterministic: it gave ${show(first)}, then ${show(second)}`);
    }

    return {
      name: protocol.name,
      initial: { ...(protocol.initial as State) },
      sendProbability: reading('sendProbability', 'a number from 0 to 1', 0, 1),
      threshold: protocol.threshold && reading('threshold', 'a finite number', -Number.MAX_VALUE, Number.MAX_VALUE),
      step,
    };
  };
  bare.set(guarded, rules);
  return guarded;
}
