import type { Jamming } from '../src/adversaries/adversary.ts';
import { DEFAULT_PROTOCOL, type Scenario, type Topology } from '../src/engines/scenario.ts';
import type { Ratio } from '../src/model/ratio.ts';

/** A scenario at p̂ = 1/24. Its seed is a placeholder: checks draw their own, and never shrink them. */
export function scenarioOf(topology: Topology, gamma: Ratio, adversary: Jamming, rounds: number): Scenario {
  return { topology, protocol: { ...DEFAULT_PROTOCOL, gamma }, adversary, rounds, seed: 0 };
}

/** log³n / (γ²ε), which recurs in every length of time in the paper. */
export function settlingTime(nodes: number, gamma: number, epsilon: number): number {
  return Math.log2(nodes) ** 3 / (gamma ** 2 * epsilon);
}

/** The running time of Theorems 1 and 3, with 1 for the hidden constant: [T + log³n/(γ²ε)] · log n/ε. */
export function horizon(nodes: number, gamma: number, window: number, epsilon: number): number {
  return Math.ceil(((window + settlingTime(nodes, gamma, epsilon)) * Math.log2(nodes)) / epsilon);
}
