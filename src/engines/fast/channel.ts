import type { Network } from '../../model/network.ts';
import { OBSERVATIONS, type Observation } from '../../model/protocol.ts';
import { type NodeSet, nodeSet } from '../../node-set.ts';

/** Each node's observation as two bits, which together index `OBSERVATIONS`. */
export interface Signals {
  readonly low: NodeSet;
  readonly high: NodeSet;
}

export function signalAt({ low, high }: Signals, v: number): number {
  return ((low[v >> 5] >>> v) & 1) | (((high[v >> 5] >>> v) & 1) << 1);
}

export function observationAt(signals: Signals, v: number): Observation {
  return OBSERVATIONS[signalAt(signals, v)];
}

/** Neighbourhoods as (word, bits) pairs for the words that are not empty, packed at a node's first message. */
const packed = new WeakMap<Network, (Int32Array | undefined)[]>();

/** The model's `observe`, 32 nodes at a time. */
export class Channel implements Signals {
  readonly low: NodeSet;
  readonly high: NodeSet;
  readonly receivers: NodeSet;
  readonly #network: Network;
  readonly #neighbourhoods: (Int32Array | undefined)[];

  constructor(network: Network) {
    this.low = nodeSet(network.points.length);
    this.high = nodeSet(network.points.length);
    this.receivers = nodeSet(network.points.length);
    this.#network = network;
    this.#neighbourhoods = packed.get(network) ?? network.points.map(() => undefined);
    packed.set(network, this.#neighbourhoods);
  }

  transmit(senders: readonly number[], jammed: NodeSet): void {
    const { low, high, receivers } = this;
    // First `high` marks who hears anything and `low` who hears too much, a jammer counting as too much.
    for (let word = 0; word < low.length; word++) low[word] = high[word] = jammed[word];
    for (const sender of senders) {
      const pairs = this.#neighbourhoods[sender] ?? this.#pack(sender);
      for (let i = 0; i < pairs.length; i += 2) {
        const word = pairs[i];
        const bits = pairs[i + 1];
        const heard = high[word];
        low[word] |= heard & bits;
        high[word] = heard | bits;
      }
    }
    for (let word = 0; word < low.length; word++) low[word] |= ~high[word];
    for (const sender of senders) {
      low[sender >> 5] &= ~(1 << sender);
      high[sender >> 5] &= ~(1 << sender);
    }
    for (let word = 0; word < low.length; word++) receivers[word] = high[word] & ~low[word];
  }

  #pack(v: number): Int32Array {
    const pairs: number[] = [];
    for (const w of this.#network.neighbours[v]) {
      if (pairs.length === 0 || pairs[pairs.length - 2] !== w >> 5) pairs.push(w >> 5, 0);
      pairs[pairs.length - 1] |= 1 << w;
    }
    const neighbourhood = Int32Array.from(pairs);
    this.#neighbourhoods[v] = neighbourhood;
    return neighbourhood;
  }
}
