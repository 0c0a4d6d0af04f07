import type { Network } from '../../model/network.ts';
import { type NodeSet, nodeSet } from '../../node-set.ts';

/** Each node's observation as two bits, which together index `OBSERVATIONS`. */
export interface Signals {
  readonly low: NodeSet;
  readonly high: NodeSet;
}

export const signalAt = ({ low, high }: Signals, v: number): number =>
  ((low[v >> 5] >>> v) & 1) | (((high[v >> 5] >>> v) & 1) << 1);

/** Marks who hears anything and who hears too much, a jammer counting as too much. */
type Broadcast = (senders: readonly number[], jammed: NodeSet, anything: NodeSet, tooMuch: NodeSet) => void;

/** Up to here a bit for every pair of nodes takes at most 2 MB. */
const MATRIX_NODES = 4096;

/** Runs on one network share its neighbourhoods, each of which is packed at the node's first message. */
const broadcasts = new WeakMap<Network, Broadcast>();

/** The model's `observe`, 32 nodes at a time. */
export class Channel implements Signals {
  readonly low: NodeSet;
  readonly high: NodeSet;
  readonly receivers: NodeSet;
  readonly #broadcast: Broadcast;

  constructor(network: Network) {
    const nodes = network.points.length;
    this.low = nodeSet(nodes);
    this.high = nodeSet(nodes);
    this.receivers = nodeSet(nodes);
    this.#broadcast = broadcasts.get(network) ?? (nodes <= MATRIX_NODES ? byMatrix(network) : byLists(network));
    broadcasts.set(network, this.#broadcast);
  }

  transmit(senders: readonly number[], jammed: NodeSet): void {
    const { low, high, receivers } = this;
    this.#broadcast(senders, jammed, high, low);
    for (let word = 0; word < low.length; word++) {
      const one = high[word] & ~low[word];
      receivers[word] = one;
      low[word] = ~one;
    }
    for (let i = 0; i < senders.length; i++) {
      const word = senders[i] >> 5;
      const others = ~(1 << senders[i]);
      low[word] &= others;
      high[word] &= others;
      receivers[word] &= others;
    }
  }
}

/** Neighbourhoods as the rows of a matrix, so that a word is finished for all senders before the next is begun. */
function byMatrix({ neighbours }: Network): Broadcast {
  const words = (neighbours.length + 31) >> 5;
  const matrix = new Int32Array(neighbours.length * words);
  const packed = new Uint8Array(neighbours.length);
  return (senders, jammed, anything, tooMuch) => {
    for (let i = 0; i < senders.length; i++) {
      const v = senders[i];
      if (packed[v] === 0) matrix.set(nodeSet(neighbours.length, neighbours[v]), v * words);
      packed[v] = 1;
    }
    const rows = matrix;
    const width = words | 0;
    for (let word = 0; word < width; word++) {
      let once = jammed[word];
      let twice = once;
      for (let i = 0; i < senders.length; i++) {
        const bits = rows[(Math.imul(senders[i], width) + word) | 0];
        twice |= once & bits;
        once |= bits;
      }
      anything[word] = once;
      tooMuch[word] = twice;
    }
  };
}

/** Straight from the neighbour lists: in a large network a node's neighbours seldom share a word. */
function byLists({ neighbours }: Network): Broadcast {
  return (senders, jammed, anything, tooMuch) => {
    anything.set(jammed);
    tooMuch.set(jammed);
    for (const sender of senders) {
      const around = neighbours[sender];
      for (let i = 0; i < around.length; i++) {
        const word = around[i] >> 5;
        const bit = 1 << around[i];
        const heard = anything[word];
        tooMuch[word] |= heard & bit;
        anything[word] = heard | bit;
      }
    }
  };
}
