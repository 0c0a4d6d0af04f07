import fc from 'fast-check';
import { DEFAULT_PROTOCOL, type ProtocolChoice } from '../src/engines/scenario.ts';
import { toFraction } from '../src/model/ratio.ts';

/** The fractions from `least`/`denominator` to `most`/`denominator`, in lowest terms. They shrink toward the least. */
export function fractions(least: number, most: number, denominator: number): fc.Arbitrary<string> {
  const spell = (numerator: number): string =>
    toFraction(numerator / denominator)
      .join('/')
      .replace(/\/1$/, '');
  return fc.integer({ min: least, max: most }).map(spell, (value) => {
    const [top, bottom = 1] = String(value).split('/').map(Number);
    const numerator = Math.round((top * denominator) / bottom);
    if (!Number.isFinite(numerator) || spell(numerator) !== value) throw new RangeError('not one of these fractions');
    return numerator;
  });
}

/** Whole numbers spread evenly over the orders of magnitude from `least` to `most`. They shrink toward the least. */
export function magnitudes(least: number, most: number): fc.Arbitrary<number> {
  const steps = 64;
  return fc.integer({ min: 0, max: steps }).map((step) => Math.round(least * (most / least) ** (step / steps)));
}

/** γ, with caps from 1 to 32, exact powers of two among them. It shrinks to the paper's 0.1. */
export function gammas(): fc.Arbitrary<number> {
  return fc.constantFrom(0.1, 0.25, 0.125, 0.15, 0.2, 0.09, 0.08, 0.0625, 0.05, 0.5);
}

/** p̂, which the paper keeps at or under 1/24. */
export function pHats(): fc.Arbitrary<string> {
  return fc.constantFrom('1/24', '1/25', '1/32', '1/100');
}

export function parameters(): fc.Arbitrary<ProtocolChoice> {
  return fc.record({ gamma: gammas(), pHat: pHats() }).map((drawn) => ({ ...DEFAULT_PROTOCOL, ...drawn }));
}

/** The γ that the proof of Theorem 3 fixes "without loss of generality": 1/(2(log T + log log n)). */
export function proofGamma(window: number, nodes: number): number {
  return 1 / (2 * (Math.log2(window) + Math.log2(Math.log2(Math.max(nodes, 2)))));
}
