import type { OptimalJamming } from '../adversaries/adversary.ts';
import { type ExactScenario, type Solution, solve } from '../engines/exact/index.ts';
import { nodeCount, type Scenario } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { seedsFor } from '../evidence/runs.ts';
import { type Interval, median, medianInterval } from '../evidence/statistics.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { noJamming } from './candidates/starts.ts';
import { runWork, scoreExactly } from './score.ts';
import { search } from './search.ts';
import { type Problem, pinned, scenarioOf, targetOf } from './target.ts';
import { type Staged, stage } from './tasks.ts';

/** In node-rounds. */
export const ATTACK_WORK: Record<Effort, number> = { quick: 6e7, standard: 6e8, deep: 6e9 };
/** The most of the work that may go to the optimum, and what the fresh runs are to take. */
const SHARE = { optimum: 0.25, fresh: 0.15 };
const CONFIDENCE = 0.95;
/** Six runs are the fewest that give a median an interval at that confidence. An odd number has a middle one. */
const FEWEST_RUNS = 7;
const MOST_RUNS = 101;

/** The median over whole runs on fresh seeds, or null if no run had an unjammed round. */
export interface Estimate {
  readonly throughput: number | null;
  readonly interval: Interval | null;
}

export interface Attack extends Estimate {
  readonly confidence: number;
  readonly runs: number;
  /** With no jamming, on the same seeds. */
  readonly baseline: Estimate;
  readonly exact?: {
    /** Under the schedule found. */
    readonly expectedReceptions: number;
    readonly throughput: number;
    /** The fewest expected receptions that any adversary this `uniform` can force. */
    readonly optimum: number;
    readonly uniform: 1 | 'n';
  };
  /** The worst found. */
  readonly scenario: Scenario;
}

interface PlannedAttack {
  /** What every task of the stages is to be performed against. */
  readonly problem: Problem;
  readonly stages: Staged<Attack>;
  /** What the fresh runs take. They have the scenario's own length, so this may be more than was given. */
  readonly freshWork: number;
}

/** A whole attack: the search, and then its result measured on seeds that the search never saw. */
export function planAttack(given: Problem, rules: ProtocolFactory, work: number): PlannedAttack {
  const scenario = pinned(given.scenario);
  // The exact engine counts the receptions of all nodes together.
  const optimum = given.victim === undefined ? optimumOf(scenario, rules, SHARE.optimum * work) : undefined;
  const problem = { ...given, scenario, exactWork: optimum?.scoreWork };
  const target = targetOf(problem, rules);
  const pairWork = 2 * runWork(noJamming(target), target);
  const runs = Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor((SHARE.fresh * work) / pairWork))) | 1;
  const freshWork = runs * pairWork;

  function* stages(): Staged<Attack> {
    const left = work - freshWork - (optimum ? SHARE.optimum * work : 0);
    const winner = yield* search(target, Math.max(left, work / 2), [scenario.seed, 'attack']);
    const seeds = seedsFor([scenario.seed, 'fresh'], runs);
    const results = yield* stage(
      'fresh runs',
      [winner, noJamming(target)].flatMap((plan) => seeds.map((seed) => ({ kind: 'run' as const, plan, seed }))),
    );
    const found = scenarioOf(winner, target);
    return {
      ...estimate(results.slice(0, runs)),
      confidence: CONFIDENCE,
      runs,
      baseline: estimate(results.slice(runs)),
      exact: optimum && { ...scoreExactly(found, rules), optimum: optimum.receptions, uniform: optimum.uniform },
      scenario: found,
    };
  }
  return { problem, stages: stages(), freshWork };
}

function estimate(results: readonly (number | null)[]): Estimate {
  const values = results.filter((value) => value !== null);
  if (values.length === 0) return { throughput: null, interval: null };
  return { throughput: median(values), interval: medianInterval(values, 1 - CONFIDENCE) ?? null };
}

/** What the exact engine takes to start, and for each transition, in node-rounds. */
const START_WORK = 60_000;
const TRANSITION_WORK = 10;

interface Optimum {
  /** The fewest expected receptions that any bounded adversary can force. */
  readonly receptions: number;
  /** The exact engine knows no k between these, so node by node stands in: it can do all that k groups can. */
  readonly uniform: 1 | 'n';
  /** About what it takes to score one schedule exactly. */
  readonly scoreWork: number;
}

/** The best that an adversary can do, if the exact engine can tell with this much work. */
function optimumOf(scenario: Scenario<OptimalJamming>, rules: ProtocolFactory, work: number): Optimum | undefined {
  const uniform = scenario.adversary.uniform === 1 ? 1 : 'n';
  const subsets = 2 ** nodeCount(scenario.topology);
  const stateWork = TRANSITION_WORK * subsets;
  const moves = uniform === 1 ? 2 : subsets;
  const adversary = { ...scenario.adversary, uniform } as const;
  const best = solveWithin({ ...scenario, adversary }, rules, work / (stateWork * moves));
  if (!best) return undefined;
  const { states } = solve({ ...scenario, adversary: { kind: 'none' } }, rules);
  return { receptions: best.expectedReceptions, uniform, scoreWork: START_WORK + stateWork * states };
}

function solveWithin(scenario: ExactScenario, rules: ProtocolFactory, mostStates: number): Solution | undefined {
  if (mostStates < scenario.rounds) return undefined;
  try {
    return solve(scenario, rules, ({ states }) => {
      if (states > mostStates) throw new InputError('too many states');
    });
  } catch (error) {
    // Too large, by our measure or the engine's own. A fault in the protocol shows again in the first run.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
