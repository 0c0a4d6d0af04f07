// What a protocol's file says of every state that a node can reach.
import { InputError } from '../input/error.ts';
import type { Parameters, Protocol } from '../model/protocol.ts';
import { faultIn, show, thrown } from './guard.ts';
import { enter, leave, siteOf } from './watchdog.ts';

/** What a protocol file may export as `invariants`. Each gets the same parameters as the file's factory. */
export type Invariants<State = unknown, Own = object> = Readonly<
  Record<string, (state: State, parameters: Parameters & Own, protocol: Protocol<State>) => boolean>
>;

export type Invariant = Invariants[string];

/** A name becomes part of an id, and so of the names of files. */
const NAME = /^[\p{L}\d_][\p{L}\d_-]{0,59}$/u;

export function invariantsIn(exports: object, source: string): Invariants {
  const { invariants = {} } = exports as { invariants?: unknown };
  const example = 'as in { window: (state) => state.counter <= state.threshold }';
  if (Object.prototype.toString.call(invariants) !== '[object Object]')
    throw new InputError(`${source}: invariants is ${show(invariants)}; expected functions by name, ${example}`);
  const entries = Object.entries(invariants as object);
  for (const [name, invariant] of entries) {
    if (!NAME.test(name))
      throw new InputError(
        `${source}: an invariant is called ${show(name)}; expected up to 60 letters, digits, _ or -`,
      );
    if (typeof invariant !== 'function')
      throw new InputError(`${source}: invariants.${name} is ${show(invariant)}; expected a function, ${example}`);
  }
  return Object.fromEntries(entries);
}

/** Whether it holds in a state. Anything but the same true or false each time is an InputError that names the state. */
export function asking(
  invariant: Invariant,
  [name, source]: readonly string[],
  parameters: Parameters,
  protocol: Protocol,
): (state: unknown) => boolean {
  const site = siteOf(`${source}: invariants.${name}`);
  return (state) => {
    const fault = (what: string): InputError =>
      faultIn(source, parameters, `invariants.${name}(${show(state)}) ${what}`);
    const ask = (): unknown => invariant({ ...(state as object) }, { ...parameters }, protocol);
    let answers: unknown[];
    try {
      enter(site);
      answers = [ask(), ask()];
    } catch (error) {
      throw fault(`threw ${thrown(error, source)}`);
    } finally {
      leave();
    }
    const [first, second] = answers;
    if (first === second && typeof first === 'boolean') return first;
    for (const answer of answers) if (answer instanceof Promise) answer.catch(() => {});
    throw typeof first === 'boolean'
      ? fault(`is not deterministic: it gave ${first}, then ${show(second)}`)
      : fault(`returned ${show(first)}; expected true or false`);
  };
}
