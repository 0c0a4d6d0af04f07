// Houdini: propose many simple facts about a state, and drop those that a round can break until the rest keep each
// other. This only proposes. A proof rests on the obligations that are then written for what is left.
import { upTo } from '../../../model/node-set.ts';
import { OBSERVATIONS } from '../../../model/protocol.ts';
import { type Fields, GAMMA, mapFields, P_HAT } from '../../../protocols/lift/index.ts';
import { Random } from '../../../random/stream.ts';
import {
  and,
  apply,
  constant,
  evaluating,
  namesIn,
  not,
  or,
  renaming,
  type Scalar,
  subterms,
  type Term,
  variable,
} from '../../../symbolic/term.ts';
import { type Factors, linearQuery } from '../solver/linear.ts';
import { type Assertion, type Query, query, Unprovable } from '../solver/smt.ts';
import { type Solution, solve } from '../solver/solve.ts';

export interface System {
  /** Each variable of the state before round 1, and after one more round. */
  readonly first: Fields;
  readonly next: Fields;
  /** The name of each whole number that depends only on γ and p̂. */
  readonly constants: ReadonlyMap<Term, Term>;
  readonly definitions: readonly Term[];
  readonly always: readonly Term[];
  readonly threshold?: Term;
  /** If a user's invariant is to be proved: those of its parts that rounding cannot decide. */
  readonly wanted?: readonly Term[];
}

/** A state and an observation that the solver came up with. It need not be reachable. */
export type Lead = Solution['model'];

/** The code does not give a fact. A lead is a state from which to look for a counterexample. */
export class NotFromCode extends Unprovable {
  readonly leads: readonly Lead[];

  constructor(message: string, leads: readonly Lead[]) {
    super(message);
    this.leads = leads;
  }
}

/** Assertions about the code that must not be able to hold together. */
export interface Question {
  readonly name: string;
  readonly assertions: readonly Assertion[];
  readonly mode?: 'linear';
  /** If given, all is multiplied out, and the solver is told the signs of these products. */
  readonly products?: readonly Factors[];
}

export const queryOf = ({ name, assertions, mode, products }: Question): Query =>
  products
    ? linearQuery(
        name,
        assertions.map(({ term }) => term),
        products,
      )
    : query(name, assertions, mode);

const [MOST_LITERALS, MOST_FLAGGED] = [6, 1000];

function proposals({ first, next, constants, threshold, wanted }: System): Term[] {
  const state = Object.entries(first).map(([name, { sort }]) => variable(name, sort));
  const [counts, flags] = ['int', 'bool'].map((wanted) => state.filter(({ sort }) => sort === wanted));
  const literals = subterms(constant(0), constant(1), ...(wanted ?? []), ...Object.values(next)).filter(
    ({ op, sort }) => op === 'constant' && sort === 'int',
  );
  const numbers = [
    ...new Set([
      ...literals.slice(0, (wanted ? 2 : 1) * MOST_LITERALS),
      ...[...constants.values()].filter(({ sort }) => sort === 'int'),
      ...counts,
      ...(threshold ? [threshold] : []),
    ]),
  ];
  const orders = numbers.flatMap((a) => numbers.filter((b) => a !== b).map((b) => apply('<=', a, b)));
  const pairs = (terms: Term[]): Term[][] => terms.flatMap((a, i) => terms.slice(i + 1).map((b) => [a, b]));
  // Two counts may move together, or one may count down what the other counts up to T.
  const steady = pairs(counts).flatMap(([a, b]) => [
    apply('-', a, b),
    ...(threshold ? [apply('-', apply('+', a, b), threshold)] : []),
  ]);
  const varying = orders.filter((order) => namesIn(order).length > 0);
  // A user's invariant may lean on a strict bound, or on one that holds only while a flag is set or clear.
  const bounds = varying.flatMap((order) => [order, not(order)]);
  const sides = flags.flatMap((flag) => [flag, not(flag)]);
  const isOfCounts = (bound: Term): boolean => namesIn(bound).every((name) => name.startsWith('state.'));
  const flagged = sides.flatMap((side) => [...sides, ...bounds.filter(isOfCounts)].map((then) => or(side, then)));
  return [
    ...(wanted
      ? [...wanted.filter(({ sort }) => sort === 'bool'), ...bounds, ...flagged.slice(0, MOST_FLAGGED)]
      : varying),
    ...steady.map((term) => apply('=', term, renaming(first)(term))),
    ...pairs(flags).flatMap(([a, b]) => [apply('=', a, b), apply('=', a, not(b))]),
  ];
}

/** The values of all the variables, round by round, on some short walks. */
export function walksOf({ first, next, constants }: System): Fields<Scalar>[] {
  const random = new Random('invariant');
  return [0.5, 0.1, 0.05].flatMap((gamma) => {
    const parameters = { [GAMMA.name]: gamma, [P_HAT.name]: 1 / 24 };
    const fixed = {
      ...parameters,
      ...Object.fromEntries([...constants].map(([term, { name }]) => [name, evaluating(parameters)(term)])),
    };
    let [state, seen] = [mapFields(first, evaluating(fixed)), 0];
    return upTo(300).map(() => {
      if (random.below(12) === 0) seen = random.below(OBSERVATIONS.length);
      const values = { ...fixed, ...state, ...Object.fromEntries(OBSERVATIONS.map((one, i) => [one, i === seen])) };
      state = mapFields(next, evaluating(values));
      return values;
    });
  });
}

/** Those that hold on the walks. What the solver breaks after that is a surprise, and so worth a search. */
function plausible(candidates: readonly Term[], system: System): Term[] {
  return walksOf(system).reduce((left, values) => left.filter(evaluating(values)), [...candidates]);
}

export function findInvariant(system: System): { invariant: Term[]; leads: Lead[] } {
  const leads: Lead[] = [];

  function survivors(candidates: Term[], premises: (left: Term[]) => Term[], then: Fields): Term[] {
    const marks = candidates.map((_, i) => variable(`holds.${i}`, 'bool'));
    const marked = candidates.map((candidate, i) => apply('=', marks[i], renaming(then)(candidate)));
    const assertions = [...system.always, ...premises(candidates), ...marked, not(and(...marks))];
    const { status, model } = solve(
      query(
        'a search for an invariant',
        assertions.map((term) => ({ term })),
        then === system.first ? 'linear' : undefined,
      ),
    );
    if (status === 'unsat') return candidates;
    leads.push(model);
    const left = candidates.filter((_, i) => model[marks[i].name] !== false);
    return left.length < candidates.length ? survivors(left, premises, then) : [];
  }

  const atFirst = survivors(plausible(proposals(system), system), () => [...system.definitions], system.first);
  return { invariant: survivors(atFirst, (left) => left, system.next), leads };
}
