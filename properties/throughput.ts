import type { Scenario } from '../src/engines/scenario.ts';
import type { Simulation } from '../src/engines/simulation.ts';
import { atLeast, type Inequality } from '../src/evidence/inequality.ts';
import type { Begin } from '../src/evidence/runs.ts';
import { sum, throughput } from '../src/model/measures.ts';

/** Plays the whole run. */
export function finish(scenario: Scenario, begin: Begin): Simulation {
  const run = begin(scenario);
  run.advance(scenario.rounds);
  return run;
}

export function everyone(run: Simulation): number[] {
  return run.network.points.map((_, v) => v);
}

/** Of these nodes, or of all. With no unjammed round nothing was owed, and it counts as 1. */
export function throughputOf(run: Simulation, nodes: readonly number[] = everyone(run)): number {
  return throughput(run, nodes) ?? 1;
}

/** Plays so many more rounds, and gives their throughput alone. */
export function throughputOver(run: Simulation, rounds: number): number {
  const totals = (): number[] => [
    sum(everyone(run), (v) => run.received(v)),
    sum(everyone(run), (v) => run.unjammed(v)),
  ];
  const before = totals();
  run.advance(rounds);
  const [received, unjammed] = totals().map((total, i) => total - before[i]);
  return unjammed === 0 ? 1 : received / unjammed;
}

/** The throughput of a run's second half, which the start-up no longer flatters. */
export function settledThroughput(scenario: Scenario, begin: Begin): number {
  const run = begin(scenario);
  run.advance(scenario.rounds >> 1);
  return throughputOver(run, scenario.rounds - run.round);
}

export function isCompetitive(constant: number, scenario: Scenario, begin: Begin): Inequality {
  return atLeast('throughput', throughputOf(finish(scenario, begin)), constant, { series: 'throughput' });
}

/** The control for a periodic attack: its first group's schedule, for all nodes. */
export function madeUniform(scenario: Scenario): Scenario {
  const { adversary } = scenario;
  if (adversary.kind !== 'periodic') return scenario;
  return {
    ...scenario,
    adversary: { ...adversary, groups: adversary.groups.slice(0, 1).map(({ jam }) => ({ nodes: 'all', jam })) },
  };
}
