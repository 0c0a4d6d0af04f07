import type { Random } from '../../random.ts';
import { SAMPLER_BITS, samplers } from '../../sampler.ts';

export interface Probabilities {
  /** The highest sending probability that any node has had. */
  readonly ceiling: number;
  probability(v: number): number;
}

/** Candidates are at least this frequent, which keeps every gap within a sampler's range. */
const LOWEST_RATE = 2 ** -10;
/** A new rate needs a new sampler, so a ceiling that creeps up is overtaken by this factor. */
const RATE_STEP = 1.25;
/** A candidate takes one word of coins. What its gap leaves of that word has this many values. */
const TICKETS = 2 ** (32 - SAMPLER_BITS);

const gapsAt = samplers((rate, uniform) => Math.floor(Math.log1p(-uniform) / Math.log1p(-rate)));

/**
 * Tosses every node's coin without visiting every node. Each is a candidate at one rate, no lower than any p_v, so the
 * gaps between candidates are geometric and can be jumped. A candidate then sends with probability p_v / rate.
 */
export class SenderCoins {
  readonly #nodes: number;
  readonly #coins: Random;
  #rate: number;
  #gaps: ReturnType<typeof gapsAt>;
  /** The next candidate. A gap carries on into the next round. */
  #next: number;

  constructor(nodes: number, coins: Random, ceiling: number) {
    this.#nodes = nodes;
    this.#coins = coins;
    this.#rate = Math.min(Math.max(ceiling, LOWEST_RATE), 1);
    this.#gaps = gapsAt(this.#rate);
    this.#next = this.#gaps.draw(coins.word(), coins);
  }

  toss(states: Probabilities): number[] {
    const coins = this.#coins;
    if (states.ceiling > this.#rate && this.#rate < 1) {
      this.#rate = Math.min(Math.max(states.ceiling, this.#rate * RATE_STEP), 1);
      this.#gaps = gapsAt(this.#rate);
      this.#next = this.#gaps.draw(coins.word(), coins);
    }
    const gaps = this.#gaps;
    const nodes = this.#nodes;
    const senders: number[] = [];
    const scale = TICKETS / this.#rate;
    let v = this.#next;
    while (v < nodes) {
      const word = coins.word();
      // The ticket is the whole part of a uniform number. Its fraction is drawn only when that would decide.
      const margin = states.probability(v) * scale - (word >>> SAMPLER_BITS);
      if (margin > 0 && (margin >= 1 || coins.uniform() < margin)) senders.push(v);
      v += 1 + gaps.draw(word, coins);
    }
    this.#next = v - nodes;
    return senders;
  }
}
