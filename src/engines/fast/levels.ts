import type { Protocol } from '../../model/protocol.ts';

export type State = Readonly<Record<string, unknown>>;

/** Levels from here on are not remembered, so memory does not grow with the rounds. */
const LEVEL_LIMIT = 1 << 22;
const UNKNOWN = -1;
const NEEDS_MORE = -2;

/**
 * Remembers sending probabilities by level. The level is the field that `sendProbability` reads, where that is a whole
 * number. A pure function that read only that field gives the same answer for every state with the same value there,
 * so each level is tried once behind a proxy, and remembered if nothing else was read.
 */
export class Levels {
  /** The first field read in the initial state. If none is, this names no field, and no state has a level. */
  readonly field: string;
  /** The probability at each level that `of` has returned. */
  known = new Float64Array(0);
  readonly #protocol: Protocol;
  readonly #read: (string | symbol)[] = [];
  readonly #watcher: ProxyHandler<State>;

  constructor(protocol: Protocol) {
    const noting = <T>(key: string | symbol, answer: T): T => {
      this.#read.push(key);
      return answer;
    };
    this.#protocol = protocol;
    this.#watcher = {
      get: (target, key) => noting(key, target[key as string]),
      has: (target, key) => noting(key, key in target),
      getOwnPropertyDescriptor: (target, key) => noting(key, Reflect.getOwnPropertyDescriptor(target, key)),
      ownKeys: (target) => noting(Symbol.iterator, Reflect.ownKeys(target)),
    };
    this.#watch(protocol.initial as State);
    this.field = String(this.#read[0]);
  }

  /** The state's level if that alone decides its probability, or else −1. */
  of(state: State): number {
    const level = state[this.field];
    if (typeof level !== 'number' || !(level >= 0 && level < LEVEL_LIMIT && (level | 0) === level)) return -1;
    if (level >= this.known.length || this.known[level] === UNKNOWN) this.#learn(state, level);
    return this.known[level] >= 0 ? level | 0 : -1;
  }

  probability(state: State): number {
    const level = this.of(state);
    return level < 0 ? this.#protocol.sendProbability(state) : this.known[level];
  }

  #learn(state: State, level: number): void {
    if (level >= this.known.length) {
      const grown = new Float64Array(Math.min(2 * level + 128, LEVEL_LIMIT)).fill(UNKNOWN);
      grown.set(this.known);
      this.known = grown;
    }
    const probability = this.#watch(state);
    this.known[level] = this.#read.every((key) => key === this.field) ? probability : NEEDS_MORE;
  }

  #watch(state: State): number {
    this.#read.length = 0;
    try {
      return this.#protocol.sendProbability(new Proxy(state, this.#watcher));
    } catch {
      // If it was not the proxy that it minded, the plain call will throw too.
      return NEEDS_MORE;
    }
  }
}
