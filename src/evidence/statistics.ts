// Only methods that are exact on few samples. Every sample size is fixed beforehand, and a sample is a whole run.

export type Interval = readonly [low: number, high: number];

/** P[X ≤ k] for X ~ Binomial(n, p), summed in logarithms so that no term underflows before its turn. */
export function binomialAtMost(k: number, n: number, p: number): number {
  if (k < 0) return 0;
  if (k >= n || p === 0) return 1;
  if (p === 1) return 0;
  const logOdds = Math.log(p) - Math.log1p(-p);
  let logTerm = n * Math.log1p(-p);
  let total = 0;
  for (let i = 0; i <= k; i++) {
    total += Math.exp(logTerm);
    logTerm += Math.log((n - i) / (i + 1)) + logOdds;
  }
  return Math.min(total, 1);
}

/** The highest probability under which k events or fewer in n runs still has a chance of α. */
export function upperBound(k: number, n: number, alpha: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < 100 && k < n; step++) {
    const middle = (low + high) / 2;
    if (binomialAtMost(k, n, middle) > alpha) low = middle;
    else high = middle;
  }
  return high;
}

export function lowerBound(k: number, n: number, alpha: number): number {
  return 1 - upperBound(n - k, n, alpha);
}

/** The Clopper-Pearson interval for a probability, with α/2 at each end. */
export function clopperPearson(k: number, n: number, alpha: number): Interval {
  return [lowerBound(k, n, alpha / 2), upperBound(k, n, alpha / 2)];
}

/** The fewest runs that can show a probability to be above p, by all having the event. */
export function runsToExceed(p: number, alpha: number): number {
  return Math.floor(Math.log(alpha) / Math.log(p)) + 1;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Order statistics that enclose the median with confidence 1 − α, if there are enough values for any. */
export function medianInterval(values: readonly number[], alpha: number): Interval | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = sorted.findLastIndex((_, i) => binomialAtMost(i, sorted.length, 1 / 2) <= alpha / 2);
  return rank < 0 ? undefined : [sorted[rank], sorted[sorted.length - 1 - rank]];
}
