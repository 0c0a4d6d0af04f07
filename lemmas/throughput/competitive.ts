import fc from 'fast-check';
import {
  boundOf,
  type Check,
  type Condition,
  type Effort,
  horizon,
  type Jammer,
  type Likely,
  likely,
  magnitudes,
  nodeCount,
  type Point,
  type ProtocolFactory,
  proofGamma,
  type Scenario,
  scenarioOf,
  type Topology,
} from '../../properties/language.ts';
import { findWorstJammer } from '../../src/attack/search.ts';

export const longEnough: Condition = ({ window }, { rounds }) => rounds >= Math.max(6 * window, 4000);

/** Scenarios at the proof's γ, with T just large enough, or up to four times that, for the cap to be `cap`/ε. */
export function withCap(
  cap: number,
  settings: fc.Arbitrary<readonly [network: readonly Point[] | Topology, inverseEpsilon: number]>,
  jammers: fc.Arbitrary<Jammer>,
): (effort: Effort) => fc.Arbitrary<Scenario> {
  return (effort) =>
    fc.tuple(settings, jammers, magnitudes(8, 32)).map(([[network, inverse], jammer, eighths]) => {
      const topology: Topology = 'kind' in network ? network : { kind: 'points', points: network };
      const nodes = nodeCount(topology);
      // At the proof's γ the cap is √(T log n).
      const window = Math.ceil(((eighths / 8) * (cap * inverse) ** 2) / Math.log2(nodes));
      const gamma = proofGamma(window, nodes);
      const deep = effort === 'deep' ? Math.min(horizon(nodes, gamma, window, 1 / inverse), Math.ceil(2e6 / nodes)) : 0;
      return scenarioOf(
        topology,
        gamma,
        jammer({ window, epsilon: `1/${inverse}` }, nodes),
        Math.max(6 * window, 4000, deep),
      );
    });
}

/** Node-rounds for each search. */
const SEARCH_WORK: Record<Effort, number> = { quick: 5e6, standard: 1e7, deep: 3e7 };

/**
 * Generated adversaries, on small networks and on crowds, and then the worst that a search finds among the k-uniform ones that `admits` lets through.
 * In a crowd, a protocol that does not back off jams itself.
 * The search tunes itself to its own coins, so what it finds is measured on others.
 */
export function againstEveryAdversary(
  uniform: 1 | 'n',
  { crowds, ...plan }: Likely & { readonly crowds: Likely['scenarios'] },
  admits?: (scenario: Scenario, rules: ProtocolFactory) => boolean,
): Check[] {
  const searched = likely({
    ...plan,
    name: 'searched',
    scenarios: typeof plan.scenarios === 'function' ? plan.scenarios('quick') : plan.scenarios,
    sample: { trials: 2, each: 1, runs: 16 },
    sharpen(scenario, { subject: { rules }, key, effort }) {
      const bound = boundOf(scenario.adversary);
      if (!bound) return scenario;
      const { adversary } = findWorstJammer({ ...scenario, adversary: { kind: 'optimal', ...bound, uniform } }, rules, {
        work: SEARCH_WORK[effort],
        key,
        admits: admits && ((candidate) => admits({ ...scenario, adversary: candidate }, rules)),
      });
      return { ...scenario, adversary };
    },
  });
  return [
    likely(plan),
    likely({ ...plan, name: 'crowds', scenarios: crowds, sample: { trials: 2, each: 8, quick: 1 }, shrinks: 10 }),
    searched,
  ];
}
