import type { BigNumber, Fraction } from './exact.ts';

/** Where in a run to look for what a comparison measured. */
export interface Watch {
  /** The plot on which its limit belongs: a node's p_v, T_v, contention or ratio, or the network's throughput. */
  readonly series?: 'p' | 'threshold' | 'disk' | 'sector' | 'ratio' | 'throughput';
  readonly node?: number;
  readonly round?: number;
  /** Both sides round by round, for a limit that moves. */
  readonly curve?: readonly (readonly [round: number, value: number, limit: number])[];
}

/** One inequality, settled. The two sides are rounded for display only. */
export interface Comparison {
  readonly quantity: string;
  readonly value: number;
  readonly relation: '≤' | '≥';
  readonly limit: number;
  readonly holds: boolean;
  readonly watch?: Watch;
}

/** A BigNumber must miss its bound by this share: far above its own rounding, and that of a protocol's floats. */
const MARGIN = 1e-12;

type Amount = number | Fraction | BigNumber;

function isAtMost(low: Amount, high: Amount): boolean {
  if (typeof low === 'number') return low <= (high as number);
  if ('isFraction' in low) return (low as Fraction).lte(high as Fraction);
  return (low as BigNumber).minus(high as BigNumber).lte((high as BigNumber).abs().times(MARGIN));
}

type Compare = <Side extends Amount>(
  quantity: string,
  value: Side,
  limit: Side extends number ? number : Side,
  watch?: Watch,
) => Comparison;

function comparing(relation: Comparison['relation']): Compare {
  return (quantity, value, limit, watch) => {
    const holds = relation === '≤' ? isAtMost(value, limit) : isAtMost(limit, value);
    return { quantity, value: Number(value), relation, limit: Number(limit), holds, watch };
  };
}

export const atMost: Compare = comparing('≤');
export const atLeast: Compare = comparing('≥');

/** For what is simply true or false: how many times something happened that never should. */
export function never(quantity: string, times: number, watch?: Watch): Comparison {
  return atMost(quantity, times, 0, watch);
}

/** The share of the larger side by which the inequality holds, or fails if negative. 0 ≤ 0 cannot be tightened. */
export function room({ value, limit, relation }: Comparison): number {
  const scale = Math.max(Math.abs(value), Math.abs(limit));
  return scale === 0 ? 1 : (relation === '≤' ? limit - value : value - limit) / scale;
}

/** The comparison that fails worst or, if all hold, the one with least room. */
export function closest(comparisons: readonly (Comparison | undefined)[]): Comparison | undefined {
  const rank = (comparison: Comparison): number => room(comparison) - (comparison.holds ? 0 : 4);
  return comparisons.reduce((best, next) => (!best || (next && rank(next) < rank(best)) ? next : best), undefined);
}

export function misses(comparison: Comparison, tighten = 0): boolean {
  return !comparison.holds || (tighten > 0 && room(comparison) < tighten);
}

export function formatNumber(value: number, digits = 3): string {
  if (Number.isSafeInteger(value)) return value.toLocaleString('en');
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

/** "cuts: 8 > 7.75", with as many digits as it takes to tell the sides apart. */
export function describe({ quantity, value, relation, limit, holds }: Comparison): string {
  const digits = [3, 5, 8, 13].find((count) => formatNumber(value, count) !== formatNumber(limit, count));
  const sign = holds ? relation : { '≤': '>', '≥': '<' }[relation];
  return `${quantity}: ${formatNumber(value, digits)} ${sign} ${formatNumber(limit, digits)}`;
}
