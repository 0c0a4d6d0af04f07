import type { Bound } from '../model/bound.ts';
import { sumAt } from '../model/measures.ts';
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
  return (view, jamming, wished) => {
    let probabilities: Float64Array | undefined;
    for (let g = 0; g < groups.length; g++) {
      rested[g] = jamming[g] ? 0 : rested[g] + 1;
      wished[g] = jamming[g];
      if (rested[g] < rest - 1) continue;
      probabilities ??= view.probabilities();
      const now = sumAt(probabilities, groups[g]);
      wished[g] = Number(rested[g] >= rest && now <= before[g]);
      before[g] = now;
    }
  };
};

const SLOT_BITS = 11;
const SLOTS = new Float64Array(2 << SLOT_BITS).fill(Number.NaN);

/**
 * Each node's load, Σ p over N(v), to the given power of 0 or 1 and times e^−load. Nodes on one spot and at one level have
 * one load, and an exponential costs more than all the rest of their round, so recent ones are kept by their last bits.
 */
function findOdds(odds: Float64Array, bits: Int32Array, disks: Float64Array, own: Float64Array, power: number): void {
  for (let v = 0; v < odds.length; v++) odds[v] = disks[v] - own[v];
  for (let v = 0; v < odds.length; v++) {
    const load = odds[v];
    const at = (Math.imul(bits[2 * v], 0x9e3779b1) >>> (32 - SLOT_BITS)) << 1;
    if (SLOTS[at] !== load) {
      SLOTS[at] = load;
      SLOTS[at + 1] = Math.exp(-load);
    }
    odds[v] = power === 0 ? SLOTS[at + 1] : load * SLOTS[at + 1];
  }
}

function wishFor(scores: Float64Array, usual: Float64Array, weight: number, wished: Uint8Array): void {
  for (let g = 0; g < usual.length; g++) {
    usual[g] += (scores[g] - usual[g]) * weight;
    wished[g] = +(scores[g] >= usual[g]);
  }
}

/** Jams a group when it is at least as likely as of late that just so many neighbours of a node there send. */
function against(senders: 0 | 1): Plan {
  return (groups, { window }, network) => {
    const measure = diskContentions(network);
    const odds = new Float64Array(network.points.length);
    const bits = new Int32Array(odds.buffer);
    const isNodeByNode = groups.every((group, g) => group.length === 1 && group[0] === g);
    const scores = isNodeByNode ? odds : new Float64Array(groups.length);
    const usual = new Float64Array(groups.length);
    return (view, _, wished) => {
      const probabilities = view.probabilities();
      findOdds(odds, bits, measure(probabilities), probabilities, senders);
      if (!isNodeByNode) for (let g = 0; g < groups.length; g++) scores[g] = sumAt(odds, groups[g]);
      wishFor(scores, usual, 1 / Math.min(view.round + 1, window), wished);
    };
  };
}

// Senders around a node are close to Poisson, which is all that a heuristic needs.
export const STRATEGIES: Record<AdaptiveJamming['kind'], Plan> = {
  burst,
  'anti-reception': against(1),
  'anti-idle': against(0),
};
