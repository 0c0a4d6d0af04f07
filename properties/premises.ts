import { isDeepStrictEqual } from 'node:util';
import { scheduleExcess } from '../src/adversaries/enforce.ts';
import { boundOf, uniformityOf } from '../src/adversaries/index.ts';
import { cohorts } from '../src/adversaries/periodic.ts';
import { networkOf, type Scenario } from '../src/engines/scenario.ts';
import { thresholdCap } from '../src/model/jade.ts';
import { components, type Network } from '../src/model/network.ts';
import { toFraction, toNumber } from '../src/model/ratio.ts';
import { proofGamma } from './parameters.ts';

/** A scenario in the paper's terms. */
export interface Facts {
  readonly network: Network;
  readonly nodes: number;
  readonly gamma: number;
  readonly pHat: number;
  readonly window: number;
  readonly epsilon: number;
  /** The k of k-uniform. */
  readonly uniformity: number;
  /** Whether every node has at least `amount`/ε nodes in its disk, itself included or not. Exact. */
  hasDensity(amount: number, countingSelf?: boolean): boolean;
}

/** Only for a scenario whose adversary states its bound, as `assuming` makes sure. */
export function factsOf(scenario: Scenario): Facts {
  const { window, epsilon } = boundOf(scenario.adversary) ?? { window: Number.NaN, epsilon: 1 };
  const network = networkOf(scenario);
  const [free, all] = toFraction(epsilon).map(Number);
  return {
    network,
    nodes: network.points.length,
    gamma: toNumber(scenario.protocol.gamma),
    pHat: toNumber(scenario.protocol.pHat),
    window,
    epsilon: toNumber(epsilon),
    uniformity: uniformityOf(scenario.adversary, network.points.length),
    hasDensity: (amount, countingSelf = true) =>
      network.neighbours.every(({ length }) => (length + Number(countingSelf)) * free >= amount * all),
  };
}

export type Condition = (facts: Facts, scenario: Scenario) => boolean;

function isBounded({ adversary }: Scenario, nodes: number): boolean {
  const bound = boundOf(adversary);
  if (!bound) return false;
  return (
    adversary.kind !== 'periodic' || scheduleExcess(cohorts(adversary, nodes), adversary.period, bound) === undefined
  );
}

/** A premise: p̂ = 1/24, a (T, 1−ε)-bounded adversary, and these conditions. */
export function assuming(...conditions: Condition[]): (scenario: Scenario) => boolean {
  return (scenario) => {
    const facts = factsOf(scenario);
    return (
      facts.pHat === 1 / 24 &&
      isBounded(scenario, facts.nodes) &&
      conditions.every((condition) => condition(facts, scenario))
    );
  };
}

/** Every node runs the protocol, from its initial state. */
export const freshStart: Condition = (_, { histories, held }) => !histories && !held;

export const connected: Condition = ({ network, nodes }) => nodes > 1 && components(network).length === 1;

export const atProofGamma: Condition = ({ gamma, window, nodes }) =>
  Math.abs(gamma - proofGamma(window, nodes)) < 1e-12;

/** γ = O(1/(log T + log log n)), with 1 for the hidden constant. */
export const smallGamma: Condition = ({ gamma, window, nodes }) => gamma <= 2 * proofGamma(window, nodes);

export function uniform(k: number): Condition {
  return ({ uniformity }) => uniformity <= k;
}

export function capAtLeast(timesInverseEpsilon: number): Condition {
  return ({ gamma, epsilon }) => thresholdCap(gamma) * epsilon >= timesInverseEpsilon - 1e-9;
}

export function lasting(least: number): Condition {
  return (_, { rounds }) => rounds >= least;
}

/** For a claim that some case exists: the scenario is one of those that its construction builds. */
export function builtAs(construct: (facts: Facts, scenario: Scenario) => readonly Scenario[]): Condition {
  const shape = ({ topology, adversary, rounds }: Scenario): unknown =>
    JSON.parse(JSON.stringify([topology, adversary, rounds]));
  return (facts, scenario) =>
    construct(facts, scenario).some((built) => isDeepStrictEqual(shape(built), shape(scenario)));
}
