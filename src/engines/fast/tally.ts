import type { NodeSet } from '../../node-set.ts';

/** The most that a byte can count. */
const BATCH = 255;
const LOW_BITS = 0x01010101;

/** Counts how often each node was in a set. Sets are logged, and added up in batches, four nodes to an addition. */
export class Tally {
  readonly #log: Int32Array;
  readonly #counts: Int32Array;
  readonly #words: number;
  #logged = 0;

  constructor(words: number) {
    this.#words = words;
    this.#log = new Int32Array(words * BATCH);
    this.#counts = new Int32Array(words * 32);
  }

  add(set: NodeSet): void {
    const log = this.#log;
    const start = this.#logged;
    for (let word = 0; word < set.length; word++) log[start + word] = set[word];
    this.#logged += set.length;
    if (this.#logged === log.length) this.#addUp();
  }

  count(v: number): number {
    if (this.#logged > 0) this.#addUp();
    return this.#counts[v];
  }

  #addUp(): void {
    const [log, logged, words, counts] = [this.#log, this.#logged, this.#words, this.#counts];
    for (let word = 0; word < words; word++) {
      for (let bit = 0; bit < 8; bit += 2) {
        let even = 0;
        let odd = 0;
        for (let at = word; at < logged; at += words) {
          const bits = log[at] >> bit;
          even = (even + (bits & LOW_BITS)) | 0;
          odd = (odd + ((bits >> 1) & LOW_BITS)) | 0;
        }
        for (let shift = 0; shift < 32; shift += 8) {
          counts[word * 32 + bit + shift] += (even >>> shift) & 255;
          counts[word * 32 + bit + shift + 1] += (odd >>> shift) & 255;
        }
      }
    }
    this.#logged = 0;
  }
}
