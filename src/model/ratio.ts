/** A number, or a fraction in a string such as "1/24". */
export type Ratio = number | string;

export function toNumber(ratio: Ratio): number {
  if (typeof ratio === 'number') return ratio;
  const [numerator, denominator = 1] = ratio.split('/').map(Number);
  return numerator / denominator;
}

/** The fraction that was meant: the first continued-fraction convergent that rounds to it. 0.3 is 3/10. */
export function toFraction(ratio: Ratio): [numerator: bigint, denominator: bigint] {
  const value = toNumber(ratio);
  if (!Number.isFinite(value)) throw new RangeError(`${ratio} is not a number`);
  let [top, bottom] = [value, 1n];
  while (!Number.isInteger(top)) [top, bottom] = [top * 2, bottom * 2n];
  let [a, b] = [BigInt(top), bottom];
  let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n];
  while (b !== 0n && Number(p) / Number(q) !== value) {
    const whole = a / b;
    [a, b] = [b, a % b];
    [p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q];
  }
  return [p, q];
}
