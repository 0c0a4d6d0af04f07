import type { State } from './levels.ts';

const FLOAT = new Float64Array(1);
const FLOAT_HALVES = new Int32Array(FLOAT.buffer);

/** `Object.is`, but for NaN, in a form that the compiler need not call out for. */
const same = (a: unknown, b: unknown): boolean =>
  typeof a === 'number' && typeof b === 'number' ? a === b && (a !== 0 || 1 / a === 1 / b) : a === b;

/** Numbers the shapes of states from 1, as they turn up. A shape is all of a state but its level. */
export class Shapes {
  readonly #levelField: string;
  readonly #fields: readonly string[];
  readonly #levelAt: number;
  readonly #samples: State[] = [{}];
  /** Shape after shape, the value of each field. */
  readonly #values: unknown[];
  readonly #byHash = new Map<number, number>();

  /** States must have the fields of `initial`, in its order. */
  constructor(initial: State, levelField: string) {
    this.#levelField = levelField;
    this.#fields = Object.keys(initial);
    this.#levelAt = this.#fields.indexOf(levelField);
    this.#values = this.#fields.map(() => undefined);
  }

  /** The number of the shape of a state at this level; undefined if the state cannot be rebuilt from the two. */
  numberOf(state: State, level: number): number | undefined {
    if (Object.getPrototypeOf(state) !== Object.prototype) return undefined;
    let hash = this.#hash(state);
    for (let shape = this.#byHash.get(hash); shape !== undefined; shape = this.#byHash.get(++hash)) {
      if (this.matches(state, shape, level)) return shape;
    }
    const shape = this.#samples.length;
    const fields = this.#fields;
    for (let at = 0; at < fields.length; at++) this.#values[shape * fields.length + at] = state[fields[at]];
    if (!this.matches(state, shape, level)) return undefined;
    this.#byHash.set(hash, shape);
    this.#samples.push(state);
    return shape;
  }

  /** A new state with this shape and level. */
  build(shape: number, level: number): Record<string, unknown> {
    const state = { ...this.#samples[shape] };
    state[this.#levelField] = level;
    return state;
  }

  matches(state: State, shape: number, level: number): boolean {
    const fields = this.#fields;
    const first = shape * fields.length;
    let at = 0;
    for (const field in state) {
      const expected = at === this.#levelAt ? level : this.#values[first + at];
      if (field !== fields[at] || !same(state[field], expected)) return false;
      at++;
    }
    return at === fields.length;
  }

  #hash(state: State): number {
    let hash = 0;
    for (const field in state) {
      FLOAT[0] = field === this.#levelField ? 0 : Number(state[field]);
      hash = Math.imul(hash ^ (hash >>> 15) ^ FLOAT_HALVES[0], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ FLOAT_HALVES[1], 0x9e3779b1);
    }
    return hash >> 2;
  }
}
