import { fastEngine } from '../engines/fast/index.ts';
import { begin, type Scenario } from '../engines/scenario.ts';
import type { Engine, Simulation } from '../engines/simulation.ts';
import { upTo } from '../model/node-set.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { Random, type StreamKey } from '../random/stream.ts';
import { formatNumber } from '../text/words.ts';
import { closest, describe, type Inequality, misses } from './inequality.ts';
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
  readonly first?: { readonly seed: number; readonly worst: Inequality };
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

/** Starts a run of a scenario under the protocol being checked, or under the rules given. */
export type Begin = (scenario: Scenario, rules?: ProtocolFactory) => Simulation;

/** Plays one run and says what must hold of it, or undefined if this run missed the premise. */
export type Measure = (scenario: Scenario, begin: Begin) => readonly Inequality[] | undefined;

export function seedsFor(key: StreamKey, runs: number): number[] {
  const random = new Random(...key);
  return upTo(runs).map(() => random.below(2 ** 48));
}

/** For each seed whose run met the premise, the inequality with least room. */
export function measureRuns(
  measure: Measure,
  scenario: Scenario,
  seeds: readonly number[],
  rules: ProtocolFactory,
  engine: Engine = fastEngine,
): { seed: number; worst: Inequality }[] {
  return seeds.flatMap((seed) => {
    const worst = closest(measure({ ...scenario, seed }, (played, own = rules) => begin(played, own, engine)) ?? []);
    return worst ? [{ seed, worst }] : [];
  });
}

/** Plays the whole run. */
export function finish(scenario: Scenario, begin: Begin): Simulation {
  const run = begin(scenario);
  run.advance(scenario.rounds);
  return run;
}
