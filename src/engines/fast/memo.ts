// For a protocol that cannot be compiled. Its states are numbered as they turn up, and each call is made only once.

import { has, type NodeSet } from '../../model/node-set.ts';
import { OBSERVATIONS, type Protocol } from '../../model/protocol.ts';
import type { State } from './planner.ts';

/** With this many records, some 50 MB, it starts afresh. */
const MOST_RECORDS = 1 << 18;
/** A miss costs a few plain steps. It may have so many, and this share of all steps. */
const FREE_MISSES = 20_000;
const SHARE_OF_MISSES = 1 / 3;

const FLOAT = new Float64Array(1);
const HALVES = new Int32Array(FLOAT.buffer);

function hashOf(record: State): number {
  let hash = 0;
  for (const field in record) {
    FLOAT[0] = Number(record[field]);
    hash = Math.imul(hash ^ (hash >>> 15) ^ HALVES[0], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ HALVES[1], 0x9e3779b1);
  }
  return hash >> 2;
}

function isAlike(a: State, b: State): boolean {
  for (const field in a) if (!Object.is(a[field], b[field])) return false;
  for (const field in b) if (!(field in a)) return false;
  return true;
}

export type Signals = readonly [received: NodeSet, sent: NodeSet, idle: NodeSet];

/** An index of `OBSERVATIONS`. */
function seenBy(signals: Signals, v: number): number {
  return has(signals[0], v) ? 2 : has(signals[1], v) ? 0 : has(signals[2], v) ? 1 : 3;
}

/** Steps the nodes from `v` on while their moves are known, and gives the first for which it is not. */
function follow(
  moves: Int32Array,
  known: Float64Array,
  signals: Signals,
  numbers: Int32Array,
  p: Float64Array,
  from: number,
): number {
  let v = from;
  while (v < numbers.length) {
    const sent = signals[1][v >> 5];
    const low = ~(sent | signals[0][v >> 5]);
    const high = ~(sent | signals[2][v >> 5]);
    for (const end = Math.min(numbers.length, (v | 31) + 1); v < end; v++) {
      const next = moves[(numbers[v] << 2) | ((low >> v) & 1) | (((high >> v) & 1) << 1)];
      if (next === 0) return v;
      numbers[v] = next;
      p[v] = known[next];
    }
  }
  return v;
}

export class Memo {
  /** The highest p of any state that a node has been in. */
  ceiling = 0;
  readonly #protocol: Protocol;
  readonly #numbers: Int32Array;
  /** States and messages. None has the number 0, which stands for "not known". */
  #records: State[] = [{}];
  readonly #byHash = new Map<number, number>();
  #probabilities = new Float64Array(256);
  /** By the state's number and the observation. */
  #moves = new Int32Array(4 * 256);
  /** By the numbers of the state and of the message that it receives. */
  readonly #receptions = new Map<number, number>();
  readonly #messages = new Map<number, number>();
  #allowance = FREE_MISSES;

  constructor(protocol: Protocol, states: readonly State[]) {
    this.#protocol = protocol;
    this.#numbers = Int32Array.from(states, (state) => this.#numberOfState(state));
  }

  get pays(): boolean {
    return this.#allowance > 0 && this.#numbers.length < MOST_RECORDS / 4;
  }

  state(v: number): State {
    return this.#records[this.#numbers[v]];
  }

  /** Steps every node and lists its p. `senderOf` is given if messages have content; a sender past these nodes is `held`. */
  step(signals: Signals, probabilities: Float64Array, senderOf?: Int32Array, held?: State): void {
    if (this.#records.length > MOST_RECORDS) this.#startAfresh();
    const numbers = this.#numbers;
    const before = senderOf && numbers.slice();
    for (let v = 0; v < numbers.length; v++) {
      v = follow(this.#moves, this.#probabilities, signals, numbers, probabilities, v);
      if (v === numbers.length) break;
      const seen = seenBy(signals, v);
      numbers[v] =
        before && seen === 2
          ? this.#receive(numbers[v], before[senderOf[v]] ?? this.#numberOf(held as State))
          : this.#move(numbers[v], seen);
      probabilities[v] = this.#probabilities[numbers[v]];
    }

    this.#allowance += numbers.length * SHARE_OF_MISSES;
  }

  #move(from: number, seen: number): number {
    const to = this.#numberOfState(this.#protocol.step(this.#records[from], OBSERVATIONS[seen]) as State);
    this.#moves[4 * from + seen] = to;
    return to;
  }

  #receive(from: number, sender: number): number {
    const message =
      this.#messages.get(sender) ?? this.#numberOf(this.#protocol.message?.(this.#records[sender]) as State);
    this.#messages.set(sender, message);
    const key = from * 2 * MOST_RECORDS + message;
    let to = this.#receptions.get(key);
    if (to === undefined) {
      if (this.#receptions.size > MOST_RECORDS) this.#receptions.clear();
      to = this.#numberOfState(this.#protocol.step(this.#records[from], 'received', this.#records[message]) as State);
      this.#receptions.set(key, to);
    }
    return to;
  }

  #numberOf(record: State): number {
    let hash = hashOf(record);
    for (let found = this.#byHash.get(hash); found; found = this.#byHash.get(++hash))
      if (isAlike(record, this.#records[found])) return found;
    const number = this.#records.push(record) - 1;
    this.#byHash.set(hash, number);
    if (number === this.#probabilities.length) {
      const [probabilities, moves] = [this.#probabilities, this.#moves];
      [this.#probabilities, this.#moves] = [new Float64Array(2 * number), new Int32Array(8 * number)];
      this.#probabilities.set(probabilities);
      this.#moves.set(moves);
    }
    this.#probabilities[number] = Number.NaN;
    return number;
  }

  #numberOfState(state: State): number {
    this.#allowance--;
    const number = this.#numberOf(state);
    if (Number.isNaN(this.#probabilities[number])) {
      this.#probabilities[number] = this.#protocol.sendProbability(state);
      this.ceiling = Math.max(this.ceiling, this.#probabilities[number]);
    }
    return number;
  }

  #startAfresh(): void {
    const states = Array.from(this.#numbers, (number) => this.#records[number]);
    this.#records = [{}];
    this.#moves.fill(0);
    for (const map of [this.#byHash, this.#receptions, this.#messages]) map.clear();
    this.#numbers.set(states.map((state) => this.#numberOfState(state)));
  }
}
