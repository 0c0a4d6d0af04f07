// One text for a proof and for the sampled check beside it, so that the two cannot drift apart.
import type fc from 'fast-check';
import type { Ratio } from '../../model/ratio.ts';
import { parse } from '../../symbolic/formula.ts';
import { folding, type Term } from '../../symbolic/term.ts';
import { type BigNumber, big, type Fraction, fraction } from '../arithmetic.ts';
import type { Check } from '../check.ts';
import { atLeast, atMost, type Inequality } from '../inequality.ts';
import { forAll, type Options } from '../sure.ts';
import type { Fold } from './induction.ts';

export interface Statement {
  /** What its names stand for, where the claim does not say. */
  readonly legend?: string;
  /** What its totals are. */
  readonly fold?: Fold;
  /** Names for terms, in turn. */
  readonly where?: Readonly<Record<string, string>>;
  readonly given: readonly string[];
  /** To be sampled, each must be a chain of ≤ or of ≥. */
  readonly shows: readonly string[];
}

type Exact = Fraction | BigNumber;
type Values = Readonly<Record<string, Ratio | Exact>>;

const isFraction = (value: Exact): value is Fraction => 'isFraction' in value;
const toBig = (value: Exact): BigNumber => (isFraction(value) ? big(value) : value);

type Both = [
  (a: Fraction, b: Fraction) => Fraction | boolean | undefined,
  (a: BigNumber, b: BigNumber) => BigNumber | boolean,
];

/** Each operator in fractions, where its result is one, and to 40 digits. */
const EXACTLY: Partial<Record<Term['op'], Both>> = {
  '+': [(a, b) => a.add(b), (a, b) => a.plus(b)],
  '-': [(a, b) => a.sub(b), (a, b) => a.minus(b)],
  '*': [(a, b) => a.mul(b), (a, b) => a.times(b)],
  '/': [(a, b) => a.div(b), (a, b) => a.div(b)],
  neg: [(a) => a.neg(), (a) => a.neg()],
  '**': [(a, b) => (b.d === 1n ? a.pow(b) : undefined), (a, b) => a.pow(b)],
  min: [(a, b) => (a.lt(b) ? a : b), (a, b) => (a.lt(b) ? a : b)],
  max: [(a, b) => (a.lt(b) ? b : a), (a, b) => (a.lt(b) ? b : a)],
  '<': [(a, b) => a.lt(b), (a, b) => a.lt(b)],
  '<=': [(a, b) => a.lte(b), (a, b) => a.lte(b)],
  '=': [(a, b) => a.equals(b), (a, b) => a.eq(b)],
  sqrt: [() => undefined, (a) => a.sqrt()],
  exp: [() => undefined, (a) => a.exp()],
  log: [() => undefined, (a) => a.ln()],
  log2: [() => undefined, (a) => a.log(2)],
};

function exactly(values: Values): (term: Term) => Exact | boolean {
  return folding<Exact | boolean>(({ op, name, value }, args) => {
    if (op === 'constant') return fraction(value);
    if (op === 'variable') {
      if (!Object.hasOwn(values, name)) throw new Error(`${name} was given no value`);
      return typeof values[name] === 'object' ? values[name] : fraction(values[name]);
    }
    if (op === 'and' || op === 'or') return op === 'and' ? args.every(Boolean) : args.some(Boolean);
    if (op === 'not' || op === 'if') return op === 'not' ? !args[0] : args[args[0] ? 1 : 2];
    const [inFractions, inDigits] = EXACTLY[op] as Both;
    const [a, b = a] = args as Exact[];
    return (isFraction(a) && isFraction(b) ? inFractions(a, b) : undefined) ?? inDigits(toBig(a), toBig(b));
  });
}

const terms = new Map<string, Term>();

function evaluate(formula: string, values: Values): Exact | boolean {
  if (!terms.has(formula)) terms.set(formula, parse(formula));
  return exactly(values)(terms.get(formula) as Term);
}

/** What a formula of a proof comes to at these values. */
export const amountOf = (formula: string, values: Values): BigNumber => toBig(evaluate(formula, values) as Exact);

function linksOf(chain: string, values: Values): Inequality[] {
  const sides = chain.split(/ [≤≥] /);
  const compare = chain.includes(' ≤ ') ? atMost : atLeast;
  return sides.slice(1).map((right, i) => {
    const [a, b] = [sides[i], right].map((side) => evaluate(side, values) as Exact);
    return isFraction(a) && isFraction(b) ? compare(sides[i], a, b) : compare(sides[i], toBig(a), toBig(b));
  });
}

/** The totals over these items, or undefined if one misses its premise. */
export function totalsOf({ given, totals }: Fold, items: readonly Values[], fixed: Values): Values | undefined {
  const at = (moment: 0 | 1, values: Values): Values =>
    Object.fromEntries(Object.entries(totals).map(([name, texts]) => [name, evaluate(texts[moment], values) as Exact]));
  if (!items.every((item) => given.every((premise) => evaluate(premise, { ...fixed, ...item })))) return undefined;
  let soFar = at(0, fixed);
  for (const item of items) soFar = at(1, { ...fixed, ...item, ...soFar });
  return soFar;
}

export function inequalitiesOf(
  { fold, where = {}, given, shows }: Statement,
  fixed: Values,
  items: readonly Values[] = [],
): Inequality[] | undefined {
  const totals = fold ? totalsOf(fold, items, fixed) : {};
  if (!totals) return undefined;
  const values = { ...fixed, ...totals };
  for (const [name, formula] of Object.entries(where)) values[name] = evaluate(formula, values) as Exact;
  if (!given.every((premise) => evaluate(premise, values))) return undefined;
  return shows.flatMap((chain) => linksOf(chain, values));
}

/** The statement on generated cases. `read` gives a case's values, and the items of its totals. */
export function sampled<Case>(
  statement: Statement,
  cases: fc.Arbitrary<Case>,
  read: (value: Case) => readonly [fixed: Values, items?: readonly Values[]],
  options?: Options,
): Check {
  return forAll(cases, (value) => inequalitiesOf(statement, ...read(value)), options);
}
