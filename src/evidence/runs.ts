import { fastEngine } from '../engines/fast/index.ts';
import { begin, type Scenario } from '../engines/scenario.ts';
import type { Engine, Simulation } from '../engines/simulation.ts';
import { upTo } from '../model/node-set.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { Random, type StreamKey } from '../random/stream.ts';
import { closest, type Inequality } from './inequality.ts';

export function formatConfidence(alpha: number): string {
  return `confidence 1 − ${alpha.toExponential(1)}`;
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
