import { fastEngine } from '../engines/fast/index.ts';
import { begin, type Scenario } from '../engines/scenario.ts';
import type { Engine, Simulation } from '../engines/simulation.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { upTo } from '../node-set.ts';
import { Random, type StreamKey } from '../random.ts';
import { type Comparison, closest } from './comparison.ts';

/** Starts a run of a scenario under the protocol being checked, or under the rules given. */
export type Begin = (scenario: Scenario, rules?: ProtocolFactory) => Simulation;

/** Plays one run and says what must hold of it, or undefined if this run missed the premise. */
export type Measure = (scenario: Scenario, begin: Begin) => readonly Comparison[] | undefined;

export function seedsFor(key: StreamKey, runs: number): number[] {
  const random = new Random(...key);
  return upTo(runs).map(() => random.below(2 ** 48));
}

/** For each seed whose run met the premise, the comparison with least room. */
export function measureRuns(
  measure: Measure,
  scenario: Scenario,
  seeds: readonly number[],
  rules: ProtocolFactory,
  engine: Engine = fastEngine,
): { seed: number; worst: Comparison }[] {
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
