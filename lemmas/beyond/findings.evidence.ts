import fc from 'fast-check';
import {
  assuming,
  atLeast,
  atMost,
  boundedSchedules,
  bursts,
  type Check,
  connected,
  everyone,
  figure,
  findExcess,
  finish,
  freshStart,
  IN_MOST_RUNS,
  type Inequality,
  jammingSequences,
  lastRound,
  likely,
  longestJam,
  magnitudes,
  never,
  type Simulation,
  scenarioOf,
  settledThroughput,
  spansOf,
  sum,
  throughputOf,
  uniform,
  upTo,
} from '../../properties/language.ts';
import { EPSILON, experiment, isExperiment, logRounds, readAt, WINDOW } from '../simulations/set-up.ts';
import { staysCompetitive } from '../throughput/theorem-1a.evidence.ts';

const JAMS = 'jammed rounds in a window';

/** A window in which some node is jammed too much, with that node's count in each window of the same length. */
function firstExcess(sequences: readonly boolean[][]): Inequality | undefined {
  const excesses = sequences.map((jammed) => findExcess(spansOf(jammed), { window: WINDOW, epsilon: EPSILON }));
  const node = excesses.findIndex(Boolean);
  const [jammed, excess] = [sequences[node], excesses[node]];
  if (!excess) return undefined;
  const [from, to] = [Number(excess.from), Number(excess.to)];
  const limit = (1 - EPSILON) * (to - from + 1);
  const curve = jammed.map(
    (_, t) => [t + 1, sum(jammed.slice(Math.max(0, t - to + from), t + 1), Number), limit] as const,
  );
  return atMost(JAMS, Number(excess.jammed), limit, { node, round: Math.min(to, jammed.length), curve });
}

export const jammerBounded: Check[] = [
  likely({
    scenarios: fc.tuple(magnitudes(10, 100), magnitudes(200, 1000)).map((drawn) => experiment('uniform', ...drawn)),
    premise: isExperiment,
    measure(scenario, begin) {
      const run = begin(scenario);
      const rounds = readAt(
        run,
        upTo(scenario.rounds).map((t) => t + 1),
        () => lastRound(run),
      );
      return [firstExcess(jammingSequences(run.network.points.length, rounds)) ?? never(JAMS, 0)];
    },
    allowed: IN_MOST_RUNS,
    sample: { search: 20 },
    clearly: 0,
  }),
];

const STARVED = 1e-9;
const starved = (run: Simulation): number[] => everyone(run).filter((v) => run.probability(v) < STARVED);

export const starvation: Check[] = [
  likely({
    scenarios: magnitudes(100, 500).map((nodes) => experiment('uniform', nodes, 10_000)),
    premise: isExperiment,
    measure(scenario, begin) {
      const run = finish(scenario, begin);
      if (throughputOf(run) === 0) return undefined;
      const probabilities = run.probabilities();
      const node = probabilities.indexOf(probabilities.reduce((a, b) => Math.min(a, b)));
      return [atLeast('the least p_v', run.probability(node), STARVED, { series: 'p', node, round: scenario.rounds })];
    },
    allowed: IN_MOST_RUNS,
    sample: { search: 10 },
    shrinks: 10,
  }),
  figure({
    title: 'Nodes that have all but stopped sending, of 500',
    x: { label: 'round', log: true },
    y: { label: 'nodes with p under 1e-9' },
    settings: () => [500],
    scenario: (nodes, effort) => experiment('uniform', nodes, effort === 'standard' ? 100_000 : effort),
    measure(scenario, begin) {
      const run = begin(scenario);
      return readAt(
        run,
        logRounds(scenario.rounds).filter((round) => round >= 100),
        (x) => ({ series: 'starved', x, y: starved(run).length }),
      );
    },
    runs: () => 3,
  }),
];

export const collapse: Check[] = [
  likely({
    scenarios: fc
      .tuple(fc.integer({ min: 25, max: 60 }), fc.integer({ min: 2, max: 25 }), boundedSchedules(1))
      .map(([nodes, inverse, jammer]) =>
        scenarioOf({ kind: 'clique', nodes }, 0.1, jammer({ window: WINDOW, epsilon: `1/${inverse}` }, nodes), 10_000),
      ),
    premise: assuming(freshStart, connected, uniform(1), ({ gamma }) => gamma === 0.1),
    measure: staysCompetitive,
    allowed: IN_MOST_RUNS,
    sample: { search: 100 },
    clearly: 0.9,
    shrinks: 30,
  }),
  figure({
    title: 'A clique of 50 under bursts, T = 200',
    x: { label: 'ε', log: true },
    y: { label: 'throughput' },
    settings: () =>
      [0.1, 0.05].flatMap((gamma) =>
        [0.06, 0.08, 0.09, 0.1, 0.12, 0.15, 0.2, 0.3].map((epsilon) => ({ gamma, epsilon })),
      ),
    scenario({ gamma, epsilon }, effort) {
      const bound = { window: WINDOW, epsilon };
      const adversary = bursts(WINDOW, bound, [{ nodes: 'all', offset: 0, length: longestJam(WINDOW, bound) }]);
      return scenarioOf({ kind: 'clique', nodes: 50 }, gamma, adversary, effort === 'deep' ? 100_000 : 10_000);
    },
    measure: (scenario, begin, { gamma, epsilon }) => [
      { series: `γ = ${gamma}`, x: epsilon, y: settledThroughput(scenario, begin) },
    ],
    runs: (effort) => (effort === 'quick' ? 1 : 'interval'),
  }),
];
