import {
  atLeast,
  atMost,
  type Check,
  type Effort,
  everyone,
  type Figure,
  figure,
  IN_MOST_RUNS,
  type Likely,
  likely,
  type Measure,
  nodeCount,
  type Row,
  type Simulation,
  sum,
  thresholdOf,
  throughputOver,
  upTo,
} from '../../properties/language.ts';
import { experiment, isExperiment, lengths, logRounds, mean, meanDiskContention, readAt } from './set-up.ts';

const NODES = 500;

function inMostRuns(rounds: number | undefined, sample: Likely['sample'], measure: Measure): Check {
  return likely({
    scenarios: (effort) => lengths(effort).map((length) => experiment('uniform', NODES, rounds ?? length)),
    premise: (scenario) =>
      isExperiment(scenario) &&
      nodeCount(scenario.topology) === NODES &&
      (rounds ? scenario.rounds === rounds : scenario.rounds >= 10_000),
    measure,
    allowed: IN_MOST_RUNS,
    sample,
  });
}

function overTime(frame: Omit<Figure, 'rows' | 'x'>, rows: (run: Simulation, rounds: number[]) => Row[]): Check {
  return figure({
    ...frame,
    x: { label: 'round', log: true },
    settings: () => [NODES],
    scenario: (nodes, effort: Effort) => experiment('uniform', nodes, effort),
    measure: (scenario, begin) => rows(begin(scenario), logRounds(scenario.rounds)),
    runs: (effort) => (effort === 'standard' ? 9 : 3),
  });
}

function meanThreshold(run: Simulation): number {
  const threshold = thresholdOf(run.protocol);
  return mean(everyone(run).map((v) => threshold(run.state(v))));
}

/** The mean contention of a disk in each of these rounds, which is as the round before left it. */
function contentionIn(run: Simulation, rounds: readonly number[]): number[] {
  return readAt(
    run,
    rounds.map((round) => round - 1),
    meanDiskContention(run),
  );
}

export const startUp: Check[] = [
  inMostRuns(50, { trials: 2, each: 14, quick: 1 }, (scenario, begin) => {
    const [first, last] = contentionIn(begin(scenario), [1, scenario.rounds]);
    return [atMost('mean contention in round 50', last, first / 2)];
  }),
  overTime(
    {
      title: 'Contention and success over time',
      y: { label: 'contention per disk; share of unjammed rounds' },
      claimed: { label: 'claimed start-up: 50 rounds', x: [1, 50] },
    },
    (run, rounds) => {
      const contention = meanDiskContention(run);
      return rounds.flatMap((x) => {
        const success = { series: 'success', x, y: throughputOver(run, x - run.round) };
        return [{ series: 'contention', x, y: contention() }, success];
      });
    },
  ),
];

export const settled: Check[] = [
  inMostRuns(1000, { search: 10 }, (scenario, begin) => {
    const rounds = [...new Set([50, ...logRounds(scenario.rounds)])].sort((a, b) => a - b);
    const contentions = contentionIn(begin(scenario), rounds);
    const limit = 1.5 * contentions[rounds.length - 1];
    const curve = rounds.map((round, i) => [round, contentions[i], limit] as const);
    return [atMost('mean contention of a disk', contentions[rounds.indexOf(50)], limit, { round: 50, curve })];
  }),
];

function correlation(xs: readonly number[], ys: readonly number[]): number {
  const moment = (as: readonly number[], bs: readonly number[]): number =>
    sum(as.keys(), (i) => (as[i] - mean(as)) * (bs[i] - mean(bs)));
  return moment(xs, ys) / Math.sqrt(moment(xs, xs) * moment(ys, ys)) || 0;
}

export const successFollowsContention: Check[] = [
  // Nearly one run in 50 misses, so it takes many to bring the bound near that.
  inMostRuns(50, { trials: 3, each: 14, quick: 1, deep: 800 }, (scenario, begin) => {
    const run = begin(scenario);
    const contention = meanDiskContention(run);
    const blocks = upTo(10).map(() => [contention(), throughputOver(run, Math.ceil(scenario.rounds / 10))]);
    return [
      atLeast(
        '|correlation|',
        Math.abs(
          correlation(
            blocks.map(([x]) => x),
            blocks.map(([, y]) => y),
          ),
        ),
        1 / 2,
      ),
    ];
  }),
];

export const thresholdSettles: Check[] = [
  inMostRuns(undefined, { trials: 4, each: 4, quick: 1 }, (scenario, begin) => {
    const run = begin(scenario);
    const peak = Math.max(...readAt(run, upTo(Math.min(100, scenario.rounds >> 1)), () => meanThreshold(run)));
    const late = upTo(100).map((i) => Math.round((scenario.rounds * (101 + i)) / 200));
    const final = mean(readAt(run, late, () => meanThreshold(run)));
    return [
      atLeast('peak', peak, 4),
      atMost('peak', peak, 6),
      atLeast('settled mean', final, 2),
      atMost('settled mean', final, 4),
    ];
  }),
  overTime(
    {
      title: 'Mean threshold over time',
      y: { label: 'mean T_v' },
      claimed: { label: 'claimed to settle in [2, 4]', y: [2, 4] },
    },
    (run, rounds) => readAt(run, rounds, (x) => ({ series: 'mean T_v', x, y: meanThreshold(run) })),
  ),
];
