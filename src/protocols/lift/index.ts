// A protocol's own functions as terms, for every γ and p̂. Proofs and compiled runs both start from these.
import { OBSERVATIONS, type Observation, type Parameters, type ProtocolFactory } from '../../model/protocol.ts';
import { Random } from '../../random/stream.ts';
import { evaluating, type Scalar, subterms, type Term, TRUE, variable } from '../../symbolic/term.ts';
import { alias, show, unguarded } from '../guard.ts';
import type { OwnParameters } from '../index.ts';
import type { Invariant } from '../invariants.ts';
import { Interpreter, type Place } from './interpreter.ts';
import { refuse, termOf, Unliftable, type Value } from './memory.ts';
import { entriesOf, usable } from './operations.ts';

export { Unliftable };

export const GAMMA: Term = variable('γ', 'real');
export const P_HAT: Term = variable('p̂', 'real');

export type Fields<Each = Term> = Readonly<Record<string, Each>>;

export interface Lifted {
  /** The variable that stands for each field. A field is whole if it starts so and `step` keeps it so. */
  readonly state: Fields;
  readonly initial: Fields;
  readonly step: Readonly<Record<Observation, Fields>>;
  readonly probability: Term;
  readonly threshold?: Term;
  /** The user's, if the rules come from `withInvariant`. It is not among `termsOf`. */
  readonly invariant?: Term;
  /** Where in the code each term was made. */
  readonly origins: ReadonlyMap<Term, readonly Place[]>;
  readonly listing: readonly Place[];
}

export function mapFields<From, To>(fields: Fields<From>, change: (value: From, field: string) => To): Fields<To> {
  return Object.fromEntries(Object.entries(fields).map(([field, value]) => [field, change(value, field)]));
}

function fieldsOf(state: Value, where: string): Fields {
  const flat = (value: Value): Term => termOf(usable(value)) ?? refuse(`${where} is not a flat record`);
  return mapFields(Object.fromEntries(entriesOf(state)), flat);
}

interface Attached {
  readonly invariant: Invariant;
  readonly parameters?: OwnParameters;
}

const attached = new WeakMap<ProtocolFactory, Attached>();

/** The same rules, to be lifted together with an invariant. */
export function withInvariant(rules: ProtocolFactory, own: Attached): ProtocolFactory {
  const same = alias(rules);
  attached.set(same, own);
  return same;
}

function translate(rules: ProtocolFactory, own?: Attached): Lifted {
  const interpreter = new Interpreter();
  const { memory, origins } = interpreter;
  const protocol = interpreter.call(rules, [memory.compound(Object.entries({ gamma: GAMMA, pHat: P_HAT }))]);
  if (interpreter.get(protocol, 'message') !== undefined) refuse('its messages have content');
  const initial = fieldsOf(interpreter.get(protocol, 'initial'), 'the initial state');
  let state = mapFields(initial, ({ sort }, field) => variable(`state.${field}`, sort));

  function call(method: string, ...more: Value[]): Value {
    const argument = memory.compound(Object.entries(state));
    memory.seal();
    return usable(interpreter.call(interpreter.get(protocol, method), [argument, ...more], protocol));
  }
  function reading(method: string): Term {
    const term = termOf(call(method));
    return term && term.sort !== 'bool' ? term : refuse(`${method} gives no number`);
  }
  function condition({ invariant, parameters }: Attached): Term {
    const args = [state, { ...parameters, gamma: GAMMA, pHat: P_HAT }].map((one) =>
      memory.compound(Object.entries(one)),
    );
    memory.seal();
    const term = termOf(usable(interpreter.call(invariant, [...args, protocol])));
    return term?.sort === 'bool' ? term : refuse('the invariant gives no boolean');
  }
  function after(seen: Observation): Fields {
    const next = fieldsOf(call('step', seen), 'the result of step');
    const kinds = (fields: Fields): string =>
      JSON.stringify(Object.entries(mapFields(fields, ({ sort }) => sort === 'bool')).sort());
    return kinds(next) === kinds(state) ? next : refuse('step changes which fields the state has, or their kinds');
  }

  for (;;) {
    const step = Object.fromEntries(OBSERVATIONS.map((seen) => [seen, after(seen)])) as Lifted['step'];
    const turnsReal = (field: string): boolean => OBSERVATIONS.some((seen) => step[seen][field].sort === 'real');
    if (!Object.keys(state).some((field) => state[field].sort === 'int' && turnsReal(field))) {
      const threshold = interpreter.get(protocol, 'threshold') === undefined ? undefined : reading('threshold');
      const probability = reading('sendProbability');
      const invariant = own && condition(own);
      const listing = [...interpreter.listing].map(([line, code]) => ({ line, code })).sort((a, b) => a.line - b.line);
      return { state, initial, step, probability, threshold, invariant, origins, listing };
    }
    state = mapFields(state, (term, field) => (turnsReal(field) ? variable(term.name, 'real') : term));
  }
}

