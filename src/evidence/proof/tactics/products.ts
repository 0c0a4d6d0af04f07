// The solver is asked only linear questions, in which a product is an unknown. This chooses the products whose signs it is told:
// those of two sides of the question that, multiplied out, have terms that the question has too.
import { apply, folding, subterms, type Term, withArgs } from '../../../symbolic/term.ts';
import { type Factors, withLaws } from '../solver/smt.ts';

/** The coefficient of each monomial. A monomial is spelt with a letter for each of its unknowns, in order. */
type Polynomial = ReadonlyMap<string, number>;

function polynomial(terms: readonly (readonly [string, number])[]): Polynomial {
  const sum = new Map<string, number>();
  for (const [monomial, coefficient] of terms) {
    const total = (sum.get(monomial) ?? 0) + coefficient;
    if (Math.abs(total) <= 1e-12 * Math.abs(coefficient)) sum.delete(monomial);
    else sum.set(monomial, total);
  }
  return sum;
}

const times = (a: Polynomial, b: Polynomial): Polynomial =>
  polynomial([...a].flatMap(([m, c]) => [...b].map(([n, d]) => [[...m, ...n].sort().join(''), c * d] as const)));
const MINUS_ONE = polynomial([['', -1]]);

/** Each new unknown is added to the list, and is spelt by its place there. */
const multiplyingOut = (unknowns: Term[]): ((term: Term) => Polynomial) =>
  folding<Polynomial>((term, [a, b]) => {
    const { op, args, value } = term;
    if (op === '+' || op === '-') return polynomial([...a, ...(op === '+' ? b : times(b, MINUS_ONE))]);
    if (op === '*' || op === 'neg') return times(a, b ?? MINUS_ONE);
    if (op === 'constant') return polynomial([['', value]]);
    if (op === '/' && args.every((arg) => arg.op === 'constant'))
      return polynomial([['', args[0].value / args[1].value]]);
    return polynomial([[String.fromCharCode(unknowns.push(term) - 1), 1]]);
  });

export const areEqual = (a: Term, b: Term): boolean => multiplyingOut([])(apply('-', a, b)).size === 0;

const MOST_CASES = 12;

/** The term, with its choices made in each way. */
const casesOf = folding<readonly Term[]>((term, [a, b, c]) => {
  if (term.op === 'if') return [...b, ...c].slice(0, MOST_CASES);
  if (term.op === 'neg') return a.map((x) => withArgs(term, [x]));
  if (!['+', '-', '*'].includes(term.op)) return [term];
  return a.flatMap((x) => b.map((y) => withArgs(term, [x, y]))).slice(0, MOST_CASES);
});

const divisorsOf = (monomial: string): string[] =>
  monomial ? [...new Set(divisorsOf(monomial.slice(1)).flatMap((divisor) => [divisor, monomial[0] + divisor]))] : [''];

const MOST_PRODUCTS = 500;

/** A product may bring so many monomials that the question does not have. */
export function productsFor(formulas: readonly Term[], mostNew: number): Factors[] {
  const unknowns: Term[] = [];
  const multipliedOut = multiplyingOut(unknowns);
  const termOf = (monomial: string): Term =>
    [...monomial].map((letter) => unknowns[letter.charCodeAt(0)]).reduce((a, b) => apply('*', a, b));
  const varies = (term: Term): boolean => [...multipliedOut(term).keys()].some(Boolean);
  const factors = new Map<string, Term>();
  function add(term: Term): void {
    const terms = [...multipliedOut(term)].sort(([a], [b]) => (a < b ? -1 : 1));
    // Multiples of one polynomial are one factor.
    const key = JSON.stringify(terms.map(([monomial, c]) => [monomial, (c / terms[0][1]).toPrecision(12)]));
    if (varies(term) && !factors.has(key)) factors.set(key, term);
  }

  const parts = subterms(...withLaws(formulas));
  for (const { op, args } of parts)
    if (['<', '<=', '='].includes(op) && args[0].sort !== 'bool') casesOf(apply('-', args[0], args[1])).forEach(add);
  const present = new Set([...factors.values()].flatMap((factor) => [...multipliedOut(factor).keys()]));
  const written = parts
    .filter(({ op, args }) => op === '*' && args.every(varies))
    .map(({ args: [a, b] }): Factors => [a, b]);
  const divisors = [...new Set([...present].flatMap(divisorsOf))].filter(Boolean);
  for (const factor of [...written.flat(), ...divisors.map(termOf)]) add(factor);

  const all = [...factors.values()];
  const pairs = all.flatMap((a, i) =>
    all.slice(i).flatMap((b) => {
      const monomials = [...times(multipliedOut(a), multipliedOut(b)).keys()].filter(({ length }) => length > 1);
      const fresh = monomials.filter((monomial) => !present.has(monomial)).length;
      return fresh < monomials.length && fresh <= mostNew ? { pair: [a, b] as const, fresh } : [];
    }),
  );
  return [
    ...written,
    ...divisors
      .filter(({ length }) => length > 1)
      .map((divisor): Factors => [termOf(divisor[0]), termOf(divisor.slice(1))]),
    ...pairs
      .sort((a, b) => a.fresh - b.fresh)
      .slice(0, MOST_PRODUCTS)
      .map(({ pair }) => pair),
  ];
}
