import fc from 'fast-check';
import { magnitudes, proofGamma } from '../../properties/parameters.ts';
import { horizon, scenarioOf } from '../../properties/scenarios.ts';
import type { Jammer } from '../../properties/schedules.ts';
import type { Scenario } from '../../src/engines/scenario.ts';
import type { Check, Effort } from '../../src/evidence/check.ts';
import type { Likely } from '../../src/evidence/explore.ts';
import { likely } from '../../src/evidence/likely.ts';
import type { Point } from '../../src/model/network.ts';
import type { Condition } from './premises.ts';

export const RUN_LENGTH =
  "Runs last 6T and at least 4,000 rounds; at deep effort, the theorem's horizon or 2 million node-rounds if that is less.";

export const longEnough: Condition = ({ window }, { rounds }) => rounds >= Math.max(6 * window, 4000);

/** Scenarios at the proof's γ, with T just large enough, or up to four times that, for the cap to be `cap`/ε. */
export function withCap(
  cap: number,
  settings: fc.Arbitrary<readonly [points: readonly Point[], inverseEpsilon: number]>,
  jammers: fc.Arbitrary<Jammer>,
): (effort: Effort) => fc.Arbitrary<Scenario> {
  return (effort) =>
    fc.tuple(settings, jammers, magnitudes(8, 32)).map(([[points, inverse], jammer, eighths]) => {
      const nodes = points.length;
      // At the proof's γ the cap is √(T log n).
      const window = Math.ceil(((eighths / 8) * (cap * inverse) ** 2) / Math.log2(nodes));
      const gamma = proofGamma(window, nodes);
      const deep = effort === 'deep' ? Math.min(horizon(nodes, gamma, window, 1 / inverse), Math.ceil(2e6 / nodes)) : 0;
      return scenarioOf(
        { kind: 'points', points },
        gamma,
        jammer({ window, epsilon: `1/${inverse}` }, nodes),
        Math.max(6 * window, 4000, deep),
      );
    });
}

/** Generated adversaries, and the worst that a search finds among the k-uniform ones. */
export function againstEveryAdversary(_uniform: 1 | 'n', plan: Likely): Check[] {
  return [likely(plan)];
}
