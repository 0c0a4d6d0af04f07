// A user's protocol is held to its contract on every call, since a fault may wait for a state that only a long run
// reaches. The built-in protocols go unguarded.
import { inspect } from 'node:util';
import { InputError } from '../input/error.ts';
import type { Observation, Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';
import { enter, leave, siteOf } from './watchdog.ts';

type State = Readonly<Record<string, unknown>>;

export const NO_COINS =
  'Nodes have no coins of their own and no identity: their only chance is sendProbability. Write a backoff window of w rounds as the probability 2/(w + 1)';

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

/** What was expected of a record that is not flat, and the way round. */
function flatly(record: unknown): string {
  const values = Object.values(record ?? {});
  const expected = 'expected a flat record of numbers and booleans, none of them NaN';
  if (values.some((value) => typeof value === 'string'))
    return `${expected}. For a string, number the cases: const WAITING = 0, ACTIVE = 1`;
  return values.some(Array.isArray)
    ? `${expected}. For an array, use a field for each entry, a running count, or the bits of one number: (past << 1 | bit) & 255`
    : expected;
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
  if (!isFlat(initial)) return `initial is ${show(initial)}; ${flatly(initial)}`;
  const odd = Object.entries({ sendProbability, step, threshold }).find(([, method]) => typeof method !== 'function');
  return odd && `${odd[0]} is ${show(odd[1])}; expected a function`;
}

/** Calls the factory, with a complaint that names the source if that goes wrong. */
export function construct(rules: ProtocolFactory, parameters: Parameters, source: string): Protocol {
  let protocol: Protocol;
  try {
    enter(siteOf(`${source}: the default export`));
    protocol = rules({ ...parameters });
  } catch (error) {
    throw faultIn(source, parameters, `the default export threw ${thrown(error, source)}`);
  } finally {
    leave();
  }
  const flaw = flawOf(protocol);
  if (flaw) throw faultIn(source, parameters, flaw);
  return protocol;
}

const bare = new WeakMap<ProtocolFactory, ProtocolFactory>();

/** The user's own function, whose text can be read. */
export function unguarded(rules: ProtocolFactory): ProtocolFactory {
  return bare.get(rules) ?? rules;
}

/** The same rules as another function, so that nothing that is remembered of the one is taken for the other. */
export function alias(rules: ProtocolFactory): ProtocolFactory {
  const same: ProtocolFactory = (parameters) => rules(parameters);
  bare.set(same, unguarded(rules));
  return same;
}

function guarded(protocol: Protocol, parameters: Parameters, source: string): Protocol {
  const fault = (what: string): InputError => faultIn(source, parameters, what);

  function reading(method: 'sendProbability' | 'threshold', expected: string, least: number, most: number) {
    const read = (protocol[method] as (state: unknown) => unknown).bind(protocol);
    const site = siteOf(`${source}: ${method}`);
    return (state: unknown): number => {
      let first: unknown;
      let second: unknown;
      try {
        enter(site);
        first = read(state);
        second = read(state);
      } catch (error) {
        throw fault(`${method}(${show(state)}) threw ${thrown(error, source)}`);
      } finally {
        leave();
      }
      if (typeof first !== 'number' || !(first >= least && first <= most))
        throw fault(`${method}(${show(state)}) returned ${show(first)}; expected ${expected}`);
      if (first !== second)
        throw fault(
          `${method}(${show(state)}) is not deterministic: it gave ${first}, then ${show(second)}. ${NO_COINS}`,
        );
      return first;
    };
  }

  function recording(method: 'step' | 'message') {
    const make = (protocol[method] as (state: State, seen?: Observation, message?: State) => unknown).bind(protocol);
    const site = siteOf(`${source}: ${method}`);
    const call = (...args: unknown[]): string => `${method}(${args.filter(Boolean).map(show).join(', ')})`;
    return (state: State, seen?: Observation, message?: State): State => {
      const copy = { ...state };
      let first: unknown;
      let second: unknown;
      let intact: boolean;
      try {
        enter(site);
        first = make(copy, seen, message && { ...message });
        intact = isSame(copy, state);
        if (intact) second = make(copy, seen, message && { ...message });
      } catch (error) {
        throw fault(`${call(state, seen, message)} threw ${thrown(error, source)}`);
      } finally {
        leave();
      }
      if (intact && isFlat(first) && second && isSame(first, second as State)) return first;
      const called = call(state, seen, message);
      if (!intact) throw fault(`${called} mutates its argument, to ${show(copy)}; return a new state instead`);
      if (!isFlat(first)) throw fault(`${called} returned ${show(first)}; ${flatly(first)}`);
      throw fault(`${called} is not deterministic: it gave ${show(first)}, then ${show(second)}. ${NO_COINS}`);
    };
  }

  return {
    name: protocol.name,
    initial: { ...(protocol.initial as State) },
    sendProbability: reading('sendProbability', 'a number from 0 to 1', 0, 1),
    threshold: protocol.threshold && reading('threshold', 'a finite number', -Number.MAX_VALUE, Number.MAX_VALUE),
    message: typeof protocol.message === 'function' ? recording('message') : undefined,
    step: recording('step'),
  };
}

/** The same rules, but any breach of the `Protocol` contract is an InputError that names the state. */
export function guard(rules: ProtocolFactory, source: string): ProtocolFactory {
  const factory: ProtocolFactory = (parameters) => guarded(construct(rules, parameters, source), parameters, source);
  bare.set(factory, rules);
  return factory;
}