export function termsOf({ initial, step, probability, threshold = probability }: Lifted): Term[] {
  return [probability, threshold, ...[initial, ...Object.values(step)].flatMap((fields) => Object.values(fields))];
}

/** Works out the terms of a lifted protocol in one state. */
export function inState({ gamma, pHat }: Parameters, state: Fields<Scalar>): (term: Term) => number {
  const fields = Object.entries(state).map(([field, value]) => [`state.${field}`, value]);
  return evaluating({ [GAMMA.name]: gamma, [P_HAT.name]: pHat, ...Object.fromEntries(fields) });
}

const STATES_TRIED = 40;

/** Holds the terms against the real functions: on short walks, and with states and parameters around each number in the code. */
function requireFaithful(lifted: Lifted, rules: ProtocolFactory<Fields<Scalar>>, own?: Attached): void {
  const random = new Random('lifting');
  const numbers = [
    0,
    1,
    2,
    ...subterms(...termsOf(lifted), lifted.invariant ?? TRUE).flatMap(({ value }) =>
      Number.isFinite(value) ? value : [],
    ),
  ];
  const near = ({ sort }: Term): Scalar => {
    const value = numbers[random.below(numbers.length)] + random.below(3) - 1;
    return sort === 'bool' ? random.below(2) === 0 : sort === 'int' ? Math.round(value) : value;
  };
  const shares = numbers
    .filter((value) => value > 0 && value < 1)
    .slice(0, 4)
    .flatMap((value) => [0.99 * value, Math.min(1, 1.01 * value)]);
  for (const [i, gamma] of [0.5, 0.1, 0.02, 0.005, ...shares].entries()) {
    const parameters = { gamma, pHat: i < 4 ? 1 / (24 + i) : gamma };
    const protocol = rules(parameters);
    let state = protocol.initial;
    for (let tried = 0; tried < STATES_TRIED; tried++) {
      if (tried > STATES_TRIED / 2) state = mapFields(lifted.state, near);
      const evaluate = inState(parameters, state);
      const nexts = OBSERVATIONS.map((seen) => protocol.step(state, seen));
      const pairs = [
        [lifted.probability, protocol.sendProbability(state)] as const,
        ...(lifted.threshold ? [[lifted.threshold, protocol.threshold?.(state)] as const] : []),
        ...(lifted.invariant
          ? [[lifted.invariant, own?.invariant(state, { ...own.parameters, ...parameters }, protocol)] as const]
          : []),
        ...Object.keys(lifted.state).flatMap((field) => [
          [lifted.initial[field], protocol.initial[field]] as const,
          ...OBSERVATIONS.map((seen, i) => [lifted.step[seen][field], nexts[i][field]] as const),
        ]),
      ];
      if (pairs.some(([term, real]) => !Object.is(evaluate(term), Number(real))))
        refuse(`its text and its functions disagree in the state ${show(state)}`);
      state = nexts[random.below(nexts.length)];
    }
  }
}

const known = new WeakMap<ProtocolFactory, Lifted | Unliftable>();

/** Or why it cannot be. Whatever goes wrong here, the protocol can still be run and sampled. */
export function lift(guarded: ProtocolFactory): Lifted | Unliftable {
  // Kept by the guarded function, which the library makes anew at each call: what the user's own closes over may change.
  if (!known.has(guarded)) {
    try {
      const rules = unguarded(guarded);
      const lifted = translate(rules, attached.get(guarded));
      requireFaithful(lifted, rules as ProtocolFactory<Fields<Scalar>>, attached.get(guarded));
      known.set(guarded, lifted);
    } catch (error) {
      known.set(guarded, error instanceof Unliftable ? error : new Unliftable(`reading it failed: ${String(error)}`));
    }
  }
  return known.get(guarded) as Lifted | Unliftable;
}

/** A function of γ alone, such as the cap. */
export function liftFunction(ofGamma: (gamma: number) => number): Term {
  return termOf(new Interpreter().call(ofGamma, [GAMMA])) as Term;
}
