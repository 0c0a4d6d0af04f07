import type { Scenario } from '../engines/scenario.ts';
import type { Engine } from '../engines/simulation.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { type Comparison, describe, formatNumber, misses } from './comparison.ts';
import { type Measure, measureRuns } from './runs.ts';
import { lowerBound, runsToExceed } from './statistics.ts';

/** A scenario, the runs to try it on, and the chance of error at which they are judged. */
export interface Suspect {
  readonly scenario: Scenario;
  readonly seeds: readonly number[];
  readonly alpha: number;
}

interface Hearing {
  /** The runs show, at that chance of error, that a miss is likelier than allowed. */
  readonly confirmed: boolean;
  /** More runs missed than allowed, whether or not that shows anything. */
  readonly doubtful: boolean;
  readonly evidence: string;
  /** The first run that missed. */
  readonly first?: { readonly seed: number; readonly worst: Comparison };
}

/** Half as many again as the fewest that could convict, so that a few lucky runs do not acquit. */
export function runsToConfirm(allowed: number, alpha: number): number {
  return Math.ceil(1.5 * runsToExceed(allowed, alpha));
}

export function formatConfidence(alpha: number): string {
  return `confidence 1 − ${alpha.toExponential(1)}`;
}

/** Plays every run. One that misses the premise counts in the claim's favour. */
export function hear(
  { scenario, seeds, alpha }: Suspect,
  claim: { measure: Measure; allowed: number; tighten?: number },
  rules: ProtocolFactory,
  engine?: Engine,
): Hearing {
  const missed = measureRuns(claim.measure, scenario, seeds, rules, engine).filter(({ worst }) =>
    misses(worst, claim.tighten),
  );
  const least = lowerBound(missed.length, seeds.length, alpha);
  const tally = `${missed.length} of ${seeds.length} runs missed`;
  const odds = `a run misses with probability ≥ ${formatNumber(least)} (${formatConfidence(alpha)})`;
  return {
    confirmed: least > claim.allowed,
    doubtful: missed.length > claim.allowed * seeds.length,
    evidence: missed[0]
      ? `${describe(missed[0].worst)}; ${tally}, so ${odds} where ${formatNumber(claim.allowed)} is allowed`
      : tally,
    first: missed[0],
  };
}
