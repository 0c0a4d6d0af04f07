import fc from 'fast-check';
import { magnitudes } from '../../properties/parameters.ts';
import { IN_MOST_RUNS } from '../../properties/probabilities.ts';
import { finish, throughputOf } from '../../properties/throughput.ts';
import { networkOf, nodeCount, type Scenario } from '../../src/engines/scenario.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { figure } from '../../src/evidence/figure.ts';
import { atLeast, atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { EPSILON, experiment, IN_MOST, isExperiment, LENGTH, lengths, PLACE, PLACEMENTS } from './set-up.ts';

const placements = fc.constantFrom(...PLACEMENTS);
const SIZES = [10, 20, 40, 60, 80, 100, 200, 300, 500, 1000];

export const throughputRange: Claim = {
  id: 'simulation.throughput',
  role: 'experiment',
  place: `${PLACE}, Figure 1 (top)`,
  statement: 'With more than 60 nodes, placed uniformly or normally, throughput is between 20% and 35%.',
  brief: 'With more than 60 nodes, throughput is between 20% and 35%.',
  reading: `For n from 80 to 1,000; at n = 60 the typical run sits on the lower edge. ${IN_MOST} ${LENGTH}`,
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: [
    likely({
      scenarios: (effort) =>
        fc.tuple(placements, magnitudes(80, 1000), lengths(effort)).map((drawn) => experiment(...drawn)),
      premise: (scenario) => isExperiment(scenario) && nodeCount(scenario.topology) >= 80 && scenario.rounds >= 10_000,
      measure(scenario, begin) {
        const throughput = throughputOf(finish(scenario, begin));
        return [
          atLeast('throughput', throughput, 0.2, { series: 'throughput' }),
          atMost('throughput', throughput, 0.35, { series: 'throughput' }),
        ];
      },
      allowed: IN_MOST_RUNS,
      sample: { trials: 4, each: 6, quick: 2 },
      shrinks: 10,
    }),
    figure({
      title: 'Throughput against network size',
      x: { label: 'nodes', log: true },
      y: { label: 'throughput' },
      claimed: { label: 'claimed: 20% to 35% above 60 nodes', x: [60], y: [0.2, 0.35] },
      settings: () => PLACEMENTS.flatMap((placement) => SIZES.map((nodes) => ({ placement, nodes }))),
      scenario: ({ placement, nodes }, effort) => experiment(placement, nodes, effort),
      measure: (scenario, begin, { placement, nodes }) => [
        { series: placement, x: nodes, y: throughputOf(finish(scenario, begin)) },
      ],
      runs: (effort) => (effort === 'standard' ? 5 : 1),
    }),
  ],
};

function doubled(scenario: Scenario): Scenario {
  const { topology } = scenario;
  return 'nodes' in topology ? { ...scenario, topology: { ...topology, nodes: 2 * topology.nodes } } : scenario;
}

export const density: Claim = {
  id: 'simulation.density',
  role: 'experiment',
  place: `${PLACE}, Figure 1 (top)`,
  statement: 'Throughput grows with density.',
  reading: `Doubling n, from any of 10 to 250, raises it, over 5,000 rounds. ${IN_MOST}`,
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: [
    likely({
      scenarios: fc.tuple(placements, magnitudes(10, 250)).map((drawn) => experiment(...drawn, 5000)),
      premise: (scenario) => isExperiment(scenario) && nodeCount(scenario.topology) <= 250 && scenario.rounds >= 5000,
      measure: (scenario, begin) => [
        atLeast(
          'throughput with twice the nodes',
          throughputOf(finish(doubled(scenario), begin)),
          throughputOf(finish(scenario, begin)),
        ),
      ],
      allowed: IN_MOST_RUNS,
      sample: { trials: 2, each: 14 },
    }),
  ],
};

export const densityPremise: Claim = {
  id: 'simulation.density-premise',
  role: 'experiment',
  place: PLACE,
  statement:
    'With 60 nodes on the square, the density that Theorem 1(b) asks for is met, as a unit disk holds about 12.',
  brief: '60 nodes on the square have the density of Theorem 1(b).',
  reading: `Every node's disk must hold 2/ε nodes, in most placements. Twelve is the mean for a disk that lies wholly inside the square.`,
  expected: 'refuted',
  checks: [
    likely({
      scenarios: fc.constant(experiment('uniform', 60, 1)),
      premise: (scenario) => isExperiment(scenario) && nodeCount(scenario.topology) >= 60,
      measure(scenario) {
        const disks = networkOf(scenario).neighbours.map(({ length }) => length + 1);
        const smallest = Math.min(...disks);
        return [atLeast('nodes in the smallest disk', smallest, 2 / EPSILON, { node: disks.indexOf(smallest) })];
      },
      allowed: IN_MOST_RUNS,
      sample: { search: 20 },
    }),
  ],
};
