// Sums and products multiplied out, in exact fractions.
import { folding, type Term } from '../../../symbolic/term.ts';
import { fractionOf } from './smt.ts';

/** Whole coefficients by monomial, over one positive denominator. A monomial has a letter for each unknown in it, in order. */
export interface Polynomial {
  readonly terms: ReadonlyMap<string, bigint>;
  readonly over: bigint;
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

function polynomial(terms: readonly (readonly [string, bigint])[], over = 1n): Polynomial {
  const sums = new Map<string, bigint>();
  for (const [monomial, coefficient] of terms) sums.set(monomial, (sums.get(monomial) ?? 0n) + coefficient);
  const common = [...sums.values()].reduce(gcd, over) * (over < 0n ? -1n : 1n);
  return { terms: new Map([...sums].flatMap(([m, c]) => (c === 0n ? [] : [[m, c / common]]))), over: over / common };
}

export const joined = (m: string, n: string): string => (m && n ? [...m, ...n].sort().join('') : m + n);

export const times = (a: Polynomial, b: Polynomial): Polynomial =>
  polynomial(
    [...a.terms].flatMap(([m, c]) => [...b.terms].map(([n, d]) => [joined(m, n), c * d] as const)),
    a.over * b.over,
  );

const scaled = ({ terms }: Polynomial, by: bigint): [string, bigint][] => [...terms].map(([m, c]) => [m, c * by]);

/** Each new unknown is added to the list, and its letter is its place there. */
export const multiplyingOut = (unknowns: Term[]): ((term: Term) => Polynomial) =>
  folding<Polynomial>((term, [a, b]) => {
    const { op, args, value } = term;
    if (op === 'constant') {
      const [top, bottom] = fractionOf(value);
      return polynomial([['', top]], bottom);
    }
    if (op === '+' || op === '-')
      return polynomial([...scaled(a, b.over), ...scaled(b, op === '+' ? a.over : -a.over)], a.over * b.over);
    if (op === 'neg') return polynomial(scaled(a, -1n), a.over);
    if (op === '*') return times(a, b);
    if (op === '/' && args.every((arg) => arg.op === 'constant') && args[1].value !== 0)
      return times(a, polynomial([['', b.over]], fractionOf(args[1].value)[0]));
    if (unknowns.length >= 0xd800) throw new RangeError('there are more unknowns than letters');
    return polynomial([[String.fromCharCode(unknowns.push(term) - 1), 1n]]);
  });
