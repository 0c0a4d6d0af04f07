import type { BigNumber, Fraction, MathJsInstance } from 'mathjs';
import { type Ratio, toFraction } from '../model/ratio.ts';
import { required } from '../runtime/package.ts';

export type { BigNumber, Fraction };

let library: MathJsInstance | undefined;

/** mathjs on first use. Its one-file build is among its `exports`, and loads in 0.08 s of a core where its modules take 1.1 s. */
function math(): MathJsInstance {
  if (!library) {
    library = required<MathJsInstance>('mathjs/lib/browser/math.js');
    library.config({ precision: 40 });
  }
  return library;
}

export function fraction(value: Ratio | bigint): Fraction {
  const [numerator, denominator] = typeof value === 'bigint' ? [value, 1n] : toFraction(value);
  return math().fraction(numerator, denominator);
}

/** To 40 digits, for inequalities with powers, roots or logarithms. */
export function big(value: Ratio | bigint | Fraction): BigNumber {
  if (typeof value === 'number' || typeof value === 'bigint') return math().bignumber(String(value));
  const { s, n, d } = typeof value === 'string' ? fraction(value) : value;
  return big(s * n).div(big(d));
}

export function total(terms: readonly Fraction[]): Fraction {
  return terms.reduce((a, b) => a.add(b), fraction(0));
}

export function product(factors: readonly Fraction[]): Fraction {
  return factors.reduce((a, b) => a.mul(b), fraction(1));
}
