import { lowerBound, upperBound } from '../../src/evidence/statistics.ts';

/** The Clopper-Pearson interval for a probability, with α/2 at each end. */
export function clopperPearson(k, n, alpha) {
  return [lowerBound(k, n, alpha / 2), upperBound(k, n, alpha / 2)];
}
