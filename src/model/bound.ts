import { type Ratio, toFraction } from './ratio.ts';

/** (T, 1−ε): at every node, of any w ≥ T rounds in a row at most (1−ε)w are jammed. */
export interface Bound<Whole = number> {
  /** T */
  readonly window: Whole;
  readonly epsilon: Ratio;
}

/** Rounds `from` to `to`, inclusive and counted from 1. */
export type Span<Whole = number> = readonly [from: Whole, to: Whole];

/** A window that holds more jammed rounds than the bound allows. */
export interface Excess {
  readonly from: bigint;
  readonly to: bigint;
  readonly jammed: bigint;
}

/**
 * A window that breaks the bound at a node that is jammed in these spans (in order, disjoint) and never again.
 *
 * If any window does, then one does that starts where a span starts, and is either exactly T long or ends where a
 * span ends. One pass tries both kinds, so the time is linear in the spans however long they are.
 * `credit` is allowance saved elsewhere in the window, in rounds times the denominator of ε.
 */
export function findExcess(
  spans: readonly Span<number | bigint>[],
  bound: Bound<number | bigint>,
  credit = 0n,
): Excess | undefined {
  const [free, all] = toFraction(bound.epsilon);
  const window = BigInt(bound.window);
  const starts = spans.map(([from]) => BigInt(from));
  const ends = spans.map(([, to]) => BigInt(to));
  const jammedBefore = [0n];
  for (const i of spans.keys()) jammedBefore.push(jammedBefore[i] + ends[i] - starts[i] + 1n);

  const overshoot = ({ from, to, jammed }: Excess): bigint => all * jammed - (all - free) * (to - from + 1n) - credit;
  const stretch = (first: number, last: number, to = ends[last]): Excess => {
    const cutOff = ends[last] > to ? ends[last] - to : 0n;
    return { from: starts[first], to, jammed: jammedBefore[last + 1] - jammedBefore[first] - cutOff };
  };

  for (let first = 0, last = 0; first < spans.length; first++) {
    const to = starts[first] + window - 1n;
    while (last + 1 < spans.length && starts[last + 1] <= to) last++;
    if (overshoot(stretch(first, last, to)) > 0n) return stretch(first, last, to);
  }
  for (let last = 0, first = 0, worst = 0; last < spans.length; last++) {
    for (; first <= last && starts[first] + window - 1n <= ends[last]; first++) {
      if (overshoot(stretch(first, last)) > overshoot(stretch(worst, last))) worst = first;
    }
    if (first > 0 && overshoot(stretch(worst, last)) > 0n) return stretch(worst, last);
  }
  return undefined;
}

/** The same for spans within 1…`period` that repeat for ever. */
export function findPeriodicExcess(
  spans: readonly Span<number | bigint>[],
  period: number | bigint,
  bound: Bound<number | bigint>,
): Excess | undefined {
  const [free, all] = toFraction(bound.epsilon);
  const [length, window] = [BigInt(period), BigInt(bound.window)];
  const jammed = spans.reduce((sum, [from, to]) => sum + BigInt(to) - BigInt(from) + 1n, 0n);
  const spare = (all - free) * length - all * jammed;
  const whole = (window + length - 1n) / length;
  if (spare < 0n) return { from: 1n, to: whole * length, jammed: whole * jammed };
  // A whole period adds no excess, so windows under T + period decide. Each holds `skipped` whole periods, whose
  // spare allowance is known; three copies of the period hold the rest of it, wherever it starts.
  const skipped = whole - 1n;
  const copies = [0n, 1n, 2n].flatMap((copy) =>
    spans.map(([from, to]): Span<bigint> => [BigInt(from) + copy * length, BigInt(to) + copy * length]),
  );
  const rest = findExcess(copies, { ...bound, window: window - skipped * length }, skipped * spare);
  return rest && { from: rest.from, to: rest.to + skipped * length, jammed: rest.jammed + skipped * jammed };
}

/** The spans of the rounds that are marked. */
export function spansOf(jammed: readonly boolean[]): Span[] {
  const spans: [number, number][] = [];
  jammed.forEach((marked, t) => {
    if (marked && jammed[t - 1]) spans[spans.length - 1][1] = t + 1;
    else if (marked) spans.push([t + 1, t + 1]);
  });
  return spans;
}
