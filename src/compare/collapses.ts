// The share of runs that collapse. A median cannot see it, so it has many more runs, and a test of its own.
import { begin, type Scenario } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { type Interval, runsToExceed, shareDifference, shareInterval } from '../evidence/statistics.ts';
import { sum, throughput } from '../model/measures.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { MEASURES } from './measures.ts';
import type { Estimate, Measured } from './paired.ts';
import type { Pair } from './side-by-side.ts';

/** Each effort is sized to find a collapse in one run of so many. */
const ONE_IN: Record<Effort, number> = { quick: 10, standard: 30, deep: 100 };

/** A run is looked at so many times, to see if it can stop. Each look reads every node's count. */
const LOOKS = 8;

/** Enough to expect three times the collapses that the test needs, so that two thirds of that rate is found too. */
export function collapsePairs(effort: Effort, alpha: number): number {
  return 3 * runsToExceed(1 / 2, alpha / 4) * ONE_IN[effort];
}

/** From the throughput as it was measured on other seeds than those that are tested. */
export function collapseThreshold({ baseline }: Measured): number {
  return (baseline?.median ?? 0) / 4;
}

/** A run's throughput. It stops early, with a figure of at least `enough`, once it can no longer end under that. */
export function throughputOf(scenario: Scenario, rules: ProtocolFactory, enough = Infinity): number | null {
  const { rounds } = scenario;
  const run = begin(scenario, rules);
  const nodes = [...run.network.points.keys()];
  do run.advance(Math.min(Math.ceil(rounds / LOOKS), rounds - run.round));
  while (run.round < rounds && sum(nodes, (v) => run.received(v)) / (nodes.length * rounds) < enough);
  return throughput(run, nodes);
}

/** A run with no unjammed round has no throughput, and does not collapse. */
export const isCollapse = (figure: number | null, threshold: number): boolean => figure !== null && figure < threshold;

/** No tolerance applies: as a share of 0 it would be nothing, and as a share of all runs it would hide rare collapses. */
function standingOf([low, high]: Interval, unlike: number): Measured['standing'] {
  if (low > 0) return 'worse';
  if (high < 0) return 'better';
  return unlike === 0 ? 'same' : 'undecided';
}

export function compareCollapses(played: readonly Pair<number | null>[], threshold: number, alpha: number): Measured {
  const measure = 'collapses';
  if (threshold === 0) return { measure, standing: 'undecided', pairs: 0, meaningless: MEASURES[measure].lacking };
  const pairs = played.length;
  const collapsed = played.map((pair) => pair.map((figure) => isCollapse(figure, threshold)));
  const [ours, theirs] = [0, 1].map((side) => collapsed.filter((pair) => pair[side]).length);
  const both = collapsed.filter((pair) => pair.every(Boolean)).length;
  const share = (runs: number): Estimate => ({ median: runs / pairs, interval: shareInterval(runs, pairs, alpha) });
  const interval = shareDifference(ours - both, theirs - both, pairs, alpha);
  return {
    measure,
    standing: standingOf(interval, ours + theirs - 2 * both),
    pairs,
    candidate: share(ours),
    baseline: share(theirs),
    change: { median: (ours - theirs) / pairs, interval },
  };
}
