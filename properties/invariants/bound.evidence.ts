import fc from 'fast-check';
import {
  type Bound,
  type Check,
  type Excess,
  findExcess,
  findPeriodicExcess,
  forAll,
  fractions,
  never,
  spansOf,
  toFraction,
  upTo,
} from '../language.ts';

const cases = fc.record({
  jammed: fc.array(fc.boolean(), { minLength: 1, maxLength: 14, size: 'max' }),
  window: fc.integer({ min: 1, max: 30 }),
  epsilon: fractions(1, 11, 12),
});

/** The definition itself: every window of T rounds or more, within the first `horizon`. */
function bruteForce(isJammed: (t: number) => boolean, horizon: number, { window, epsilon }: Bound): Set<string> {
  const [free, all] = toFraction(epsilon).map(Number);
  const broken = new Set<string>();
  for (const start of upTo(horizon)) {
    for (let length = 1, jams = 0; start + length <= horizon; length++) {
      if (isJammed(start + length - 1)) jams++;
      if (length >= window && all * jams > (all - free) * length) broken.add(`${start + 1} ${start + length} ${jams}`);
    }
  }
  return broken;
}

/** A checker must name a window that does break the bound, and must name one if any does. */
export function agreesWithBruteForce(finite: typeof findExcess, periodic: typeof findPeriodicExcess): Check {
  const isWrong = (found: Excess | undefined, broken: Set<string>): number =>
    Number(found ? !broken.has(`${found.from} ${found.to} ${found.jammed}`) : broken.size > 0);
  return forAll(
    cases,
    ({ jammed, ...bound }) => {
      const [spans, period] = [spansOf(jammed), jammed.length];
      const horizon = bound.window + 4 * period;
      return [
        never(
          'wrong answers',
          isWrong(
            finite(spans, bound),
            bruteForce((t) => jammed[t] === true, horizon, bound),
          ),
        ),
        never(
          'wrong answers when repeated',
          isWrong(
            periodic(spans, period, bound),
            bruteForce((t) => jammed[t % period], horizon, bound),
          ),
        ),
      ];
    },
    { count: 400 },
  );
}

export const boundChecker: Check[] = [agreesWithBruteForce(findExcess, findPeriodicExcess)];
