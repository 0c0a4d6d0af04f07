import { solve } from '../engines/exact/index.ts';
import { begin, type Scenario, simulate } from '../engines/scenario.ts';
import { seedsFor } from '../evidence/runs.ts';
import { sum } from '../model/measures.ts';
import type { Network } from '../model/network.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { StreamKey } from '../random/stream.ts';
import type { Plan } from './candidates/plan.ts';
import { scenarioOf, type Target, watched } from './target.ts';

// Work is in node-rounds. The rest of a run is priced in them too, so that equal work takes about equal time.
const ROUND_WORK = 16;
const START_WORK = 10_000;
const ADAPTIVE_FACTOR = 3;
const EDGES_PER_WORK = 8;
/** No protocol has shown its habits sooner. */
const FEWEST_ROUNDS = 200;

const edgeWork = new WeakMap<Network, number>();

/** An adaptive jammer adds up every disk each round, once for all the nodes on one spot. */
function diskWork(network: Network): number {
  const { points, neighbours } = network;
  const work =
    edgeWork.get(network) ??
    (sum(neighbours, ({ length }) => length) * (new Set(points.map(String)).size / points.length) ** 2) /
      EDGES_PER_WORK;
  edgeWork.set(network, work);
  return work;
}

function roundWork({ kind }: Plan, { network }: Target): number {
  const plain = network.points.length + ROUND_WORK;
  return kind === 'periodic' ? plain : ADAPTIVE_FACTOR * plain + diskWork(network);
}

export function runWork(plan: Plan, target: Target, rounds = target.rounds): number {
  return Math.ceil(START_WORK + rounds * roundWork(plan, target));
}

/** The longest period of a schedule that this much work can score. */
export function longestPeriod({ network }: Target, work: number): number {
  return Math.max(1, (work - START_WORK) / (network.points.length + ROUND_WORK) / 2);
}

/** About `work` worth of runs: several of full length, or one that is cut short after an even number of periods. */
function sampleOf(plan: Plan, target: Target, work: number): { rounds: number; runs: number } {
  const period = plan.kind === 'periodic' ? plan.period : target.bound.window;
  const affordable = Math.max(FEWEST_ROUNDS, work / roundWork(plan, target));
  const rounds = Math.min(target.rounds, 2 * period * Math.max(1, Math.floor(affordable / (2 * period))));
  return { rounds, runs: Math.max(1, Math.floor(work / runWork(plan, target, rounds))) };
}

/** What `score` will really spend when offered `work`: a long period takes more. */
export function scoreWork(plan: Plan, target: Target, work: number): number {
  const { rounds, runs } = sampleOf(plan, target, work);
  return target.exactWork ?? runs * runWork(plan, target, rounds);
}

/**
 * An estimate of the plan's throughput over the whole scenario, good only for steering. The second half of a short
 * run stands for all the rounds that were not played, so that the start counts for no more than it will in the end.
 */
export function score(plan: Plan, target: Target, work: number, key: StreamKey): number {
  const scenario = scenarioOf(plan, target);
  if (target.exactWork !== undefined) return scoreExactly(scenario, target.rules).throughput;
  const { rounds, runs } = sampleOf(plan, target, work);
  const nodes = watched(target);
  const half = Math.floor(rounds / 2);
  const weight = (target.rounds - half) / (rounds - half);
  let [received, unjammed] = [0, 0];
  for (const seed of seedsFor(key, runs)) {
    const run = begin({ ...scenario, seed }, target.rules);
    for (const [played, share] of [
      [half, 1 - weight],
      [rounds - half, weight],
    ]) {
      run.advance(played);
      received += share * sum(nodes, (v) => run.received(v));
      unjammed += share * sum(nodes, (v) => run.unjammed(v));
    }
  }
  return ratio(received, unjammed);
}

/** With no unjammed round there is no throughput, and the jammer has shown nothing. */
function ratio(received: number, unjammed: number): number {
  return unjammed > 0 ? received / unjammed : Number.POSITIVE_INFINITY;
}

/** A schedule's expected receptions and throughput, with no sampling: its unjammed rounds do not depend on chance. */
export function scoreExactly(
  scenario: Scenario,
  rules: ProtocolFactory,
): { expectedReceptions: number; throughput: number } {
  const { expectedReceptions } = solve(scenario, rules);
  const run = simulate(scenario, rules);
  const unjammed = sum(run.network.points.keys(), (v) => run.unjammed(v));
  return { expectedReceptions, throughput: ratio(expectedReceptions, unjammed) };
}
