import type { Random } from '../../random.ts';
import type { States } from './states.ts';

/**
 * Tosses every node's coin without visiting every node. Each is a candidate with probability `ceiling`, so the gaps
 * between candidates are geometric and can be jumped; a candidate then sends with probability p_v / `ceiling`.
 */
export class SenderCoins {
  readonly #nodes: number;
  readonly #coins: Random;
  #ceiling = Number.NaN;
  #gapScale = 0;
  /** The next candidate. A gap carries on into the next round. */
  #next = 0;

  constructor(nodes: number, coins: Random) {
    this.#nodes = nodes;
    this.#coins = coins;
  }

  toss(states: Pick<States, 'ceiling' | 'probability'>): number[] {
    const { ceiling } = states;
    if (ceiling !== this.#ceiling) {
      this.#ceiling = ceiling;
      this.#gapScale = 1 / Math.log1p(-ceiling);
      this.#next = ceiling === 0 ? Number.POSITIVE_INFINITY : this.#gap();
    }
    const senders: number[] = [];
    let v = this.#next;
    for (; v < this.#nodes; v += 1 + this.#gap()) {
      if (this.#coins.uniform() * ceiling < states.probability(v | 0)) senders.push(v | 0);
    }
    this.#next = v - this.#nodes;
    return senders;
  }

  #gap(): number {
    return Math.floor(Math.log(1 - this.#coins.uniform()) * this.#gapScale);
  }
}
