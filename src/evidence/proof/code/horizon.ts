// Proofs are about exact numbers, and the code runs in doubles. This shows for how long the two agree: the solver bounds
// how fast each field grows, and interval arithmetic follows those bounds through every term of the code.
import { type Lifted, termsOf } from '../../../protocols/lift/index.ts';
import {
  and,
  apply,
  constant,
  not,
  renaming,
  substituting,
  subterms,
  type Term,
  TRUE,
  variable,
} from '../../../symbolic/term.ts';
import { between, doublesIn, type Enclosure, enclosing, Inexact, isSafe } from '../solver/intervals.ts';
import { query, Unprovable } from '../solver/smt.ts';
import { solve } from '../solver/solve.ts';
import { isFixed, LEAST_PARAMETER, PARAMETER_RANGES } from './constants.ts';
import type { Question, System } from './invariant.ts';

/** In rounds. At a million a second that is twelve days. */
export const HORIZON = 2 ** 40;

/** p is within this share of its exact value, or else both have all but underflowed. */
const [P_SHARE, P_OFFSET] = [1e-6, 1e-290];

/** How far from its start a field may be after n rounds, as a + b·n. They are tried in turn. */
const GROWTHS: readonly (readonly [a: number, b: number])[] = [
  [0, 1],
  [2 ** 33, 0],
  [0, 16],
  [2 ** 33, 256],
  [2 ** 52, 0],
  [2 ** 51, 4096],
];

/** How to write what cannot be proved so that it can. */
const REWRITES = {
  stored:
    'Store a whole number and compute the fraction from it. For p that is `sendProbability: ({ level }) => pHat * (1 + gamma) ** -level`, ' +
    'with `level + 1` to cut p and `Math.max(level - 1, 0)` to raise it',
  compared:
    'Compare whole numbers instead. For `p < pHat / 8` that is `level > lowest`, with ' +
    '`const lowest = Math.floor(Math.log(8) / Math.log(1 + gamma))`',
  large: 'Give it a limit, as in `Math.min(2 * x, 2 ** 30)`',
};

const ROUNDS = variable('rounds', 'int');

function placeOf({ origins }: Lifted, term: Term): string {
  const [place] =
    subterms(term)
      .map((part) => origins.get(part))
      .findLast(Boolean) ?? [];
  return place ? `line ${place.line}: ${place.code}` : 'the start';
}

export function refusal(lifted: Lifted, term: Term, how: string, rewrite?: string): Unprovable {
  const parts = subterms(term);
  const fields = Object.keys(lifted.state).filter((field) => parts.includes(lifted.state[field]));
  const from = fields.length > 0 ? ` from the field ${fields.map((field) => JSON.stringify(field)).join(' and ')}` : '';
  const where = placeOf(lifted, term);
  const when = fields.length > 0 ? 'within 2⁴⁰ rounds' : `for some γ and p̂ from ${LEAST_PARAMETER} to 1`;
  return new Unprovable(`${when}, what is computed${from} ${how}, at ${where}${rewrite ? `. ${rewrite}` : ''}`);
}

/** Rounding cannot take a quotient of exact whole numbers across a whole number. */
const roundsQuotient = ({ op, args: [x] }: Term): boolean =>
  ['floor', 'ceil', 'trunc', 'round', '|'].includes(op) && x.op === '/' && x.args.every(({ sort }) => sort === 'int');

/** Whether it compares or rounds a fraction that depends on the state. */
export const decides = (term: Term): boolean =>
  term.sort !== 'real' &&
  !isFixed(term) &&
  term.args.slice(roundsQuotient(term) ? 1 : 0).some((arg) => arg.sort === 'real' && !isFixed(arg));

/** Exact numbers speak for doubles only while no rounding is kept in the state, or decides what becomes of it. */
export function requireNoRounding(lifted: Lifted): void {
  const stored = Object.keys(lifted.state).find((field) => lifted.state[field].sort === 'real');
  if (stored !== undefined)
    throw new Unprovable(
      `the field ${JSON.stringify(stored)} holds a fraction, whose rounding builds up from round to round. ${REWRITES.stored}`,
    );
  const found = subterms(...termsOf(lifted)).find(decides);
  if (found)
    throw refusal(
      lifted,
      found,
      'compares or rounds a fraction, so that the last digit of a double may decide',
      REWRITES.compared,
    );
}

/** For each whole field, the first growth that every round keeps, with the obligation that shows it. */
function findGrowths(lifted: Lifted, system: System, premises: readonly Term[]): [Map<Term, number>, Question] {
  const tried = new Map(Object.values(lifted.state).flatMap((field) => (field.sort === 'int' ? [[field, 0]] : [])));
  const later = renaming({ ...system.next, [ROUNDS.name]: apply('+', ROUNDS, constant(1)) });
  for (;;) {
    const fields = [...tried.keys()];
    const bounds = [...tried].map(([field, growth]) => {
      const [a, b] = GROWTHS[growth].map(constant);
      const distance = apply('abs', apply('-', field, system.first[field.name]));
      return apply('<=', distance, apply('+', a, apply('*', b, ROUNDS)));
    });
    const marks = fields.map(({ name }) => variable(`kept.${name}`, 'bool'));
    const marked = bounds.map((bound, i) => apply('=', marks[i], later(bound)));
    const rounds = and(apply('<=', constant(0), ROUNDS), apply('<', ROUNDS, constant(HORIZON)));
    const assertions = [...premises, rounds, ...bounds, ...marked, not(and(...marks))].map((term) => ({ term }));
    const name = 'every round keeps the bounds on the growth of the fields';
    const { status, model } = solve(query(name, assertions));
    if (status === 'unsat') return [tried, { name, assertions }];
    const broken = fields.find((_, i) => model[marks[i].name] !== true) as Term;
    tried.set(broken, (tried.get(broken) as number) + 1);
    if (tried.get(broken) === GROWTHS.length) throw tooLarge(lifted, broken);
  }
}

