// A crowd amid cliques hears more than it can use, and sinks without limit. A late jam then finds it asleep.
import {
  type Begin,
  type Condition,
  cohorts,
  nodeCount,
  type Scenario,
  scenarioOf,
  type Topology,
  throughputOver,
  upTo,
} from '../../properties/language.ts';

/** After `quiet` times T unjammed rounds, the cliques are jammed for T/2, and then the crowd, which is the first nodes. */
export function lateJam(topology: Topology, crowd: number, gamma: number, window: number, quiet: number): Scenario {
  const [start, half] = [quiet * window, window / 2];
  const groups = [
    { nodes: upTo(crowd), jam: [[start + half + 1, start + window] as const] },
    { nodes: upTo(nodeCount(topology)).slice(crowd), jam: [[start + 1, start + half] as const] },
  ];
  const adversary = { kind: 'periodic', period: start + window, window, epsilon: '1/3', groups } as const;
  return scenarioOf(topology, gamma, adversary, start + window);
}

/** A node with a neighbour that is jammed just as it is has only open rounds. */
export const allRoundsOpen: Condition = ({ network, nodes }, { adversary }) =>
  adversary.kind === 'periodic' &&
  cohorts(adversary, nodes).every((cohort) => {
    const alike = new Set(cohort.nodes);
    return cohort.nodes.every((v) => network.neighbours[v].some((w) => alike.has(w)));
  });

export function lateThroughput(scenario: Scenario, window: number, begin: Begin): number {
  const run = begin(scenario);
  run.advance(scenario.rounds - window);
  return throughputOver(run, window);
}

/** Of the last T rounds of the schedule, had they come first. */
export function earlyThroughput(scenario: Scenario, window: number, begin: Begin): number {
  const { adversary, rounds } = scenario;
  if (adversary.kind !== 'periodic') return throughputOver(begin(scenario), window);
  const earlier = rounds - window;
  const groups = adversary.groups.map(({ nodes, jam }) => ({
    nodes,
    jam: jam.filter(([from]) => from > earlier).map(([from, to]) => [from - earlier, to - earlier] as const),
  }));
  return throughputOver(begin({ ...scenario, adversary: { ...adversary, groups } }), window);
}
