// One text for a proof and for the sampled check beside it, so that the two cannot drift apart.
import type fc from 'fast-check';
import { upTo } from '../../model/node-set.ts';
import type { Ratio } from '../../model/ratio.ts';
import { parse } from '../../symbolic/formula.ts';
import { bodyAt, unfolded } from '../../symbolic/logic.ts';
import { apply, constant, subterms, type Term } from '../../symbolic/term.ts';
import { type BigNumber, big, type Fraction, fraction } from '../arithmetic.ts';
import type { Check } from '../check.ts';
import { atLeast, atMost, type Inequality } from '../inequality.ts';
import { forAll, type Options } from '../sure.ts';
import { type Definitions, defining, MODEL } from './kernel/model.ts';
import type { Statement } from './tactics/steps.ts';

type Exact = Fraction | BigNumber;
/** By name. A defined name may be given a value too, and a list gives a function by its first argument. */
type Values = Readonly<Record<string, Ratio | Exact | readonly (Ratio | Exact)[]>>;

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
  floor: [(a) => a.floor(), (a) => a.floor()],
  ceil: [(a) => a.ceil(), (a) => a.ceil()],
  sqrt: [() => undefined, (a) => a.sqrt()],
  exp: [() => undefined, (a) => a.exp()],
  log: [() => undefined, (a) => a.ln()],
  log2: [() => undefined, (a) => a.log(2)],
};

const exactOf = (value: Ratio | Exact): Exact => (typeof value === 'object' ? value : fraction(value));

/** Every node is taken to be in a set that has no definition. */
function exactly(term: Term, values: Values): Exact | boolean {
  const { op, args, value } = term;
  const name = term.name.replace('(', '');
  const of = (part: Term): Exact | boolean => exactly(part, values);
  const known = Object.hasOwn(values, name) ? values[name] : undefined;
  if (known !== undefined) return exactOf(Array.isArray(known) ? known[Number(of(args[0]))] : known);
  switch (op) {
    case 'constant':
      return term.sort === 'bool' ? value === 1 : fraction(value);
    case 'defined':
      return of(args[0]);
    case 'not':
      return !of(args[0]);
    case 'and':
    case 'or':
      return args[op === 'and' ? 'every' : 'some'](of);
    case 'if':
      return of(args[of(args[0]) ? 1 : 2]);
    case 'in':
      return unfolded(args[1]).op !== 'set' || of(bodyAt(unfolded(args[1]), args[0]));
    case 'sum':
    case 'all': {
      const [from, to] = args.slice(1).map((limit) => Number(of(limit)));
      const each = upTo(to - from).map((i) => bodyAt(term, constant(from + i)));
      return op === 'all' ? each.every(of) : of(each.reduce((a, b) => apply('+', a, b), constant(0)));
    }
  }
  if (!EXACTLY[op]) throw new Error(`${name || op} was given no value`);
  const [inFractions, inDigits] = EXACTLY[op];
  const [a, b = a] = args.map(of) as Exact[];
  return (isFraction(a) && isFraction(b) ? inFractions(a, b) : undefined) ?? inDigits(toBig(a), toBig(b));
}

const terms = new WeakMap<object, Map<string, Term>>();
const NO_DEFINITIONS = {};

function termOf(formula: string, where: Definitions = NO_DEFINITIONS): Term {
  const known = terms.get(where) ?? new Map();
  terms.set(where, known);
  if (!known.has(formula)) known.set(formula, parse(formula, defining(MODEL, where)));
  return known.get(formula);
}

const evaluate = (formula: string, values: Values, where?: Definitions): Exact | boolean =>
  exactly(termOf(formula, where), values);

/** Whether the premises on numbers hold at these values, each a formula in those before it. */
export function meetsPremises({ where, given = [] }: Statement, example: Readonly<Record<string, string>>): boolean {
  const values: Record<string, Exact> = {};
  for (const [name, formula] of Object.entries(example))
    values[name] = toBig(evaluate(formula, values, where) as Exact);
  const isOnNumbers = (premise: Term): boolean => subterms(premise).every(({ op }) => op !== 'call' && op !== 'in');
  const isWhole = (name: string): boolean => MODEL(name, [])?.sort !== 'int' || toBig(values[name]).isInteger();
  return (
    Object.keys(values).every(isWhole) &&
    given
      .map((premise) => termOf(premise, where))
      .filter(isOnNumbers)
      .every((premise) => exactly(premise, values))
  );
}

/** What a formula of a proof comes to at these values. */
export const amountOf = (formula: string, values: Values, where?: Definitions): BigNumber =>
  toBig(evaluate(formula, values, where) as Exact);

/** To be sampled, what a statement shows must be chains of ≤ or of ≥. */
function linksOf(chain: string, values: Values, where?: Definitions): Inequality[] {
  // A comparison within [ ] is no link.
  const link = / [≤≥] (?![^[]*\])/;
  const sides = chain.split(link);
  const compare = link.exec(chain)?.[0] === ' ≤ ' ? atMost : atLeast;
  return sides.slice(1).map((right, i) => {
    const [a, b] = [sides[i], right].map((side) => evaluate(side, values, where) as Exact);
    return isFraction(a) && isFraction(b) ? compare(sides[i], a, b) : compare(sides[i], toBig(a), toBig(b));
  });
}

/** The statement on generated cases. `read` gives a case's values. */
export function sampled<Case>(
  { where, given = [], shows }: Statement,
  cases: fc.Arbitrary<Case>,
  read: (value: Case) => Values,
  options?: Options,
): Check {
  function inequalitiesOf(value: Case): Inequality[] | undefined {
    const values = read(value);
    if (!given.every((premise) => evaluate(premise, values, where))) return undefined;
    return shows.flatMap((chain) => linksOf(chain, values, where));
  }
  return forAll(cases, inequalitiesOf, options);
}
