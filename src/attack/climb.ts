import { Random, type StreamKey } from '../random/stream.ts';
import { mutate, simplerPlans } from './candidates/mutations.ts';
import type { Plan } from './candidates/plan.ts';
import { score, scoreWork } from './score.ts';
import { identity, type Target } from './target.ts';

export interface Climb {
  readonly start: Plan;
  readonly work: number;
  /** Offered for each score. */
  readonly sample: number;
  readonly key: StreamKey;
}

/** The share of a climb's work that is kept for simplifying. */
const SIMPLIFYING = 0.2;
/** A change must gain this share, or luck would pile up clutter. A simpler plan may lose twice as much. */
const MARGIN = 0.01;
/** A search that draws this many plans in a row and can use none has run out of them. */
export const PATIENCE = 60;

/** Keeps each mutation that lowers the score, then each simplification that hardly raises it. */
export function climb({ start, work, sample, key }: Climb, target: Target): Plan {
  const random = new Random(...key, 'mutations');
  const isExact = target.exactWork !== undefined;
  const margin = isExact ? 1e-9 : MARGIN;
  // A plan that wins on the first coins must also win with the second, which did not pick it.
  const keys = (isExact ? [0] : [0, 1]).map((draw) => [...key, draw]);
  const cost = (plan: Plan): number => scoreWork(plan, target, sample);
  let left = work - keys.length * cost(start);
  if (left < keys.length * cost(start)) return start;

  const tried = new Set([identity(start, target)]);
  const isWorthTrying = (plan: Plan, reserve: number): boolean =>
    keys.length * cost(plan) <= left - reserve && !tried.has(identity(plan, target)) && target.allows(plan);
  /** The plan's scores, unless the first so many of them ever add up to more than the rival's times `factor`. */
  const challenge = (plan: Plan, rival: readonly number[], factor: number): number[] | undefined => {
    tried.add(identity(plan, target));
    const scores: number[] = [];
    let lead = 0;
    for (const [draw, coins] of keys.entries()) {
      left -= cost(plan);
      scores.push(score(plan, target, sample, coins));
      lead += factor * rival[draw] - scores[draw];
      if (!(lead >= 0)) return undefined;
    }
    return scores;
  };

  let best = { plan: start, scores: keys.map((coins) => score(start, target, sample, coins)) };
  for (let idle = 0; idle < PATIENCE && best.scores.some((each) => each > 0); idle++) {
    // Two steps at once get past a plan that no single step improves.
    const near = mutate(best.plan, target, random);
    const plan = random.below(3) === 0 ? mutate(near, target, random) : near;
    if (!isWorthTrying(plan, SIMPLIFYING * work)) continue;
    const scores = challenge(plan, best.scores, 1 - margin);
    if (scores) best = { plan, scores };
    idle = 0;
  }

  tried.clear();
  const simplified = (plan: Plan): Plan => {
    for (const simpler of simplerPlans(plan, target)) {
      if (isWorthTrying(simpler, 0) && challenge(simpler, best.scores, 1 + 2 * margin)) return simplified(simpler);
    }
    return plan;
  };
  return simplified(best.plan);
}
