import type { Protocol } from '../../model/protocol.ts';

export type State = Readonly<Record<string, unknown>>;

/** Levels from here on are not remembered, so memory does not grow with the rounds. */
export const LEVEL_LIMIT = 1 << 21;

/**
 * Remembers sending probabilities by level. The level is whichever whole-number field `sendProbability` reads.
 * A pure function that read only that field gives the same answer for every state with the same value there, so each
 * level is tried once behind a proxy, and remembered if nothing else was read.
 */
export class Levels {
  /** The name of the level, where the protocol has one. */
  readonly field: string | undefined;
  /** By level: the probability, −1 where it takes more than the level, and NaN where that is not yet known. */
  known = new Float64Array(0);
  readonly #protocol: Protocol;

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
    const [field, ...others] = this.#watch(protocol.initial as State).read;
    if (others.length === 0 && Number.isInteger((protocol.initial as State)[field])) this.field = field;
  }

  probability(state: State): number {
    const level = this.field === undefined ? undefined : state[this.field];
    if (typeof level === 'number' && level >>> 0 === level && level < LEVEL_LIMIT) {
      if (level >= this.known.length || Number.isNaN(this.known[level])) this.#learn(state, level);
      if (this.known[level] >= 0) return this.known[level];
    }
    return this.#protocol.sendProbability(state);
  }

  #learn(state: State, level: number): void {
    if (level >= this.known.length) {
      const grown = new Float64Array(Math.min(2 * level + 256, LEVEL_LIMIT)).fill(Number.NaN);
      grown.set(this.known);
      this.known = grown;
    }
    const { probability, read } = this.#watch(state);
    this.known[level] = read.every((field) => field === this.field) ? probability : -1;
  }

  #watch(state: State): { probability: number; read: string[] } {
    const read = new Set<string>();
    const noting = <T>(key: string | symbol, answer: T): T => {
      read.add(String(key));
      return answer;
    };
    const watched = new Proxy(state, {
      get: (target, key) => noting(key, Reflect.get(target, key)),
      has: (target, key) => noting(key, Reflect.has(target, key)),
      getOwnPropertyDescriptor: (target, key) => noting(key, Reflect.getOwnPropertyDescriptor(target, key)),
      ownKeys: (target) => noting('every key', Reflect.ownKeys(target)),
    });
    return { probability: this.#protocol.sendProbability(watched), read: [...read] };
  }
}
