// Is it worse?
import type { Scenario } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { seedsFor } from '../evidence/runs.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { StreamKey } from '../random/stream.ts';
import type { Contest } from './contests.ts';
import type { MeasureName } from './measures.ts';
import { lossIn, lossOf, type Measured, playPair, weigh } from './paired.ts';
import type { Pair } from './side-by-side.ts';
import { SIMPLIFICATIONS } from './smaller.ts';
import type { Terms } from './terms.ts';

/** 14 are the fewest that give an interval at all. */
export const PAIRS: Record<Effort, number> = { quick: 14, standard: 48, deep: 300 };
/** A smaller scenario is taken only if it loses in each of this many pairs. */
const SHRINKING_PAIRS = 6;
/** The smallest may owe its place to luck, so so many are heard on fresh seeds, from the smallest up. */
export const MOST_HEARINGS = 3;

interface Regression extends Measured {
  /** Its seed is that of a pair with a middling loss. */
  readonly scenario: Scenario;
  readonly shrunk: boolean;
}

export interface Performance {
  readonly name: string;
  readonly scenario: Scenario;
  readonly measures: readonly Measured[];
  /** The first measure that is worse and not accepted, in the smallest scenario that was confirmed to show it. */
  readonly regression?: Regression;
}

interface Trial {
  readonly rules: Pair<ProtocolFactory>;
  readonly tolerance: number;
  readonly pairs: number;
  readonly key: StreamKey;
}

function hear(scenario: Scenario, measures: readonly MeasureName[], { rules, tolerance, pairs, key }: Trial) {
  const seeds = seedsFor(key, pairs);
  const played = seeds.map((seed) => playPair({ ...scenario, seed }, rules));
  return measures.map((measure): Measured & { scenario: Scenario } => {
    const losses = played.map((pair) => lossIn(pair, measure, scenario.rounds));
    const seed = seeds[losses.indexOf(losses.toSorted((a, b) => a - b)[pairs >> 1])];
    return { ...weigh(played, measure, scenario.rounds, tolerance), scenario: { ...scenario, seed } };
  });
}

/** Ever simpler scenarios that keep the loss clear of the tolerance, on fixed seeds. */
function shrink(scenario: Scenario, { measure, change }: Measured, { rules, tolerance, key }: Trial): Scenario[] {
  const clear = (tolerance + Math.min(lossOf(change?.median ?? 0, measure), tolerance + 1)) / 2;
  const seeds = seedsFor([...key, 'shrink'], SHRINKING_PAIRS);
  const loses = (smaller: Scenario): boolean =>
    seeds.every((seed) => lossIn(playPair({ ...smaller, seed }, rules), measure, smaller.rounds) > clear);
  const steps: Scenario[] = [];
  for (let ways = SIMPLIFICATIONS; ways.length > 0; ) {
    ways = ways.filter((simplify) => {
      const smaller = simplify(steps.at(-1) ?? scenario);
      return smaller && loses(smaller) && steps.push(smaller);
    });
  }
  return steps;
}

function smallest(found: Measured & { scenario: Scenario }, trial: Trial): Regression {
  const steps = shrink(found.scenario, found, trial).reverse();
  const heard = steps.filter((_, back) => back % 2 === 0).slice(0, MOST_HEARINGS);
  for (const [index, smaller] of heard.entries()) {
    const [again] = hear(smaller, [found.measure], { ...trial, key: [...trial.key, 'confirm', index] });
    if (again.standing === 'worse') return { ...again, shrunk: true };
  }
  return { ...found, shrunk: false };
}

export function comparePerformance(
  { name, scenario, measures }: Contest,
  rules: Pair<ProtocolFactory>,
  { seed, effort, tolerance, accept }: Terms,
): Performance {
  // The name of a user's scenario is its path, which must not change the runs.
  const trial = { rules, tolerance, pairs: PAIRS[effort], key: [seed, 'compare', scenario.seed] };
  const heard = hear(scenario, measures, trial);
  const worse = heard.find(({ standing, measure }) => standing === 'worse' && !accept.includes(`${name}:${measure}`));
  return {
    name,
    scenario,
    measures: heard.map(({ scenario: _, ...measured }) => measured),
    regression: worse && smallest(worse, trial),
  };
}
