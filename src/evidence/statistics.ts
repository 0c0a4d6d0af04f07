// Only methods that are exact on few samples. Every sample size is fixed beforehand, and a sample is a whole run.

export type Interval = readonly [low: number, high: number];

/** P[from ≤ X ≤ to] for X ~ Binomial(n, p), with terms kept in logarithms so that none underflows before its turn. */
function binomialBetween(from: number, to: number, n: number, p: number): number {
  if (p === 0 || p === 1) return Number(from <= n * p && n * p <= to);
  const logOdds = Math.log(p) - Math.log1p(-p);
  let logTerm = n * Math.log1p(-p);
  let total = 0;
  for (let i = 0; i <= Math.min(to, n); i++) {
    const term = i < from ? 0 : Math.exp(logTerm);
    if (i > from && i > n * p && term <= total * 1e-20) break;
    total += term;
    logTerm += Math.log((n - i) / (i + 1)) + logOdds;
  }
  return Math.min(total, 1);
}

export function binomialAtMost(k: number, n: number, p: number): number {
  return binomialBetween(0, k, n, p);
}

/** The two probabilities, as close as floats get, between which this turns from true to false. */
function bisect(isBelow: (p: number) => boolean): Interval {
  let [low, high] = [0, 1];
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return [low, high];
}

/** Clopper and Pearson: the highest probability under which k events or fewer in n runs still has a chance of α. */
export function upperBound(k: number, n: number, alpha: number): number {
  return k >= n ? 1 : bisect((p) => binomialAtMost(k, n, p) > alpha)[1];
}

/** The lowest under which k or more still has. */
export function lowerBound(k: number, n: number, alpha: number): number {
  return k <= 0 ? 0 : bisect((p) => binomialBetween(k, n, n, p) < alpha)[0];
}

/** Both of those bounds. They miss with a chance of at most α. */
export function shareInterval(k: number, n: number, alpha: number): Interval {
  return [lowerBound(k, n, alpha / 2), upperBound(k, n, alpha / 2)];
}

/**
 * Encloses P[first] − P[second] with confidence 1 − α, from the pairs of runs in which only one had the event.
 * That difference is P[only one has it] · (2·P[it is the first | only one has it] − 1), and each factor gets α/2.
 * So the interval leaves out 0 just when the sign test does, at α/4 a side.
 */
export function shareDifference(onlyFirst: number, onlySecond: number, pairs: number, alpha: number): Interval {
  const unlike = onlyFirst + onlySecond;
  const firsts = shareInterval(onlyFirst, unlike, alpha / 2);
  const ends = shareInterval(unlike, pairs, alpha / 2).flatMap((share) =>
    firsts.map((first) => share * (2 * first - 1)),
  );
  return [Math.min(...ends), Math.max(...ends)];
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
