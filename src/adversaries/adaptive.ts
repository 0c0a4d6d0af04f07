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
  const rest = Math.ceil(toNumber(epsilon) * (1 - toNumber(epsilon)) * window) + Math.ceil(toNumber(epsilon) * window);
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
    return (view) => {
      const disks = measure(view);
      const weight = 1 / Math.min(view.round + 1, window);
      return (g) => {
        let score = 0;
        for (const v of groups[g]) score += odds(disks[v] - view.probability(v));
        usual[g] += (score - usual[g]) * weight;
        return score >= usual[g];
      };
    };
  };
}

// Senders around a node are close to Poisson, which is all that a heuristic needs.
export const STRATEGIES: Record<AdaptiveJamming['kind'], Plan> = {
  burst,
  'anti-reception': against((load) => load * Math.exp(-load)),
  'anti-idle': against((load) => Math.exp(-load)),
};
