// A set of states, or of lists of them, by their contents. A text for each would cost more than the steps that make them.

type Value = number | boolean | { readonly [field: string]: Value };

/** Fractions are cut to 12 digits. Otherwise a stored p would be a new state for every order of its rises and cuts. */
const cut = (value: number | boolean): number | boolean =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;

const DOUBLE = new Float64Array(1);
const WORDS = new Int32Array(DOUBLE.buffer);

function hashOf(value: Value, before: number): number {
  let hash = before;
  if (typeof value === 'object') {
    for (const field in value) hash = hashOf(value[field], hash);
    return hash;
  }
  DOUBLE[0] = Number(cut(value)) + 0;
  hash = Math.imul(hash ^ WORDS[0] ^ WORDS[1], 0x9e3779b1);
  return hash ^ (hash >> 15);
}

function isAlike(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b || cut(a as number) === cut(b as number);
  let fields = 0;
  for (const field in a) {
    if (!isAlike(a[field], b[field])) return false;
    fields++;
  }
  for (const _ in b) fields--;
  return fields === 0;
}

export class StateSet {
  readonly #slots = new Map<number, readonly Value[]>();

  get size(): number {
    return this.#slots.size;
  }

  /** Whether the states were new. */
  add(states: readonly unknown[]): boolean {
    const values = states as readonly Value[];
    for (let slot = values.reduce<number>((hash, value) => hashOf(value, hash), 0) >> 2; ; slot++) {
      const known = this.#slots.get(slot);
      if (known?.every((value, i) => isAlike(value, values[i]))) return false;
      if (known) continue;
      this.#slots.set(slot, values);
      return true;
    }
  }
}
