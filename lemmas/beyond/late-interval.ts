import fc from 'fast-check';
import { polar } from '../../properties/networks.ts';
import { magnitudes } from '../../properties/parameters.ts';
import {
  type Condition,
  capAtLeast,
  factsOf,
  freshStart,
  given,
  smallGamma,
  uniform,
} from '../../properties/premises.ts';
import { scenarioOf } from '../../properties/scenarios.ts';
import { throughputOver } from '../../properties/throughput.ts';
import { cohorts } from '../../src/adversaries/periodic.ts';
import type { Scenario } from '../../src/engines/scenario.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { likely, WITH_HIGH_PROBABILITY } from '../../src/evidence/likely.ts';
import { upTo } from '../../src/node-set.ts';

/** A crowd amid some cliques. After `quiet` times T unjammed rounds, the crowd is jammed for T/2, then the cliques. */
function lateJam([crowd, cliques, half, quiet]: [number, number, number, number]): Scenario {
  const around = upTo(cliques).map((i) => ({ at: polar(0.9, i / cliques), nodes: 24 }));
  const [window, start] = [2 * half, 2 * half * quiet];
  const groups = [
    { nodes: upTo(crowd), jam: [[start + half + 1, start + window] as const] },
    { nodes: upTo(24 * cliques).map((i) => crowd + i), jam: [[start + 1, start + half] as const] },
  ];
  const adversary = { kind: 'periodic', period: start + window, window, epsilon: '1/3', groups } as const;
  return scenarioOf(
    { kind: 'crowds', crowds: [{ at: [0, 0], nodes: crowd }, ...around] },
    1 / 17,
    adversary,
    start + window,
  );
}

/** A node with a neighbour that is jammed just as it is has only open rounds. */
const allRoundsOpen: Condition = ({ network, nodes }, { adversary }) =>
  adversary.kind === 'periodic' &&
  cohorts(adversary, nodes).every((cohort) =>
    cohort.nodes.every((v) => network.neighbours[v].some((w) => cohort.nodes.includes(w))),
  );

/** The last T rounds of the schedule, as if they came first. */
function fromTheStart(scenario: Scenario, window: number): Scenario {
  const { adversary, rounds } = scenario;
  if (adversary.kind !== 'periodic') return scenario;
  const earlier = rounds - window;
  const groups = adversary.groups.map(({ nodes, jam }) => ({
    nodes,
    jam: jam.filter(([from]) => from > earlier).map(([from, to]) => [from - earlier, to - earlier] as const),
  }));
  return { ...scenario, adversary: { ...adversary, groups } };
}

export const lateInterval: Claim = {
  id: 'theorem-3.late-interval',
  role: 'beyond',
  place: 'Section 1.1, and the last paragraph of the proof of Theorem 3',
  statement: 'Late in a run, T rounds have at least half the throughput that the same jamming allows at its start.',
  reading:
    'On dense networks, with every unjammed round open. A node amid busy neighbours sinks without limit, and takes about as ' +
    'long to come back. That is measured at T up to 8,000. The paper speaks of far longer intervals, and no limit is proved.',
  expected: 'refuted',
  tests: 'runs',
  checks: [
    likely({
      scenarios: fc
        .tuple(
          fc.integer({ min: 100, max: 300 }),
          fc.integer({ min: 1, max: 3 }),
          magnitudes(1000, 4000),
          fc.integer({ min: 0, max: 3 }),
        )
        .map(lateJam),
      premise: given(
        freshStart,
        uniform(2),
        smallGamma,
        capAtLeast(4),
        allRoundsOpen,
        (facts, { rounds }) => facts.hasDensity(2) && rounds >= facts.window,
      ),
      measure(scenario, begin) {
        const { window } = factsOf(scenario);
        const run = begin(scenario);
        run.advance(scenario.rounds - window);
        const early = throughputOver(begin(fromTheStart(scenario, window)), window);
        return [
          atLeast('throughput of the last T rounds', throughputOver(run, window), early / 2, { series: 'throughput' }),
        ];
      },
      allowed: WITH_HIGH_PROBABILITY,
      sample: { hunt: 60 },
      shrinks: 4,
    }),
  ],
};
