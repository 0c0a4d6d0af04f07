// The sizes that a check really tried, so that no reading has to repeat them.
import { toNumber } from '../model/ratio.ts';
import { formatNumber } from '../text/words.ts';

export type Ranges = Record<string, readonly [least: number, most: number]>;

/** Takes in each field that is a number, a fraction or a list of numbers, and passes over the others. */
export function widen(ranges: Ranges, fields: object): Ranges {
  for (const [name, field] of Object.entries(fields)) {
    const numbers = [field].flat().map((one) => (/number|string/.test(typeof one) ? toNumber(one) : Number.NaN));
    for (const number of numbers.filter(Number.isFinite)) {
      const [least, most] = Object.hasOwn(ranges, name) ? ranges[name] : [number, number];
      ranges[name] = [Math.min(least, number), Math.max(most, number)];
    }
  }
  return ranges;
}

/** " (nodes 2 to 24, γ 0.1)", over all these trials. */
export function describeRanges(trials: readonly { readonly ranges: Ranges }[]): string {
  const parts = Object.entries(trials.reduce<Ranges>((all, { ranges }) => widen(all, ranges), {})).map(
    ([name, ends]) => `${name} ${[...new Set(ends.map((end) => formatNumber(end)))].join(' to ')}`,
  );
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}
