import type { Bound } from '../model/bound.ts';
import { contention } from '../model/measures.ts';
import type { Network } from '../model/network.ts';
import { toNumber } from '../model/ratio.ts';
import type { AdaptiveJamming } from './adversary.ts';
import { diskContentions } from './disk-contention.ts';
import type { Strategy } from './enforce.ts';

type Plan = (groups: readonly (readonly number[])[], bound: Bound, network: Network) => Strategy;

/** Jams until the budget is gone, rests until a whole burst is affordable, and strikes once recovery stops. */
const burst: Plan = (groups, { window, epsilon }) => {
  // Two bursts of (1−ε)T share a window with the rest between them, so that takes 2εT. Seeing recovery takes two rounds.
  const rest = Math.max(Math.ceil(2 * toNumber(epsilon) * window), 2);
  const rested = groups.map(() => rest);
  const before = groups.map(() => Number.POSITIVE_INFINITY);
  return (view, jamming) => (g) => {
    rested[g] = jamming[g] ? 0 : rested[g] + 1;
    if (rested[g] < rest - 1) return jamming[g];
    const now = contention(view, groups[g]);
    const recovering = now > before[g];
    before[g] = now;
    return rested[g] >= rest && !recovering;
  };
};

/** Jams a group when an event is at least as likely there as it has been of late. `odds` takes Σ p over N(v). */
function against(odds: (load: number) => number): Plan {
  return (groups, { window }, network) => {
    const measure = diskContentions(network);
    const usual = new Float64Array(groups.length);
    const wished = new Uint8Array(groups.length);
    const wishes = (g: number): boolean => wished[g] === 1;
    return (view) => {
      const disks = measure(view);
      const weight = 1 / Math.min(view.round + 1, window);
      for (let g = 0; g < groups.length; g++) {
        const group = groups[g];
        let score = 0;
        for (let i = 0; i < group.length; i++) score += odds(disks[group[i]] - view.probability(group[i]));
        usual[g] += (score - usual[g]) * weight;
        wished[g] = Number(score >= usual[g]);
      }
      return wishes;
    };
  };
}

// Senders around a node are close to Poisson, which is all that a heuristic needs.
export const STRATEGIES: Record<AdaptiveJamming['kind'], Plan> = {
  burst,
  'anti-reception': against((load) => load * Math.exp(-load)),
  'anti-idle': against((load) => Math.exp(-load)),
};
