// A grid of values for a protocol's parameters and for a scenario, each point measured against one baseline on the same seeds.

import type { Benchmark } from '../compare/benchmarks.ts';
import { collapsePairs, collapseThreshold, compareCollapses, throughputOf } from '../compare/collapses.ts';
import type { Criteria } from '../compare/criteria.ts';
import { isRunMeasure, measureRun, type Readings } from '../compare/measures.ts';
import { compareMedians, lossOf, type Measured } from '../compare/paired.ts';
import { PAIRS } from '../compare/performance.ts';
import type { Scenario } from '../engines/scenario.ts';
import { ERROR_BUDGET } from '../evidence/judge.ts';
import { seedsFor } from '../evidence/runs.ts';
import { runsToExceed } from '../evidence/statistics.ts';
import { requireWithin } from '../input/limits.ts';
import { sum } from '../model/measures.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';

/** The values that each name takes. */
export type Grid = Readonly<Record<string, readonly number[]>>;

export type Values = Readonly<Record<string, number>>;

export interface Variant extends Benchmark {
  /** What `--vary` set in its scenario. */
  readonly varied?: Values;
}

/** One choice of the protocol's parameters, in every variant. */
export interface Point {
  readonly parameters: Values;
  readonly scenarios: readonly {
    readonly name: string;
    readonly varied?: Values;
    readonly measures: readonly Measured[];
  }[];
}

export interface Swept {
  readonly candidate: ProtocolIdentity;
  readonly baseline: ProtocolIdentity;
  readonly jammer?: ProtocolIdentity;
  /** Whether the candidate is the baseline itself, so that there is one curve. */
  readonly alone: boolean;
  readonly grid: Grid;
  readonly vary?: Grid;
  readonly design: Design;
  readonly points: readonly Point[];
  /** The best of them, measured again on fresh seeds. Without parameters there is none to choose. */
  readonly best?: Point;
}

/** The last name changes fastest. */
export function combinations(grid: Grid): Values[] {
  const size = Object.values(grid).reduce((product, { length }) => product * length, 1);
  requireWithin('sweepPoints', size, 'points in a sweep');
  return Object.entries(grid).reduce<Values[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** Fixed before any run. */
export interface Design extends Criteria {
  readonly benchmarks: readonly Variant[];
  /** The chance that one interval misses. Those of every point, and of the best once more, share the error budget. */
  readonly alpha: number;
  readonly errorBudget: number;
  readonly pairs: number;
}

export function design(points: number, benchmarks: readonly Variant[], criteria: Criteria): Design {
  const measures = benchmarks.flatMap((benchmark) => benchmark.measures);
  // Collapses add to the budget and take nothing from the medians, whose runs at a seed depend on α.
  const medians = measures.filter(isRunMeasure).length;
  const ofChanges = {
    alpha: ERROR_BUDGET / ((points + 1) * medians),
    errorBudget: Math.ceil((1000 * ERROR_BUDGET * measures.length) / medians) / 1000,
  };
  // Curves show three intervals for a measure: each protocol's, and that of the change.
  const ofCurves = { alpha: ERROR_BUDGET / ((points + 1) * 3 * measures.length), errorBudget: ERROR_BUDGET };
  const { alpha, errorBudget } = benchmarks.some(({ varied }) => varied) ? ofCurves : ofChanges;
  const pairs = Math.max(PAIRS[criteria.effort], runsToExceed(1 / 2, alpha / 2));
  return { ...criteria, benchmarks, alpha, errorBudget, pairs };
}

/** The first `pairs` are for the medians, and any others for `collapses`. */
export function seedsOf(
  { seed, effort, alpha, pairs }: Design,
  { scenario, measures }: Benchmark,
  stage: 'grid' | 'again',
): number[] {
  const more = measures.includes('collapses') ? collapsePairs(effort, alpha) : 0;
  return seedsFor([seed, 'sweep', stage, scenario.seed], pairs + more);
}

export interface Batch {
  readonly scenario: Scenario;
  readonly seeds: readonly number[];
  /** The runs after so many are for `collapses`, and only their throughput is read. */
  readonly pairs: number;
}

const UNREAD = { 'worst node': null, fairness: null, 'start-up': null, recovery: null };

export function readingsOf({ scenario, seeds, pairs }: Batch, rules: ProtocolFactory): Readings[] {
  const runs = seeds.map((seed) => ({ ...scenario, seed }));
  return runs.map((run, i) =>
    i < pairs ? measureRun(run, rules) : { ...UNREAD, throughput: throughputOf(run, rules) },
  );
}

/** One protocol's readings, by benchmark and then by seed. */
type Played = readonly (readonly Readings[])[];

export function pointOf(
  parameters: Values,
  own: Played,
  baseline: Played,
  { benchmarks, tolerance, alpha, pairs }: Design,
): Point {
  const scenarios = benchmarks.map(({ name, varied, scenario, measures }, at) => {
    const played = own[at].map((readings, seed) => [readings, baseline[at][seed]] as const);
    const medians = measures
      .filter(isRunMeasure)
      .map((measure) => compareMedians(played.slice(0, pairs), measure, scenario.rounds, tolerance, alpha));
    if (!measures.includes('collapses')) return { name, varied, measures: medians };
    const throughputs = played.slice(pairs).map(([ours, theirs]) => [ours.throughput, theirs.throughput] as const);
    return {
      name,
      varied,
      measures: [...medians, compareCollapses(throughputs, collapseThreshold(medians[0]), alpha)],
    };
  });
  return { parameters, scenarios };
}

interface Score {
  /** The measures that are worse, and not accepted, as SCENARIO:MEASURE. Each is named once, at however many values it is worse. */
  readonly worse: readonly string[];
  /** The mean of the median gains. None counts for more than 100%. */
  readonly gain: number;
}

export function scoreOf({ scenarios }: Point, { accept }: Criteria): Score {
  const all = scenarios.flatMap(({ name, measures }) =>
    measures.map((one) => ({ ...one, name: `${name}:${one.measure}` })),
  );
  const gains = all
    .filter(({ measure }) => isRunMeasure(measure))
    .map(({ change, measure }) => Math.max(-1, Math.min(1, -lossOf(change?.median ?? 0, measure))));
  const worse = all.filter(({ standing, name }) => standing === 'worse' && !accept.includes(name));
  return { worse: [...new Set(worse.map(({ name }) => name))], gain: sum(gains, Number) / gains.length };
}

/** The point that is worse in the fewest measures, and of those the one that gains most. */
export function bestOf(points: readonly Point[], criteria: Criteria): number {
  const scores = points.map((point) => scoreOf(point, criteria));
  return [...points.keys()].sort(
    (a, b) => scores[a].worse.length - scores[b].worse.length || scores[b].gain - scores[a].gain,
  )[0];
}
