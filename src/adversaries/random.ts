import { lastWordMask, nodeSet } from '../node-set.ts';
import type { Random } from '../random.ts';
import type { Adversary } from './adversary.ts';

/** Leaves each node free with probability ε, independently. It respects no window, so it is not bounded. */
export function randomJammer(nodes: number, epsilon: number, random: Random): Adversary {
  const jammed = nodeSet(nodes);
  const digits = binaryDigits(epsilon);
  if (epsilon >= 1) return () => jammed;
  return () => {
    for (let word = 0; word < jammed.length; word++) {
      // 32 uniform numbers are compared with ε at once, digit by digit, until each has differed from it.
      let below = 0;
      for (let place = 0, tied = -1; tied !== 0 && place < digits.length; place++) {
        const differs = random.word() & tied;
        below |= differs & digits[place];
        tied ^= differs;
      }
      jammed[word] = ~below;
    }
    jammed[jammed.length - 1] &= lastWordMask(nodes);
    return jammed;
  };
}

/** Every binary digit after the point, each spread over a whole word. */
function binaryDigits(fraction: number): Int32Array {
  const digits: number[] = [];
  for (let rest = fraction; rest > 0; rest = (rest * 2) % 1) digits.push(rest >= 0.5 ? -1 : 0);
  return Int32Array.from(digits);
}
