// Both protocols play each seed: the same placement, the same jamming, the same coins. Pairs are independent, so
// order statistics of their changes enclose the median change exactly, whatever its distribution.
import type { Scenario } from '../engines/scenario.ts';
import { median, medianInterval } from '../evidence/statistics.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { MEASURES, type MeasureName, measureRun, type Readings, type RunMeasure } from './measures.ts';
import type { Pair } from './side-by-side.ts';

/** The chance that one interval misses. With the fixed scenarios, all of them together stay under 1%. */
export const INTERVAL_ALPHA = 0.0002;

export interface Estimate {
  /** For `collapses`, the share of all runs. */
  readonly median: number;
  /** Absent when too few runs had the figure. */
  readonly interval?: readonly [low: number, high: number];
}

export interface Measured {
  readonly measure: MeasureName;
  readonly standing: 'better' | 'worse' | 'same' | 'undecided';
  /** Those in which at least one of the two runs had the figure. */
  readonly pairs: number;
  readonly candidate?: Estimate;
  readonly baseline?: Estimate;
  /** (candidate − baseline) / baseline, pair by pair. For `collapses`, whose baseline is mostly 0, candidate − baseline. */
  readonly change?: Estimate;
  /** Why it has no figure. It is then undecided. */
  readonly meaningless?: string;
}

export function playPair(scenario: Scenario, [candidate, baseline]: Pair<ProtocolFactory>): Pair<Readings> {
  return [measureRun(scenario, candidate), measureRun(scenario, baseline)];
}

/** A run that lacks a figure which its twin has gets the worst: no share at all, or the whole length of the run. Fairness has no worst. */
function figures(played: Pair<Readings>, measure: RunMeasure, rounds: number): Pair<number> | undefined {
  const [candidate, baseline] = played.map((readings) => readings[measure]);
  const worst = MEASURES[measure].higherIsBetter ? 0 : rounds;
  const lacking = [candidate, baseline].filter((figure) => figure === null).length;
  return lacking === 2 || (lacking === 1 && measure === 'fairness')
    ? undefined
    : [candidate ?? worst, baseline ?? worst];
}

function changeOf([candidate, baseline]: Pair<number>, measure: RunMeasure): number {
  return (candidate - baseline) / Math.max(baseline, MEASURES[measure].least);
}

/** A change as a loss: positive when it is for the worse. */
export function lossOf(change: number, measure: MeasureName): number {
  return MEASURES[measure].higherIsBetter ? -change : change;
}

export function lossIn(played: Pair<Readings>, measure: RunMeasure, rounds: number): number {
  const pair = figures(played, measure, rounds);
  return pair ? lossOf(changeOf(pair, measure), measure) : 0;
}

function estimate(values: readonly number[], alpha: number): Estimate | undefined {
  return values.length === 0 ? undefined : { median: median(values), interval: medianInterval(values, alpha) };
}

function standingOf(change: Estimate | undefined, measure: MeasureName, tolerance: number): Measured['standing'] {
  const losses = change?.interval?.map((end) => lossOf(end, measure));
  if (!losses) return 'undecided';
  if (losses.every((loss) => loss > tolerance)) return 'worse';
  if (losses.every((loss) => loss < -tolerance)) return 'better';
  return losses.every((loss) => Math.abs(loss) <= tolerance) ? 'same' : 'undecided';
}

export function compareMedians(
  played: readonly Pair<Readings>[],
  measure: RunMeasure,
  rounds: number,
  tolerance: number,
  alpha = INTERVAL_ALPHA,
): Measured {
  const pairs = played.map((pair) => figures(pair, measure, rounds)).filter((pair) => pair !== undefined);
  const estimateOf = (figure: (pair: Pair<number>) => number) => estimate(pairs.map(figure), alpha);
  const change = estimateOf((pair) => changeOf(pair, measure));
  return {
    measure,
    standing: standingOf(change, measure, tolerance),
    pairs: pairs.length,
    candidate: estimateOf(([candidate]) => candidate),
    baseline: estimateOf(([, baseline]) => baseline),
    change,
    meaningless: pairs.length === 0 ? MEASURES[measure].lacking : undefined,
  };
}
