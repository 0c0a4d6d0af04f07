import type { Jamming, OptimalJamming } from '../adversaries/adversary.ts';
import { networkOf, type Scenario } from '../engines/scenario.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { isLegal, jammingOf, type Plan, type SearchSpace } from './candidates/plan.ts';

/** What is attacked, as plain data that can be sent to another thread. */
export interface Problem {
  readonly scenario: Scenario<OptimalJamming>;
  readonly victim?: number;
  /** A jammer that the result has to beat. It gives the search no hint: it only joins the finalists. */
  readonly rival?: Plan;
  /** If given, schedules are scored by the exact engine, at about this much work each, and nothing is sampled. */
  readonly exactWork?: number;
}

export interface Target extends Problem, SearchSpace {
  readonly rules: ProtocolFactory;
  /** Whether the plan is bounded, uniform enough, and one that the caller admits. */
  allows(plan: Plan): boolean;
}

/** A schedule names nodes, so a random placement is written out: another seed must not move them. */
export function pinned<Adversary>(scenario: Scenario<Adversary>): Scenario<Adversary> {
  if (scenario.topology.kind !== 'uniform' && scenario.topology.kind !== 'gaussian') return scenario;
  return { ...scenario, topology: { kind: 'points', points: networkOf(scenario).points } };
}

export function targetOf(problem: Problem, rules: ProtocolFactory, admits?: (jamming: Jamming) => boolean): Target {
  const scenario = pinned(problem.scenario);
  const { window, epsilon, uniform } = scenario.adversary;
  const network = networkOf(scenario);
  const nodes = network.points.length;
  const space = {
    network,
    bound: { window, epsilon },
    uniform: uniform === 'n' ? nodes : Math.min(uniform, nodes),
    rounds: scenario.rounds,
    victim: problem.victim,
  };
  const allows = (plan: Plan): boolean =>
    (problem.exactWork === undefined || plan.kind === 'periodic') &&
    isLegal(plan, space) &&
    (admits?.(jammingOf(plan, space)) ?? true);
  return { ...problem, ...space, scenario, rules, allows };
}

export function scenarioOf(plan: Plan, target: Target): Scenario {
  return { ...target.scenario, adversary: jammingOf(plan, target) };
}

/** The nodes whose throughput counts. */
export function watched({ victim, network }: Target): number[] {
  return victim === undefined ? [...network.points.keys()] : [victim];
}

/** Equal for plans that give the same jammer. */
export function identity(plan: Plan, target: Target): string {
  return JSON.stringify(jammingOf(plan, target));
}
