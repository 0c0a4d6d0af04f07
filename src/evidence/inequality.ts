import { formatNumber } from '../text/words.ts';
import type { BigNumber, Fraction } from './arithmetic.ts';

/** Where in a run to look for what an inequality measured. */
export interface Watch {
  /** The plot on which its limit belongs: a node's p_v, T_v, contention or ratio, or the network's throughput. */
  readonly series?: 'p' | 'threshold' | 'disk' | 'sector' | 'ratio' | 'throughput';
  readonly node?: number;
  readonly round?: number;
  /** Both sides round by round, for a limit that moves. */
  readonly curve?: readonly (readonly [round: number, value: number, limit: number])[];
}

/** One inequality, settled. The two sides are rounded for display only. */
export interface Inequality {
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

/** The two parts of a fraction may each be too large for a double, while their quotient is not. */
function rounded(amount: Amount): number {
  if (typeof amount === 'number' || !('isFraction' in amount)) return Number(amount);
  const { s, n, d } = amount as Fraction;
  const excess = BigInt(Math.max(0, (n + d).toString(2).length - 1000));
  return Number(s * (n >> excess)) / Number(d >> excess);
}

type Compare = <Side extends Amount>(
  quantity: string,
  value: Side,
  limit: Side extends number ? number : Side,
  watch?: Watch,
) => Inequality;

function comparing(relation: Inequality['relation']): Compare {
  return (quantity, value, limit, watch) => {
    const holds = relation === '≤' ? isAtMost(value, limit) : isAtMost(limit, value);
    return { quantity, value: rounded(value), relation, limit: rounded(limit), holds, watch };
  };
}

export const atMost: Compare = comparing('≤');
export const atLeast: Compare = comparing('≥');

/** For what is simply true or false: how many times something happened that never should. */
export function never(quantity: string, times: number, watch?: Watch): Inequality {
  return atMost(quantity, times, 0, watch);
}

/** The share of the larger side by which the inequality holds, or fails if negative. 0 ≤ 0 cannot be tightened. */
export function room({ value, limit, relation }: Inequality): number {
  const scale = Math.max(Math.abs(value), Math.abs(limit));
  return scale === 0 ? 1 : (relation === '≤' ? limit - value : value - limit) / scale;
}

/** The inequality that fails worst or, if all hold, the one with least room. */
export function closest(inequalities: readonly (Inequality | undefined)[]): Inequality | undefined {
  const rank = (inequality: Inequality): number => room(inequality) - (inequality.holds ? 0 : 4);
  return inequalities.reduce((best, next) => (!best || (next && rank(next) < rank(best)) ? next : best), undefined);
}

export function misses(inequality: Inequality, tighten = 0): boolean {
  return !inequality.holds || (tighten > 0 && room(inequality) < tighten);
}

/** "cuts: 8 > 7.75", with as many digits as it takes to tell the sides apart. */
export function describe({ quantity, value, relation, limit, holds }: Inequality): string {
  const digits = [3, 5, 8, 13].find((count) => formatNumber(value, count) !== formatNumber(limit, count));
  const sign = holds ? relation : { '≤': '>', '≥': '<' }[relation];
  return `${quantity}: ${formatNumber(value, digits)} ${sign} ${formatNumber(limit, digits)}`;
}
