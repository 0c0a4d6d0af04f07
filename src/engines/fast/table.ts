import { OBSERVATIONS, type Observation, type Protocol } from '../../model/protocol.ts';
import type { Signals } from './channel.ts';
import type { Levels, State } from './levels.ts';
import { lookUp, lookUpAll, Move, NO_MOVE, slotOf, widerFirst } from './moves.ts';
import { Shapes } from './shapes.ts';

/** A code starts with room for 2⁸ shapes, and grows fourfold up to 2¹⁸, which with their moves take some 110 MB. */
const FEWEST_SHAPE_BITS = 8;
const MOST_SHAPE_BITS = 18;
/** The most levels that a move gains at one miss. It bounds what is spent on a move that is never needed again. */
const STRIDE = 64;
/** In plain steps: what it costs to step a code by a call, and to make ready to check levels, each of which costs 1. */
const CALL_COST = 15;
const EXTENSION_COST = 5;
/** No state has shape 0, so code 0 can pad the codes. These moves leave it as it is. */
const PADDING_MOVES = OBSERVATIONS.map(() => new Move(0, 0, 0));

/**
 * Every node's state as a code, its level and then the number of its shape, and a memo of `step` on codes. Levels climb
 * for ever but shapes are few, so a move is stored as a difference of codes, with the range of levels where it holds.
 * That it holds is never assumed: the range takes in a level only after `step` has been called there and has agreed.
 */
export class Table {
  /** What all misses have cost, in plain steps. */
  spent = 0;
  readonly #protocol: Protocol;
  readonly #levels: Levels;
  readonly #shapes: Shapes;
  readonly #codes: Int32Array;
  readonly #moves = [...PADDING_MOVES];
  #shapeBits = FEWEST_SHAPE_BITS;

  constructor(protocol: Protocol, levels: Levels, nodes: number) {
    this.#protocol = protocol;
    this.#levels = levels;
    this.#shapes = new Shapes(protocol.initial as State, levels.field);
    this.#codes = new Int32Array((nodes + 3) & ~3);
  }

  state(v: number): State {
    return this.#shapes.build(this.#shapeOf(this.#codes[v]), this.#codes[v] >> this.#shapeBits);
  }

  probability(v: number): number {
    return this.#levels.known[this.#codes[v] >> this.#shapeBits];
  }

  /** Gives a node this state, unless no code stands for it. */
  store(v: number, state: State): boolean {
    const level = this.#levels.of(state);
    const shape = level < 0 ? undefined : this.#shapes.numberOf(state, level);
    if (shape === undefined || (shape >> this.#shapeBits > 0 && !this.#widen()) || !this.#fits(level)) return false;
    while (this.#moves.length < slotOf(shape + 1, 0)) this.#moves.push(NO_MOVE);
    this.#codes[v] = (level << this.#shapeBits) | shape;
    return true;
  }

  /** Steps every node for which a move is known, and returns the others. */
  lookUp(signals: Signals): number[] {
    return lookUpAll(this.#codes, this.#moves, this.#shapeOf(-1), signals);
  }

  /** Steps a node that `lookUp` missed, and learns from it. Fails if no code stands for the result. */
  resolve(v: number, signal: number, ceiling: number): boolean {
    // An earlier node may have taught the move in this very round.
    if (lookUp(this.#codes, this.#moves, this.#shapeOf(-1), v, signal)) return true;
    const shape = this.#shapeOf(this.#codes[v]);
    const level = this.#codes[v] >> this.#shapeBits;
    const seen = OBSERVATIONS[signal];
    const slot = slotOf(shape, signal);
    if (this.#moves[slot] !== NO_MOVE) this.#extend(this.#moves[slot], this.#codes[v], seen, ceiling);
    if (lookUp(this.#codes, this.#moves, this.#shapeOf(-1), v, signal)) return true;

    if (!this.store(v, this.#protocol.step(this.#shapes.build(shape, level), seen) as State)) return false;
    this.spent += CALL_COST;
    const code = (level << this.#shapeBits) | shape;
    const jump = this.#codes[v] - code;
    const main = this.#moves[slot];
    if (main === NO_MOVE) this.#moves[slot] = new Move(code, code, jump);
    else if (main.other?.jump === jump) {
      this.#extend(main.other, code, seen, ceiling);
      this.#moves[slot] = widerFirst(main, main.other);
    } else if (main.jump !== jump) main.other = new Move(code, code, jump);
    return true;
  }

  /** Extends a move's range to this code and beyond, by as much again as it was wide. */
  #extend(move: Move, code: number, seen: Observation, ceiling: number): void {
    const protocol = this.#protocol;
    const levels = this.#levels;
    const shapes = this.#shapes;
    const bits = this.#shapeBits;
    const direction = code > move.last ? 1 : -1;
    const edge = code > move.last ? move.last : move.first;
    const wanted = Math.min(STRIDE, ((Math.abs(code - edge) + move.last - move.first) >> bits) + 2);
    const shape = this.#shapeOf(edge + move.jump);
    const climb = ((edge + move.jump) >> bits) - (edge >> bits);
    const probe = shapes.build(this.#shapeOf(code), 0);
    let gained = 0;
    try {
      for (let level = (edge >> bits) + direction; gained < wanted; level += direction, gained++) {
        if (!this.#fits(level) || !this.#fits(level + climb)) break;
        probe[levels.field] = level;
        const result = protocol.step(probe, seen) as State;
        if (!shapes.matches(result, shape, level + climb)) break;
        // A lookup cannot raise the ceiling, so a move that would is left to plain calls.
        if (levels.of(result) < 0 || levels.known[level + climb] > ceiling) break;
      }
    } catch {
      // No node need ever be in a state that is tried here, so the protocol may refuse it. The range ends there.
    }
    this.spent += EXTENSION_COST + gained;
    if (direction > 0) move.last += gained << bits;
    else move.first -= gained << bits;
  }

  /** Gives two bits of every code from the level to the shape. Moves are learnt afresh. */
  #widen(): boolean {
    const bits = this.#shapeBits;
    const codes = this.#codes;
    if (bits === MOST_SHAPE_BITS || !codes.every((code) => this.#fits(4 * (code >> bits)))) return false;
    codes.set(codes.map((code) => ((code >> bits) << (bits + 2)) | this.#shapeOf(code)));
    this.#shapeBits += 2;
    this.#moves.fill(NO_MOVE, PADDING_MOVES.length);
    return true;
  }

  #shapeOf(code: number): number {
    return code & ((1 << this.#shapeBits) - 1);
  }

  #fits(level: number): boolean {
    return level >> (31 - this.#shapeBits) === 0;
  }
}
