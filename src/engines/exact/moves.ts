import { observe } from '../../model/channel.ts';
import type { Network } from '../../model/network.ts';
import { members, upTo } from '../../model/node-set.ts';
import { OBSERVATIONS } from '../../model/protocol.ts';

/** One way that a round can go. Sets of nodes are bit masks. */
export interface Outcome {
  readonly senders: number;
  /** The index of each node's observation, two bits a node. */
  readonly seen: number;
  /** The probability that the jammer's coins give this outcome, once the senders are known. */
  readonly chance: number;
  readonly receptions: number;
}

/** One choice of the adversary, and all that can come of it. */
export interface Move {
  /** The nodes that are jammed for sure. */
  readonly jammed: number;
  readonly outcomes: readonly Outcome[];
}

export function nodesOf(mask: number): number[] {
  return members(Int32Array.of(mask));
}

export function observationOf(seen: number, v: number): number {
  return (seen >> (2 * v)) & 3;
}

/** Jams exactly these nodes. */
export function sureMove(network: Network, jammed: number): Move {
  return { jammed, outcomes: subsets(network).map((senders) => outcome(network, jammed, senders, 1)) };
}

/** Leaves each node free with probability ε. A coin is tossed only where it changes what the node observes. */
export function randomMove(network: Network, epsilon: number): Move {
  const everyone = 2 ** network.points.length - 1;
  const outcomes = subsets(network).flatMap((senders) => {
    const [free, jammed] = [0, everyone].map((mask) => outcome(network, mask, senders, 1).seen);
    let tosses = [{ mask: 0, chance: 1 }];
    for (const v of network.points.keys()) {
      if (observationOf(free, v) === observationOf(jammed, v)) continue;
      tosses = tosses.flatMap(({ mask, chance }) => [
        { mask, chance: chance * epsilon },
        { mask: mask | (1 << v), chance: chance * (1 - epsilon) },
      ]);
    }
    return tosses.filter(({ chance }) => chance > 0).map(({ mask, chance }) => outcome(network, mask, senders, chance));
  });
  return { jammed: 0, outcomes };
}

export function subsets({ points }: Network): number[] {
  return upTo(2 ** points.length);
}

function outcome(network: Network, jammed: number, senders: number, chance: number): Outcome {
  const observations = observe(network, { jammed: nodesOf(jammed), senders: nodesOf(senders) });
  const seen = observations.reduce((bits, each, v) => bits | (OBSERVATIONS.indexOf(each) << (2 * v)), 0);
  return { senders, seen, chance, receptions: observations.filter((each) => each === 'received').length };
}
