import type { Random } from './stream.ts';

/** The coins that settle most draws. With this many the table takes 32 kB, and a few draws in a hundred need more. */
export const SAMPLER_BITS = 14;
const CELLS = 1 << SAMPLER_BITS;
const UNSEEN = 0;
const MIXED = 1;
/** A cell that is neither holds its value plus this. */
const OFFSET = 2;
const BELOW_ONE = 1 - 2 ** -53;

/**
 * Draws whole numbers under 65,534 by inverting their distribution function. The first digits of a uniform number
 * pick a cell of [0, 1). Most cells have one value throughout, which is remembered; in the others more digits decide.
 * Neither a draw nor the coins it takes depend on what is remembered, so runs may share a sampler.
 */
export class Sampler {
  readonly #cells = new Uint16Array(CELLS);
  readonly #quantile: (uniform: number) => number;

  /** `quantile` must never fall as its argument rises. */
  constructor(quantile: (uniform: number) => number) {
    this.#quantile = quantile;
  }

  /** Uses the lowest `SAMPLER_BITS` of `coins`, and `random` if they are too few. */
  draw(coins: number, random: Random): number {
    const cell = coins & (CELLS - 1);
    const known = this.#cells[cell];
    return known >= OFFSET ? known - OFFSET : this.#refine(cell, random) | 0;
  }

  #refine(cell: number, random: Random): number {
    if (this.#cells[cell] === UNSEEN) {
      const value = this.#at(cell);
      this.#cells[cell] = value === this.#at(cell + 1) ? value + OFFSET : MIXED;
    }
    return this.#cells[cell] === MIXED ? this.#at(cell + random.uniform()) : this.#cells[cell] - OFFSET;
  }

  #at(position: number): number {
    return this.#quantile(Math.min(position / CELLS, BELOW_ONE));
  }
}

/** Samplers by a parameter. The latest is kept, as short runs come in a row and would each spend their time filling one. */
export function samplers(quantile: (parameter: number, uniform: number) => number): (parameter: number) => Sampler {
  let latest: { parameter: number; sampler: Sampler } | undefined;
  return (parameter) => {
    if (latest?.parameter !== parameter) latest = { parameter, sampler: new Sampler((u) => quantile(parameter, u)) };
    return latest.sampler;
  };
}
