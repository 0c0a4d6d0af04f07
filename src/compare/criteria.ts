import type { Settings } from '../evidence/judge.ts';

/** Small enough that a loss of a fifth is clear of it in 14 pairs of runs, and large enough that 48 can show sameness. */
export const DEFAULT_TOLERANCE = 0.05;

export interface Criteria extends Settings {
  /** Any difference in behaviour is a regression. */
  readonly strict: boolean;
  /** The share by which a measure may change and still be the same. */
  readonly tolerance: number;
  /** Known losses: ids of claims, and SCENARIO:MEASURE. */
  readonly accept: readonly string[];
}
