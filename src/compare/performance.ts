// Is it worse?
import type { Jammer } from '../adversaries/adversary.ts';
import type { Scenario } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { seedsFor } from '../evidence/runs.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { StreamKey } from '../random/stream.ts';
import type { Benchmark } from './benchmarks.ts';
import { collapsePairs, collapseThreshold, compareCollapses, isCollapse, throughputOf } from './collapses.ts';
import type { Criteria } from './criteria.ts';
import { isRunMeasure, type RunMeasure } from './measures.ts';
import { compareMedians, INTERVAL_ALPHA, lossIn, lossOf, type Measured, playPair } from './paired.ts';
import type { Pair } from './side-by-side.ts';
import { simplificationsOf } from './smaller.ts';

/** 14 are the fewest that give an interval at all. */
export const PAIRS: Record<Effort, number> = { quick: 14, standard: 48, deep: 300 };
/** A smaller scenario is taken only if it loses in each of this many pairs. */
const SHRINKING_PAIRS = 6;
/** The smallest may owe its place to luck, so this many are measured again on fresh seeds, from the smallest up. */
export const MOST_RETESTS = 3;

export interface Regression extends Measured {
  /** Its seed is that of a pair with a middling loss, or of one in which only the candidate collapses. */
  readonly scenario: Scenario;
  readonly shrunk: boolean;
  /** For `collapses`, the throughput under which a run collapses. */
  readonly threshold?: number;
}

type Median = Measured & { readonly measure: RunMeasure; readonly scenario: Scenario };

export interface Performance {
  readonly name: string;
  readonly scenario: Scenario;
  readonly measures: readonly Measured[];
  /** The first median that is worse and not accepted, in the smallest scenario that was confirmed to show it. */
  readonly regression?: Regression;
  /** A loss in `collapses` that is not accepted. It is not shrunk, since its threshold belongs to this scenario. */
  readonly collapse?: Regression;
}

interface Trial {
  readonly rules: Pair<ProtocolFactory>;
  readonly jammer?: Jammer;
  readonly tolerance: number;
  readonly pairs: number;
  readonly key: StreamKey;
}

function measurePairs(
  scenario: Scenario,
  measures: readonly RunMeasure[],
  { rules, jammer, tolerance, pairs, key }: Trial,
) {
  const seeds = seedsFor(key, pairs);
  const played = seeds.map((seed) => playPair({ ...scenario, seed, jammer }, rules));
  return measures.map((measure): Median => {
    const losses = played.map((pair) => lossIn(pair, measure, scenario.rounds));
    const seed = seeds[losses.indexOf(losses.toSorted((a, b) => a - b)[pairs >> 1])];
    return { ...compareMedians(played, measure, scenario.rounds, tolerance), measure, scenario: { ...scenario, seed } };
  });
}

/** Ever simpler scenarios that keep the loss clear of the tolerance, on fixed seeds. */
function shrink(scenario: Scenario, { measure, change }: Median, { rules, jammer, tolerance, key }: Trial): Scenario[] {
  const clear = (tolerance + Math.min(lossOf(change?.median ?? 0, measure), tolerance + 1)) / 2;
  const seeds = seedsFor([...key, 'shrink'], SHRINKING_PAIRS);
  const loses = (smaller: Scenario): boolean =>
    seeds.every((seed) => lossIn(playPair({ ...smaller, seed, jammer }, rules), measure, smaller.rounds) > clear);
  const steps: Scenario[] = [];
  for (let ways = simplificationsOf(scenario); ways.length > 0; ) {
    ways = ways.filter((simplify) => {
      const smaller = simplify(steps.at(-1) ?? scenario);
      return smaller && loses(smaller) && steps.push(smaller);
    });
  }
  return steps;
}

function smallest(found: Median, trial: Trial): Regression {
  const steps = shrink(found.scenario, found, trial).reverse();
  const retested = steps.filter((_, back) => back % 2 === 0).slice(0, MOST_RETESTS);
  for (const [index, smaller] of retested.entries()) {
    const [again] = measurePairs(smaller, [found.measure], { ...trial, key: [...trial.key, 'confirm', index] });
    if (again.standing === 'worse') return { ...again, shrunk: true };
  }
  return { ...found, shrunk: false };
}

function measureCollapses(scenario: Scenario, threshold: number, { rules, jammer, pairs, key }: Trial) {
  const seeds = seedsFor([...key, 'collapses'], threshold > 0 ? pairs : 0);
  const play = (seed: number, side: number) => throughputOf({ ...scenario, seed, jammer }, rules[side], threshold);
  const played = seeds.map((seed) => [play(seed, 0), play(seed, 1)] as const);
  const shown = played.findIndex(([ours, theirs]) => isCollapse(ours, threshold) && !isCollapse(theirs, threshold));
  const measured = compareCollapses(played, threshold, INTERVAL_ALPHA);
  return { measured, loss: { ...measured, scenario: { ...scenario, seed: seeds[shown] }, shrunk: false, threshold } };
}

export function comparePerformance(
  { name, scenario, measures }: Benchmark,
  rules: Pair<ProtocolFactory>,
  { seed, effort, tolerance, accept }: Criteria,
  jammer?: Jammer,
): Performance {
  // The name of a user's scenario is its path, which must not change the runs.
  const trial = { rules, jammer, tolerance, pairs: PAIRS[effort], key: [seed, 'compare', scenario.seed] };
  const medians = measurePairs(scenario, measures.filter(isRunMeasure), trial);
  const collapses = measures.includes('collapses')
    ? measureCollapses(scenario, collapseThreshold(medians[0]), {
        ...trial,
        pairs: collapsePairs(effort, INTERVAL_ALPHA),
      })
    : undefined;
  const isLoss = ({ standing, measure }: Measured) => standing === 'worse' && !accept.includes(`${name}:${measure}`);
  const worse = medians.find(isLoss);
  return {
    name,
    scenario,
    measures: [...medians.map(({ scenario: _, ...measured }) => measured), ...(collapses ? [collapses.measured] : [])],
    regression: worse && smallest(worse, trial),
    collapse: collapses && isLoss(collapses.loss) ? collapses.loss : undefined,
  };
}
