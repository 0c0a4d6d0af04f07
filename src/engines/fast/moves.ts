import type { Signals } from './channel.ts';

/** What one observation does to one shape over a range of levels: it adds `jump` to the codes `first` to `last`. */
export class Move {
  // Starting as numbers tells the compiler that these never hold anything else.
  first = 0;
  last = 0;
  jump = 0;
  /** The same for a second, narrower range. Jade has one for an idle round at level 0, where p can rise no further. */
  other: Move | undefined = undefined;

  constructor(first: number, last: number, jump: number) {
    this.first = first;
    this.last = last;
    this.jump = jump;
  }
}

export const NO_MOVE = new Move(0, -1, 0);

/** Links two moves so that the one more likely to serve is tried first. */
export function widerFirst(a: Move, b: Move): Move {
  const [wider, narrower] = a.last - a.first >= b.last - b.first ? [a, b] : [b, a];
  wider.other = narrower;
  narrower.other = undefined;
  return wider;
}

/** A shape's four moves lie side by side. */
export const slotOf = (shape: number, signal: number): number => (shape << 2) | signal;

/** Steps one node, if a move serves its code. */
export const lookUp = (codes: Int32Array, moves: readonly Move[], mask: number, v: number, signal: number): boolean => {
  const code = codes[v];
  let move: Move | undefined = moves[slotOf(code & mask, signal)];
  if (code < move.first || code > move.last) {
    move = move.other;
    if (move === undefined || code < move.first || code > move.last) return false;
  }
  codes[v] = (code + move.jump) | 0;
  return true;
};

/**
 * The hot loop: steps every node that it can, and returns the others. Four nodes a turn share the compiler's checks
 * on the arrays, so the codes must be padded to a multiple of four.
 */
export function lookUpAll(codes: Int32Array, moves: readonly Move[], shapeMask: number, signals: Signals): number[] {
  const mask = shapeMask | 0;
  const missed: number[] = [];
  for (let word = 0; word < signals.low.length; word++) {
    const low = signals.low[word];
    const high = signals.high[word];
    // Each node's two bits side by side, for the even nodes and for the odd.
    let even = (low & 0x55555555) | ((high & 0x55555555) << 1);
    let odd = ((low >> 1) & 0x55555555) | (high & ~0x55555555);
    const end = Math.min(codes.length, (word + 1) << 5) | 0;
    let misses = 0;
    for (let v = word << 5; v < end; v = (v + 4) | 0, even >>= 4, odd >>= 4) {
      if (!lookUp(codes, moves, mask, v, even & 3)) misses |= 1 << v;
      if (!lookUp(codes, moves, mask, v | 1, odd & 3)) misses |= 2 << v;
      if (!lookUp(codes, moves, mask, v | 2, (even >> 2) & 3)) misses |= 4 << v;
      if (!lookUp(codes, moves, mask, v | 3, (odd >> 2) & 3)) misses |= 8 << v;
    }
    for (; misses !== 0; misses &= misses - 1) missed.push((word << 5) | (31 - Math.clz32(misses & -misses)));
  }
  return missed;
}