/** Blames the product in a field's step, or else its last sum. */
function tooLarge(lifted: Lifted, field: Term): Unprovable {
  const [name] = Object.entries(lifted.state).find(([, term]) => term === field) as [string, Term];
  const parts = subterms(...Object.values(lifted.step).map((next) => next[name])).filter((part) => !isFixed(part));
  const blamed = parts.findLast(({ op }) => op === '*') ?? parts.findLast(({ op }) => op === '+' || op === '-');
  const where = placeOf(lifted, blamed ?? field);
  return new Unprovable(
    `within 2⁴⁰ rounds, the field ${JSON.stringify(name)} may pass 2⁵³, where doubles skip whole numbers, at ${where}. ${REWRITES.large}`,
  );
}

/** Each field as far as it can grow, narrowed by the invariant's orders a ≤ b. */
function rangesOf(
  parameters: ReadonlyMap<Term, Enclosure>,
  reaches: ReadonlyMap<Term, readonly [start: Term, reach: number]>,
  orders: readonly (readonly Term[])[],
): Map<Term, Enclosure> {
  const ranges = new Map(parameters);
  for (const [field, [start, reach]] of reaches) {
    const { least, most } = doublesIn(enclosing(parameters)(start));
    ranges.set(field, between(least - reach, most + reach));
  }
  const rangeOf = (term: Term): Enclosure => doublesIn(enclosing(ranges)(term));
  for (const [a, b] of orders) {
    const [low, high] = [rangeOf(a), rangeOf(b)];
    if (reaches.has(a)) ranges.set(a, between(low.least, Math.min(low.most, high.most)));
    if (reaches.has(b)) ranges.set(b, between(Math.max(low.least, high.least), high.most));
  }
  return ranges;
}

function requireAccurate(lifted: Lifted, enclose: (term: Term) => Enclosure): void {
  for (const term of subterms(...termsOf(lifted), ...Object.values(lifted.state), lifted.invariant ?? TRUE)) {
    enclose(term);
    if (term.sort !== 'int' || isFixed(term)) continue;
    // A quotient is rounded to the nearest whole number as it should be only up to 2⁵².
    const quotient = term.args.find(({ op }) => op === '/');
    const exact = [term, ...(quotient?.args.map((side) => apply('+', side, side)) ?? [])];
    if (!exact.map(enclose).every(isSafe)) throw new Inexact(term, 'may pass 2⁵³, where doubles skip whole numbers');
  }
  const { share, offset, overflow } = enclose(lifted.probability);
  if (share > P_SHARE || offset > P_OFFSET || overflow < Infinity)
    throw new Inexact(lifted.probability, 'is a p that rounding may change by more than a millionth');
}

/**
 * Throws unless the doubles follow the exact numbers for `HORIZON` rounds, given the obligation that it returns.
 * The enclosers hold for that long, each for a part of the range of γ.
 */
export function withinHorizon(
  lifted: Lifted,
  system: System,
  invariant: readonly Term[],
): { obligation: Question; enclosers: ((term: Term) => Enclosure)[] } {
  const spelledOut = new Map([...system.constants].map(([term, name]) => [name, term]));
  const unnamed = substituting((term) => spelledOut.get(term));
  const limits = [...system.constants].flatMap(([term, name]) => {
    const found = PARAMETER_RANGES.map((parameters) => doublesIn(enclosing(parameters)(term)));
    const all = between(Math.min(...found.map(({ least }) => least)), Math.max(...found.map(({ most }) => most)));
    return name.sort === 'int' && isSafe(all)
      ? [apply('<=', constant(all.least), name), apply('<=', name, constant(all.most))]
      : [];
  });
  const [growths, obligation] = findGrowths(lifted, system, [...system.always, ...limits, ...invariant]);
  const reaches = new Map(
    [...growths].map(([field, growth]) => {
      const [a, b] = GROWTHS[growth];
      return [field, [unnamed(system.first[field.name]), a + b * HORIZON] as const];
    }),
  );
  const orders = invariant
    .filter(({ op }) => op === '<=')
    .map(({ args }) => args.map(unnamed))
    .filter((sides) => sides.every((side) => reaches.has(side) || isFixed(side)));
  const enclosers = PARAMETER_RANGES.map((parameters) => enclosing(rangesOf(parameters, reaches, orders)));
  for (const enclose of enclosers) requireAccurate(lifted, enclose);
  return { obligation, enclosers };
}
