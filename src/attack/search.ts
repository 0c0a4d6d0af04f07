import type { Jamming, OptimalJamming } from '../adversaries/adversary.ts';
import type { Scenario } from '../engines/scenario.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { Random, type StreamKey } from '../random/stream.ts';
import type { Plan } from './candidates/plan.ts';
import { noJamming, startingPlans } from './candidates/starts.ts';
import { PATIENCE } from './climb.ts';
import { longestPeriod, scoreWork } from './score.ts';
import { identity, scenarioOf, type Target, targetOf } from './target.ts';
import { performAll, type Staged, stage } from './tasks.ts';

/** How the work is shared among the stages. */
const SHARE = { survey: 0.35, climbs: 0.55, finalists: 0.1 };
/** A score gets this many times the root of the work, so that more work buys both more scores and better ones. */
const SAMPLE_FACTOR = 40;
/** One climb is added for each this many scores that the work buys, up to `MOST_CLIMBS`. */
const SCORES_PER_CLIMB = 100;
const MOST_CLIMBS = 8;

interface SearchOptions {
  /** In node-rounds. Five million try a few dozen jammers. */
  readonly work: number;
  readonly key: StreamKey;
  /** The node whose throughput is to be least, in place of the network's. */
  readonly victim?: number;
  /** A further premise that the jammer must meet. It must admit a schedule that jams nobody. */
  readonly admits?: (jamming: Jamming) => boolean;
}

/**
 * The jammer of least throughput that a search of this size finds: bounded, and as uniform as the scenario says.
 * A random placement comes back as its points. The search overfits its own coins, so measure the result on others.
 */
export function findWorstJammer(
  scenario: Scenario<OptimalJamming>,
  rules: ProtocolFactory,
  { work, key, victim, admits }: SearchOptions,
): Scenario {
  const target = targetOf({ scenario, victim }, rules, admits);
  return scenarioOf(performAll(search(target, work, key), target), target);
}

/** Scores many plans, climbs from the best few, and lets what they reach compete on new coins. */
export function* search(target: Target, work: number, key: StreamKey): Staged<Plan> {
  const sample = SAMPLE_FACTOR * Math.sqrt(work);
  const surveyed = affordableStarts(target, SHARE.survey * work, sample, new Random(...key, 'openings'));
  const ranked = yield* rank('starting plans', surveyed, sample, [...key, 'survey']);

  const scores = work / scoreWork(ranked[0], target, sample);
  const starts = varied(ranked).slice(
    0,
    Math.min(MOST_CLIMBS, 2 ** Math.floor(Math.log2(1 + scores / SCORES_PER_CLIMB))),
  );
  const each = (SHARE.climbs * work) / starts.length;
  const climbed = yield* stage(
    'climbs',
    starts.map((start, i) => ({ kind: 'climb' as const, start, work: each, sample, key: [...key, 'climb', i] })),
  );

  const rivals = target.rival && target.allows(target.rival) ? [target.rival] : [];
  const finalists = [
    ...new Map([...climbed, ranked[0], ...rivals].map((plan) => [identity(plan, target), plan])).values(),
  ];
  const [winner] = yield* rank('finalists', finalists, (SHARE.finalists * work) / finalists.length, [
    ...key,
    'playoff',
  ]);
  return winner;
}

/** The plans from the lowest score up. Equals keep their order. */
function* rank(name: string, plans: readonly Plan[], sample: number, key: StreamKey): Staged<readonly Plan[]> {
  if (plans.length === 1) return plans;
  const scores = yield* stage(
    name,
    plans.map((plan) => ({ kind: 'score' as const, plan, sample, key })),
  );
  return [...plans.keys()].sort((a, b) => scores[a] - scores[b] || a - b).map((at) => plans[at]);
}

/** Never none: the first that is allowed is taken whatever it costs, since a lone plan needs no score. */
function affordableStarts(target: Target, work: number, sample: number, random: Random): Plan[] {
  const chosen = new Map<string, Plan>();
  let first: Plan | undefined;
  let [left, idle] = [work, 0];
  // No one plan may take so much that its rivals go untried.
  const most = work / 3;
  for (const plan of startingPlans(target, longestPeriod(target, most), random)) {
    const cost = scoreWork(plan, target, sample);
    const isAffordable = cost <= Math.min(left, most);
    if ((isAffordable || !first) && !chosen.has(identity(plan, target)) && target.allows(plan)) {
      first ??= plan;
      if (isAffordable) {
        chosen.set(identity(plan, target), plan);
        [left, idle] = [left - cost, 0];
      }
    }
    if (++idle > PATIENCE || (first && left < scoreWork(noJamming(target), target, sample))) break;
  }
  if (chosen.size === 0) return [first ?? noJamming(target)];
  // Jamming can help a protocol that sends too much.
  return [noJamming(target), ...chosen.values()];
}

/** The best of each shape comes before the second best of any, so that the climbs do not all scale one hill. */
function varied(ranked: readonly Plan[]): Plan[] {
  const shapes = ranked.map(({ kind, lanes }) => `${kind} ${lanes.map(({ nodes }) => nodes.length)}`);
  const leaders = ranked.filter((_, at) => at < 2 || shapes.indexOf(shapes[at]) === at);
  return [...new Set([...leaders, ...ranked])];
}
