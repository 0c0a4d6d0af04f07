import { circle, radiusFor } from '../../properties/networks.ts';
import { planAttack } from '../../src/attack/index.ts';
import { targetOf } from '../../src/attack/target.ts';
import { performAll } from '../../src/attack/tasks.ts';
import { simulate } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { throughput } from '../../src/model/measures.ts';
import { Random } from '../../src/random/stream.ts';

export function scenarioOf(topology, gamma, adversary, rounds) {
  const protocol = { name: 'jade', gamma, pHat: '1/24' };
  return { topology, protocol, adversary: { kind: 'optimal', ...adversary }, rounds, seed: 1 };
}

function shuffled(points, order) {
  const random = new Random('order', order);
  const keyed = points.map((point) => ({ point, key: random.uniform() }));
  return { kind: 'points', points: keyed.sort((a, b) => a.key - b.key).map(({ point }) => point) };
}

export function ringLadder(order) {
  const radius = radiusFor(10, 0.99);
  const topology = shuffled([...circle(10, radius), ...circle(10, radius - 0.68)], order);
  return scenarioOf(topology, 0.031, { window: 16_384, epsilon: '1/2', uniform: 2 }, 65_536);
}

export function threeColouredRing(order) {
  return shuffled([...circle(42, 3.2), ...circle(42, 2.35, 1.5)], order);
}

export const CLIQUE = scenarioOf(
  { kind: 'clique', nodes: 50 },
  0.1,
  { window: 200, epsilon: 0.08, uniform: 1 },
  50_000,
);

/** Theorem 5's network, with the γ that its proof fixes. */
export function starvedNode(window) {
  const gamma = 1 / (2 * (Math.log2(window) + Math.log2(Math.log2(26))));
  return scenarioOf({ kind: 'clique', nodes: 26 }, gamma, { window, epsilon: '1/3', uniform: 2 }, 10 * window);
}

/** One whole run, on coins that no search has seen. */
export function measured(scenario, victim?) {
  const run = simulate({ ...scenario, seed: 987_654_321 }, jade);
  return throughput(run, victim === undefined ? [...run.network.points.keys()] : [victim]);
}

/** All that `attack` does, on this thread. */
export function attacked(problem, work, rules = jade) {
  const campaign = planAttack(problem, rules, work);
  return performAll(campaign.stages, targetOf(campaign.problem, rules));
}
