// The solver is asked only linear questions, in which a product is an unknown. This chooses the products whose signs it is told:
// those of two sides of the question that, multiplied out, have terms that the question has too.
import { apply, folding, subterms, type Term, withArgs } from '../../../symbolic/term.ts';
import type { Factors } from '../solver/linear.ts';
import { joined, multiplyingOut } from '../solver/polynomial.ts';
import { lawsFor, normal } from '../solver/smt.ts';

export const areEqual = (a: Term, b: Term): boolean => multiplyingOut([])(apply('-', a, b)).terms.size === 0;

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

export interface Reach {
  /** A product may bring so many monomials that the question does not have. */
  readonly mostNew: number;
  /** The inequalities of the laws of powers are factors too, and not only their equations. */
  readonly hasLaws: boolean;
}

export function productsFor(formulas: readonly Term[], { mostNew, hasLaws }: Reach): Factors[] {
  const unknowns: Term[] = [];
  const polynomialOf = multiplyingOut(unknowns);
  const multipliedOut = (term: Term): ReadonlyMap<string, bigint> => polynomialOf(term).terms;
  const termOf = (monomial: string): Term =>
    [...monomial].map((letter) => unknowns[letter.charCodeAt(0)]).reduce((a, b) => apply('*', a, b));
  const varies = (term: Term): boolean => [...multipliedOut(term).keys()].some(Boolean);
  const factors = new Map<string, Term>();
  function add(term: Term): void {
    const terms = [...multipliedOut(term)].sort(([a], [b]) => (a < b ? -1 : 1));
    // Multiples of one polynomial are one factor.
    const key = JSON.stringify(terms.map(([monomial, c]) => [monomial, (Number(c) / Number(terms[0][1])).toPrecision(12)]));
    if (varies(term) && !factors.has(key)) factors.set(key, term);
  }

  const stated = formulas.map(normal);
  const own = subterms(...stated);
  const parts = subterms(...stated, ...lawsFor(stated).map(({ term }) => term)).filter((part) => hasLaws || part.op === '=' || own.includes(part));
  for (const { op, args } of parts)
    if (['<', '<=', '='].includes(op) && args[0].sort !== 'bool') casesOf(apply('-', args[0], args[1])).forEach(add);
  const present = new Set([...factors.values()].flatMap((factor) => [...multipliedOut(factor).keys()]));
  const written = parts
    .filter(({ op, args }) => op === '*' && args.every(varies))
    .map(({ args: [a, b] }): Factors => [a, b]);
  const divisors = [...new Set([...present].flatMap(divisorsOf))].filter(Boolean);
  for (const factor of [...written.flat(), ...divisors.map(termOf)]) add(factor);

  const sides = [...factors.values()].map((term) => ({ term, monomials: [...multipliedOut(term).keys()] }));
  const pairs = sides.flatMap((a, i) =>
    sides.slice(i).map((b) => {
      const all = new Set(a.monomials.flatMap((m) => b.monomials.map((n) => joined(m, n))));
      const monomials = [...all].filter(({ length }) => length > 1);
      return { factors: [a.term, b.term] as const, monomials, fresh: monomials.filter((one) => !present.has(one)) };
    }),
  );
  const near = pairs.filter(({ monomials, fresh }) => fresh.length < monomials.length && fresh.length <= mostNew);
  const brought = new Set(near.flatMap(({ fresh }) => fresh));
  // Those that bring the same monomials may cancel them.
  const next = pairs.filter(({ monomials, fresh }) => fresh.length === monomials.length && fresh.every((one) => brought.has(one)));
  const chosen = [...near, ...next].sort((a, b) => a.fresh.length - b.fresh.length).slice(0, MOST_PRODUCTS);
  const signed = new Set([...divisors, ...chosen.flatMap(({ fresh }) => fresh.flatMap(divisorsOf))]);
  return [
    ...written,
    ...[...signed].filter(({ length }) => length > 1).map((one): Factors => [termOf(one[0]), termOf(one.slice(1))]),
    ...chosen.map((pair) => pair.factors),
  ];
}
