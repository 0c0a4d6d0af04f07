import seedrandom from 'seedrandom';

/** Says which stream is meant, such as [seed, claim, trial]. Different keys give independent streams. */
export type StreamKey = readonly (string | number)[];

/** Words are made this many at a time, which keeps the generator's state in registers. */
const BATCH = 256;

/** xoshiro128**, seeded by seedrandom, whose own generator is too slow to toss every coin. */
export class Random {
  readonly #state: Int32Array;
  readonly #words = new Int32Array(BATCH);
  #used = BATCH;

  constructor(...key: StreamKey) {
    const seeder = seedrandom(JSON.stringify(key));
    this.#state = Int32Array.from({ length: 4 }, () => seeder.int32());
  }

  /** 32 fair coins. */
  word(): number {
    if (this.#used === BATCH) this.#refill();
    return this.#words[this.#used++];
  }

  /** The generator's state, for code that spends this stream in its place. */
  handOver(): Int32Array {
    if (this.#used !== BATCH) throw new Error('a stream is handed over before its first coin');
    return this.#state;
  }

  /** Uniform on [0, 1), to 53 bits. */
  uniform(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) * 2 ** -53;
  }

  /** Uniform on 0 … `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  #refill(): void {
    const state = this.#state;
    const words = this.#words;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < BATCH; i++) {
      const scrambled = Math.imul(b, 5);
      words[i] = Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state.set([a, b, c, d]);
    this.#used = 0;
  }
}
