import { toFraction } from '../../src/model/ratio.ts';

/** The definition of the bound, by trying every window of a schedule that is continued unjammed. */
export function breaksBound(jammed, { window, epsilon }) {
  const [free, all] = toFraction(epsilon).map(Number);
  for (let from = 0; from < jammed.length; from++) {
    for (let to = from, count = 0; to < jammed.length; to++) {
      if (jammed[to]) count++;
      if (count * all > (all - free) * Math.max(to - from + 1, window)) return true;
    }
  }
  return false;
}
