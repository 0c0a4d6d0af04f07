/** A table of more values than this would take too much memory. */
const MOST_VALUES = 1 << 22;
/** How far the table reaches beyond the levels in use: this many, and a share of their spread. */
const MARGIN = 128;
const SHARE = 1 / 4;

/**
 * p by level, where the level is the one whole field that `sendProbability` reads. Every level from `lowest` to
 * `highest` has been tried. Those below `first` all gave the first value and those past the last all gave the last, so
 * the table stops growing once p has sunk to 0.
 */
export class Levels {
  values: number[] = [];
  first = 0;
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

  #append(level: number, p: number): boolean {
    const { values } = this;
    const last = values[values.length - 1];
    if (values.length === 0 || (values.length === 1 && Object.is(p, last))) [this.first, values[0]] = [level, p];
    else if (!Object.is(p, last)) {
      if (level - this.first >= MOST_VALUES) return false;
      while (values.length < level - this.first) values.push(last);
      values.push(p);
    }
    return true;
  }
}
