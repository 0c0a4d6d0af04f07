import { OBSERVATIONS, type Protocol } from '../../model/protocol.ts';
import type { Signals } from './channel.ts';
import { LEVEL_LIMIT, type Levels, type State } from './levels.ts';

const SHAPE_BITS = 9;
const SHAPE_MASK = (1 << SHAPE_BITS) - 1;
/** Added by a move that is not yet known, it carries any code past the frontier. */
const UNKNOWN = LEVEL_LIMIT << SHAPE_BITS;

/** Where the move from this code on this observation is kept. Level 0, where p can rise no further, has its own. */
const slotOf = (code: number, observation: number): number =>
  ((code & SHAPE_MASK) << 3) | (((code - (SHAPE_MASK + 1)) >>> 31) << 2) | observation;

/**
 * A memo of the protocol's `step`. A state's code is its level and the number of its shape, which is the rest of it.
 * Levels climb for ever but shapes are few, so a move is stored as a difference of codes that serves every level.
 * That is never assumed: a move is compared with `step` at each level up to the frontier, and the frontier passes a
 * level only when every known move has been compared there.
 */
export class Table {
  readonly #moves = new Int32Array((SHAPE_MASK + 1) << 3).fill(UNKNOWN);
  /** Codes below this are safe to look up. */
  #frontier = 0;
  /** Calls to `step` that went into comparing. */
  spent = 0;
  readonly #protocol: Protocol;
  readonly #levels: Levels;
  readonly #field: string;
  readonly #ceiling: number;
  readonly #shapes: State[] = [];
  readonly #shapeNumbers = new Map<string, number>();
  /** The known slots for levels above 0, each with a test that its move is right at a level. */
  readonly #tests: ((level: number) => boolean)[] = [];

  constructor(protocol: Protocol, levels: Levels, field: string) {
    this.#protocol = protocol;
    this.#levels = levels;
    this.#field = field;
    this.#ceiling = protocol.sendProbability(protocol.initial);
  }

  /** The hot loop. Steps nodes from `first` on, and returns the first whose move takes `resolve`. */
  lookUp(codes: Int32Array, signals: Signals, first: number): number {
    const moves = this.#moves;
    const frontier = this.#frontier | 0;
    const nodes = codes.length | 0;
    let v = first | 0;
    while (v < nodes) {
      const end = Math.min(nodes, (v | 31) + 1) | 0;
      let low = signals.low[v >> 5] >> v;
      let high = signals.high[v >> 5] >> v;
      for (; v < end; v = (v + 1) | 0, low >>= 1, high >>= 1) {
        const code = codes[v];
        const next = (code + moves[slotOf(code, (low & 1) | ((high & 1) << 1))]) | 0;
        if (next >= frontier) return v;
        codes[v] = next;
      }
    }
    return v;
  }

  probability(code: number): number {
    return this.#levels.known[code >> SHAPE_BITS];
  }

  decode(code: number): State {
    return this.#at(this.#shapes[code & SHAPE_MASK], code >> SHAPE_BITS);
  }

  /** The state's code, now safe to look up; undefined if the table cannot serve it. */
  encode(state: State): number | undefined {
    const level = state[this.#field];
    if (typeof level !== 'number' || level >>> 0 !== level || level >= LEVEL_LIMIT) return undefined;
    const key = JSON.stringify(Object.entries(this.#at(state, 0)));
    const shape = this.#shapeNumbers.get(key) ?? this.#shapes.length;
    if (shape > SHAPE_MASK) return undefined;
    this.#shapeNumbers.set(key, shape);
    this.#shapes[shape] ??= state;
    const code = (level << SHAPE_BITS) | shape;
    return matcher(this.#shapes[shape], this.#field)(state, level) && this.#reach(code) ? code : undefined;
  }

  /** The move that a lookup could not settle; undefined if the table cannot serve it. */
  resolve(code: number, observation: number): number | undefined {
    const slot = slotOf(code, observation);
    if (this.#moves[slot] !== UNKNOWN)
      return this.#reach(code + this.#moves[slot]) ? code + this.#moves[slot] : undefined;
    const next = this.encode(this.#protocol.step(this.decode(code), OBSERVATIONS[observation]) as State);
    if (next === undefined) return undefined;
    if (code > SHAPE_MASK) {
      const test = this.#testOf(code, observation, next);
      for (let level = 1; level < this.#frontier >> SHAPE_BITS; level++) {
        if (!this.#attempt(() => test(level))) return undefined;
      }
      this.#tests.push(test);
    }
    this.#moves[slot] = next - code;
    return next;
  }

  #reach(code: number): boolean {
    for (; this.#frontier <= code; this.#frontier += SHAPE_MASK + 1) {
      const level = this.#frontier >> SHAPE_BITS;
      if (level >= LEVEL_LIMIT || !this.#attempt(() => this.#isRegular(level))) return false;
    }
    return true;
  }

  #isRegular(level: number): boolean {
    const probability = this.#levels.probability(this.#at(this.#shapes[0], level));
    const regular = probability === this.#levels.known[level] && probability <= this.#ceiling;
    return regular && this.#tests.every((test) => test(level));
  }

  #testOf(code: number, observation: number, next: number): (level: number) => boolean {
    const [protocol, field, seen] = [this.#protocol, this.#field, OBSERVATIONS[observation]];
    const from = this.decode(code) as Record<string, unknown>;
    const isExpected = matcher(this.decode(next), field);
    const climb = (next >> SHAPE_BITS) - (code >> SHAPE_BITS);
    return (level) => {
      this.spent++;
      from[field] = level;
      return level + climb >= 0 && isExpected(protocol.step(from, seen) as State, level + climb);
    };
  }

  /** Comparing tries states that no node may ever be in. If the protocol rejects one, only the table is at fault. */
  #attempt(test: () => boolean): boolean {
    try {
      return test();
    } catch {
      return false;
    }
  }

  #at(shape: State, level: number): State {
    const state = { ...shape };
    state[this.#field] = level;
    return state;
  }
}

/** Tests whether a state has this shape, field for field, and a given level. */
function matcher(shape: State, levelField: string): (state: State, level: number) => boolean {
  const fields = Object.keys(shape);
  const values = Object.values(shape);
  const levelAt = fields.indexOf(levelField);
  return (state, level) => {
    let at = 0;
    for (const field in state) {
      if (field !== fields[at] || state[field] !== (at === levelAt ? level : values[at])) return false;
      at++;
    }
    return at === fields.length;
  };
}
