import type { NodeSet } from '../../node-set.ts';

/** The most that four bits can count, and the most batches of that many that eight can. */
const BATCH = 15;
const BATCHES = 17;
const NIBBLES = 0x11111111;
const LOW_HALVES = 0x0f0f0f0f;

/**
 * Counts how often each node was in a set. Sets are logged; a batch of them is added up in four-bit counters, eight
 * nodes to an addition; those spill into bytes, and the bytes, rarely, into whole words.
 */
export class Tally {
  readonly #words: number;
  readonly #log: Int32Array;
  /** Byte b of entry 8w + k counts node 32w + 8b + k. */
  readonly #bytes: Int32Array;
  readonly #counts: Int32Array;
  #logged = 0;
  #batches = 0;

  constructor(words: number) {
    this.#words = words;
    this.#log = new Int32Array(words * BATCH);
    this.#bytes = new Int32Array(words * 8);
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
    return this.#counts[v] + this.#byte(v);
  }

  #byte(v: number): number {
    return (this.#bytes[((v >> 5) << 3) | (v & 7)] >> (v & 24)) & 255;
  }

  #addUp(): void {
    const log = this.#log;
    const logged = this.#logged | 0;
    const words = this.#words | 0;
    for (let word = 0; word < words; word++) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let at = word; at < logged; at += words) {
        const bits = log[at];
        a = (a + (bits & NIBBLES)) | 0;
        b = (b + ((bits >> 1) & NIBBLES)) | 0;
        c = (c + ((bits >> 2) & NIBBLES)) | 0;
        d = (d + ((bits >> 3) & NIBBLES)) | 0;
      }
      this.#spill(8 * word, a);
      this.#spill(8 * word + 1, b);
      this.#spill(8 * word + 2, c);
      this.#spill(8 * word + 3, d);
    }
    this.#logged = 0;
    if (++this.#batches < BATCHES) return;
    for (let v = 0; v < this.#counts.length; v++) this.#counts[v] += this.#byte(v);
    this.#bytes.fill(0);
    this.#batches = 0;
  }

  #spill(entry: number, nibbles: number): void {
    this.#bytes[entry] += nibbles & LOW_HALVES;
    this.#bytes[entry + 4] += (nibbles >> 4) & LOW_HALVES;
  }
}
