import fc from 'fast-check';
import {
  atLeast,
  atMost,
  type Check,
  figure,
  finish,
  IN_MOST_RUNS,
  likely,
  magnitudes,
  networkOf,
  nodeCount,
  type Scenario,
  throughputOf,
} from '../../properties/language.ts';
import { EPSILON, experiment, isExperiment, lengths, PLACEMENTS } from './set-up.ts';

const placements = fc.constantFrom(...PLACEMENTS);
const SIZES = [10, 20, 40, 60, 80, 100, 200, 300, 500, 1000];

export const throughputRange: Check[] = [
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
];

function doubled(scenario: Scenario): Scenario {
  const { topology } = scenario;
  return 'nodes' in topology ? { ...scenario, topology: { ...topology, nodes: 2 * topology.nodes } } : scenario;
}

export const density: Check[] = [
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
];

export const densityPremise: Check[] = [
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
];
