import { SAMPLER_BITS, samplers } from '../../random/sampler.ts';
import type { Random } from '../../random/stream.ts';

/** Candidates are at least this frequent, which keeps every gap within a sampler's range. */
const LOWEST_RATE = 2 ** -10;
/** A new rate needs a new sampler, so a ceiling that creeps up is overtaken by this factor. */
const RATE_STEP = 1.25;
/** A candidate takes one word of coins. What its gap leaves of that word has this many values. */
const TICKETS = 2 ** (32 - SAMPLER_BITS);

/** The rate once the highest p is `ceiling`. It is 0 before the first round. */
export function rateFor(ceiling: number, rate: number): number {
  if (rate > 0 && ceiling <= rate) return rate;
  return Math.min(Math.max(ceiling, rate * RATE_STEP, LOWEST_RATE), 1);
}

const gapAt = (rate: number, uniform: number): number => Math.floor(Math.log1p(-uniform) / Math.log1p(-rate));

const gapsAt = samplers(gapAt);

/**
 * Tosses every node's coin without a coin for every node. Each is a candidate at one rate, no lower than any p_v, so the
 * gaps between candidates are geometric and can be jumped. A candidate then sends with probability p_v / rate.
 */
export class SenderCoins {
  readonly #coins: Random;
  #rate = 0;
  /** The next candidate. A gap carries on into the next round. */
  #next = 0;

  constructor(coins: Random) {
    this.#coins = coins;
  }

  toss(probabilities: Float64Array): number[] {
    const coins = this.#coins;
    const rate = rateFor(
      probabilities.reduce((most, p) => Math.max(most, p), 0),
      this.#rate,
    );
    const gaps = gapsAt(rate);
    let v = rate === this.#rate ? this.#next : gaps.draw(coins.word(), coins);
    const senders: number[] = [];
    while (v < probabilities.length) {
      const word = coins.word();
      // The ticket is the whole part of a uniform number. Its fraction is drawn only when that would decide.
      const margin = probabilities[v] * (TICKETS / rate) - (word >>> SAMPLER_BITS);
      if (margin > 0 && (margin >= 1 || coins.uniform() < margin)) senders.push(v);
      v += 1 + gaps.draw(word, coins);
    }
    [this.#rate, this.#next] = [rate, v - probabilities.length];
    return senders;
  }
}
