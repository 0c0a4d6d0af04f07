// The paper claims none of these, and a user of Jade should know them all.
import fc from 'fast-check';
import { magnitudes } from '../../properties/parameters.ts';
import { assuming, connected, freshStart, uniform } from '../../properties/premises.ts';
import { IN_MOST_RUNS } from '../../properties/probabilities.ts';
import { scenarioOf } from '../../properties/scenarios.ts';
import { boundedSchedules, bursts, longestJam } from '../../properties/schedules.ts';
import { everyone, finish, settledThroughput, throughputOf } from '../../properties/throughput.ts';
import type { Simulation } from '../../src/engines/simulation.ts';
import { lastRound } from '../../src/engines/trace.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { figure } from '../../src/evidence/figure.ts';
import { atLeast, atMost, type Inequality, never } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { findExcess, spansOf } from '../../src/model/bound.ts';
import { jammingSequences, sum } from '../../src/model/measures.ts';
import { upTo } from '../../src/model/node-set.ts';
import { EPSILON, experiment, isExperiment, logRounds, PLACE, readAt, WINDOW } from '../simulations/set-up.ts';
import { staysCompetitive } from '../throughput/theorem-1a.ts';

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

export const jammerBounded: Claim = {
  id: 'finding.jammer-bounded',
  role: 'beyond',
  place: `The set-up of ${PLACE}`,
  statement: "The simulations' random jammer is (T, 1−ε)-bounded, for their T = 200 and ε = 0.3.",
  brief: "The simulations' random jammer is (T, 1−ε)-bounded.",
  reading: 'At every node, in most runs. It jams a share of 1 − ε on average, so about half of all windows have more.',
  expected: 'refuted',
  checks: [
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
  ],
};

const STARVED = 1e-9;
const starved = (run: Simulation): number[] => everyone(run).filter((v) => run.probability(v) < STARVED);

export const starvation: Claim = {
  id: 'finding.starvation',
  role: 'beyond',
  place: `The set-up of ${PLACE}`,
  statement: 'Every node keeps a share of the sending.',
  reading:
    "In most runs of the paper's own set-up, with 100 to 500 nodes, no node ends 10,000 rounds with p_v under 1e-9. Throughput counts receptions, and so does not show it. A run in which nothing is received does not count.",
  expected: 'refuted',
  tests: 'runs',
  checks: [
    likely({
      scenarios: magnitudes(100, 500).map((nodes) => experiment('uniform', nodes, 10_000)),
      premise: isExperiment,
      measure(scenario, begin) {
        const run = finish(scenario, begin);
        if (throughputOf(run) === 0) return undefined;
        const probabilities = run.probabilities();
        const node = probabilities.indexOf(probabilities.reduce((a, b) => Math.min(a, b)));
        return [
          atLeast('the least p_v', run.probability(node), STARVED, { series: 'p', node, round: scenario.rounds }),
        ];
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
  ],
};

export const collapse: Claim = {
  id: 'finding.collapse',
  role: 'beyond',
  place: `The parameters of ${PLACE}`,
  statement: 'With γ fixed at 0.1, throughput stays constant for every ε.',
  reading:
    'The constant is p̂/4, in the second half of 10,000 rounds, on cliques under 1-uniform bursts with T = 200. Throughput ' +
    'collapses once the free share of the rounds is under 1/(cap + 1); a smaller γ, with its larger cap, puts that off.',
  expected: 'refuted',
  tests: 'runs',
  checks: [
    likely({
      scenarios: fc
        .tuple(fc.integer({ min: 25, max: 60 }), fc.integer({ min: 2, max: 25 }), boundedSchedules(1))
        .map(([nodes, inverse, jammer]) =>
          scenarioOf(
            { kind: 'clique', nodes },
            0.1,
            jammer({ window: WINDOW, epsilon: `1/${inverse}` }, nodes),
            10_000,
          ),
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
  ],
};
