import fc from 'fast-check';
import { Random, type StreamKey } from '../random/stream.ts';

interface Falsification<Case> {
  readonly cases: fc.Arbitrary<Case>;
  readonly count: number;
  /** The first case to try. */
  readonly example?: Case;
  /** How many smaller cases may be tried. */
  readonly shrinks: number;
  /** fast-check favours small and extreme cases, which a handful of costly ones cannot afford. */
  readonly unbiased?: boolean;
  /** `shrinking` cases are no sample, and must not be counted as one. */
  fails(value: Case, shrinking: boolean): boolean;
}

/** A user's project or protocol file may share our copy of fast-check, and have settings for it. */
function withoutGlobalSettings(run: () => void): void {
  const theirs = fc.readConfigureGlobal();
  fc.resetConfigureGlobal();
  try {
    run();
  } finally {
    fc.configureGlobal(theirs);
  }
}

/** The first failing case that fast-check draws, and what it shrinks to. A throw is a fault, never a failing case. */
export function falsify<Case>(key: StreamKey, plan: Falsification<Case>): { first: Case; smallest: Case } | undefined {
  let found: { first: Case; smallest: Case } | undefined;
  let fault: { error: unknown } | undefined;
  let shrinksLeft = plan.shrinks;
  let tried = 0;
  const passes = (value: Case): boolean => {
    tried++;
    if (fault || (found && shrinksLeft-- <= 0)) return true;
    try {
      if (!plan.fails(value, found !== undefined)) return true;
      found = { first: found ? found.first : value, smallest: value };
    } catch (error) {
      fault = { error };
    }
    return false;
  };
  const seed = new Random(...key, 'cases').word();
  const examples = plan.example === undefined ? [] : [[plan.example] as [Case]];
  const settings = { seed, examples, numRuns: plan.count, unbiased: plan.unbiased ?? false, noGlobalPlugins: true };
  withoutGlobalSettings(() => fc.check(fc.property(plan.cases, passes), settings));
  if (fault) throw fault.error;
  if (!found && tried < plan.count) throw new Error(`fast-check stopped after ${tried} of ${plan.count} cases`);
  return found;
}

/** fast-check passes a run that discards nearly all its cases. Below this share of them, ours is vacuous. */
const LEAST_PREMISE_SHARE = 0.1;

export function isVacuous(met: number, drawn: number): boolean {
  return met === 0 || met < drawn * LEAST_PREMISE_SHARE;
}
