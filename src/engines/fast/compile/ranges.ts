// Which terms are sure to be small whole numbers, and so may be worked out in narrow lanes.
import { folding, type Term } from '../../../symbolic/term.ts';

/** Every value is a 32-bit whole number within these, and none is −0. */
export type Range = readonly [least: number, most: number];

/** The bits of a lane. Lanes of 64 hold doubles, and a condition is all ones or all zeros. */
export type Width = 8 | 16 | 32 | 64;

export const CONDITION: Range = [-1, 0];

export function isWhole(value: number): boolean {
  return Object.is(value | 0, value);
}

export function widthOf(range: Range | undefined): Width {
  const fits = (bits: number): boolean => !!range && range[0] >= -(2 ** (bits - 1)) && range[1] < 2 ** (bits - 1);
  return ([8, 16, 32] as const).find(fits) ?? 64;
}

const hull = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];
const hasZero = ([least, most]: Range): boolean => least <= 0 && most >= 0;

function combine({ op }: Term, a: Range, b: Range): Range | undefined {
  const isShift = b[0] === b[1] && b[0] >= 0 && b[0] < 32;
  const half = 2 ** (Math.max(widthOf(a), widthOf(b)) - 1);
  switch (op) {
    case '+':
      return [a[0] + b[0], a[1] + b[1]];
    case '-':
      return [a[0] - b[1], a[1] - b[0]];
    case '*':
      // Zero times a negative number is −0.
      if ((hasZero(a) && b[0] < 0) || (hasZero(b) && a[0] < 0)) return undefined;
      return hull(...a.flatMap((x) => b.map((y) => x * y)));
    case 'neg':
      return hasZero(a) ? undefined : [-a[1], -a[0]];
    case 'abs':
      return [0, Math.max(-a[0], a[1])];
    case 'min':
    case 'max':
      return [Math[op](a[0], b[0]), Math[op](a[1], b[1])];
    case 'if':
      return hull(...a, ...b);
    case '&':
      return a[0] >= 0 || b[0] >= 0 ? [0, Math.min(...[a, b].map(([x, y]) => (x >= 0 ? y : half)))] : [-half, half - 1];
    case '|':
    case '^':
      return [a[0] >= 0 && b[0] >= 0 ? 0 : -half, half - 1];
    case '>>':
      return isShift ? [a[0] >> b[0], a[1] >> b[0]] : undefined;
    case '<<':
      return isShift ? [a[0] * 2 ** b[0], a[1] * 2 ** b[0]] : undefined;
    default:
      return undefined;
  }
}

/** A term that has no range is a double. */
export type Ranges = (term: Term) => Range | undefined;

export function rangesGiven(variables: ReadonlyMap<Term, Range | undefined>): Ranges {
  return folding<Range | undefined>((term, args) => {
    if (term.sort === 'bool') return CONDITION;
    if (term.op === 'variable') return variables.get(term);
    if (term.op === 'constant') return isWhole(term.value) ? [term.value, term.value] : undefined;
    const operands = term.op === 'if' ? args.slice(1) : args;
    if (operands.includes(undefined)) return undefined;
    const [a, b = a] = operands as Range[];
    const range = combine(term, a, b);
    return widthOf(range) < 64 ? range : undefined;
  });
}
