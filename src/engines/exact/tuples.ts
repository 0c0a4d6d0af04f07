/** Numbers tuples of integers in the order in which they first come. A `Map` holds too few, and too slowly. */
export class Tuples {
  size = 0;
  readonly #width: number;
  #entries: Int32Array;
  /** Open addressing, at most half full. A slot holds a tuple's number plus 1, or 0. */
  #slots = new Int32Array(16);

  constructor(width: number) {
    this.#width = width;
    this.#entries = new Int32Array(8 * width);
  }

  /** The tuple's number, or −1 if it was never added. */
  find(tuple: Int32Array): number {
    return this.#slots[this.#slotOf(tuple)] - 1;
  }

  /** The tuple's number, which is the next one if it is new. */
  add(tuple: Int32Array): number {
    const slot = this.#slotOf(tuple);
    if (this.#slots[slot] !== 0) return this.#slots[slot] - 1;
    this.#entries.set(tuple, this.size * this.#width);
    this.#slots[slot] = ++this.size;
    if (2 * this.size === this.#slots.length) this.#grow();
    return this.size - 1;
  }

  read(index: number, into: Int32Array): Int32Array {
    for (let i = 0; i < this.#width; i++) into[i] = this.#entries[index * this.#width + i];
    return into;
  }

  #slotOf(tuple: Int32Array): number {
    const width = this.#width;
    const entries = this.#entries;
    const slots = this.#slots;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ tuple[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const start = (slots[slot] - 1) * width;
      let same = 0;
      while (same < width && entries[start + same] === tuple[same]) same++;
      if (same === width) return slot;
    }
  }

  #grow(): void {
    const entries = new Int32Array(2 * this.#entries.length);
    entries.set(this.#entries);
    this.#entries = entries;
    this.#slots = new Int32Array(2 * this.#slots.length);
    const tuple = new Int32Array(this.#width);
    for (let index = 0; index < this.size; index++) this.#slots[this.#slotOf(this.read(index, tuple))] = index + 1;
  }
}
