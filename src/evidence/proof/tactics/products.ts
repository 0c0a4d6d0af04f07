// The solver is asked only linear questions, in which a product is an unknown. This chooses the products whose signs it is told:
// those of two sides of the question that, multiplied out, have monomials that the question has too.
import { apply, constant, folding, subterms, type Term, withArgs } from '../../../symbolic/term.ts';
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

/** A side of the question by its place, or a monomial by the places of its unknowns. */
type Factor = number | readonly number[];
export type Product = readonly [Factor, Factor];

export interface Reach {
  /** A product may bring so many monomials that the question does not have. */
  readonly mostNew: number;
  /** The inequalities of the laws of powers are factors too, and not only their equations. */
  readonly hasLaws: boolean;
}

const MOST_PRODUCTS = 800;

/** What has a sign in a comparison or a product. */
function sidesOf({ op, args: [a, b] }: Term): readonly Term[] {
  if (op === '*') return [a, b];
  if (!['<', '<=', '='].includes(op) || a.sort === 'bool') return [];
  const gap = apply('-', a, b);
  // Whole numbers that differ do so by at least 1.
  return [gap, ...(gap.sort === 'int' ? [apply(op === '<' ? '+' : '-', gap, constant(1))] : [])].flatMap(casesOf);
}

export function productsIn(formulas: readonly Term[]): {
  within(reach: Reach): Product[];
  factorsOf(products: readonly Product[]): Factors[];
} {
  const unknowns: Term[] = [];
  const multipliedOut = multiplyingOut(unknowns);
  const monomialsOf = (term: Term): string[] => [...multipliedOut(term).terms.keys()];
  const stated = formulas.map(normal);
  const own = new Set(subterms(...stated));
  const parts = subterms(...stated, ...lawsFor(stated).map(({ term }) => term));
  const sides = [...new Set(parts.flatMap(sidesOf))].filter((side) => monomialsOf(side).some(Boolean));
  const spelt = (monomial: string): number[] => [...monomial].map((letter) => letter.charCodeAt(0));

  /** The same for multiples of one polynomial. */
  function keyOf(side: Term): string {
    const terms = [...multipliedOut(side).terms].sort(([a], [b]) => (a < b ? -1 : 1));
    return JSON.stringify(terms.map(([monomial, c]) => [monomial, (Number(c) / Number(terms[0][1])).toPrecision(12)]));
  }

  function within({ mostNew, hasLaws }: Reach): Product[] {
    const wanted = parts.filter((part) => hasLaws || part.op === '=' || own.has(part));
    const chosen = wanted.flatMap(sidesOf).filter((side) => sides.includes(side));
    const present = new Set(chosen.flatMap(monomialsOf));
    const divisors = [...new Set([...present].flatMap(divisorsOf))].filter(Boolean);
    const factors = [
      ...[...new Map(chosen.map((side) => [keyOf(side), side])).values()]
        .map((side) => ({ factor: sides.indexOf(side) as Factor, monomials: monomialsOf(side) }))
        .filter(({ monomials }) => monomials.length > 1),
      ...divisors.map((divisor) => ({ factor: spelt(divisor), monomials: [divisor] })),
    ];
    const pairs = factors.flatMap((a, i) =>
      factors.slice(i).map((b) => {
        const all = new Set(a.monomials.flatMap((m) => b.monomials.map((n) => joined(m, n))));
        const monomials = [...all].filter(({ length }) => length > 1);
        return {
          product: [a.factor, b.factor] as const,
          monomials,
          fresh: monomials.filter((one) => !present.has(one)),
        };
      }),
    );
    const near = pairs.filter(({ monomials, fresh }) => fresh.length < monomials.length && fresh.length <= mostNew);
    const brought = new Set(near.flatMap(({ fresh }) => fresh));
    // Those that bring the same monomials may cancel them.
    const next = pairs.filter(
      ({ monomials, fresh }) => fresh.length === monomials.length && fresh.every((one) => brought.has(one)),
    );
    const kept = [...near, ...next].sort((a, b) => a.fresh.length - b.fresh.length).slice(0, MOST_PRODUCTS);
    const signed = new Set([...divisors, ...kept.flatMap(({ fresh }) => fresh.flatMap(divisorsOf))]);
    const written = wanted.filter(({ op, args }) => op === '*' && args.every((arg) => sides.includes(arg)));
    return [
      ...written.map(({ args: [a, b] }): Product => [sides.indexOf(a), sides.indexOf(b)]),
      ...[...signed].filter(({ length }) => length > 1).map((one): Product => [spelt(one[0]), spelt(one.slice(1))]),
      ...kept.map(({ product }) => product),
    ];
  }

  /** A place that the question does not have counts as 1. */
  const termOf = (factor: Factor): Term =>
    (typeof factor === 'number' ? [sides[factor]] : factor.map((place) => unknowns[place]))
      .map((term) => term ?? constant(1))
      .reduce((a, b) => apply('*', a, b));
  return { within, factorsOf: (products) => products.map(([a, b]) => [termOf(a), termOf(b)]) };
}
