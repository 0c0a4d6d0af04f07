/** A table of more values than this would take too much memory. */
const MOST_VALUES = 1 << 22;
/** How far the table reaches beyond the levels in use: this many, and a share of their spread. */
const MARGIN = 128;
const SHARE = 1 / 4;

/**
 * p by level, where the level is the one whole field that `sendProbability` reads. Every level from `lowest` to
 * `highest` has been tried. Those past the last value all gave that one, so the table stops growing
 * once p has sunk to 0.
 */
export class Levels {
  values: number[] = [];
  lowest = Number.POSITIVE_INFINITY;
  highest = Number.NEGATIVE_INFINITY;
  readonly #probabilityAt: (level: number) => number;

  constructor(probabilityAt: (level: number) => number) {
    this.#probabilityAt = probabilityAt;
  }

  /** Takes in these levels, unless p is above the rate, or no probability, at one between them. */
  cover(least: number, most: number, rate: number): boolean {
    const isSafe = (p: number): boolean => p >= 0 && p <= rate;
    const reach = MARGIN + Math.floor((most - least) * SHARE);
    if (least < this.lowest) {
      const goal = least - Math.max(reach, this.highest - this.lowest);
      for (this.lowest = least; this.lowest > goal && isSafe(this.#probabilityAt(this.lowest - 1)); ) this.lowest--;
      [this.values, this.highest] = [[], this.lowest - 1];
    }
    const goal = most + Math.max(reach, Math.floor((most - this.lowest) * SHARE));
    for (let level = this.highest + 1; level <= goal; this.highest = level++) {
      const p = this.#probabilityAt(level);
      if (!isSafe(p) || !this.#append(level, p)) break;
    }
    return this.highest >= most;
  }

  spans(least: number, most: number): boolean {
    return this.lowest <= least && most <= this.highest;
  }

  #append(level: number, p: number): boolean {
    const { values } = this;
    const last = values[values.length - 1];
    if (Object.is(p, last)) return true;
    if (level - this.lowest >= MOST_VALUES) return false;
    while (values.length < level - this.lowest) values.push(last);
    values.push(p);
    return true;
  }
}
