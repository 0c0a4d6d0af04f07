// Interval arithmetic with error bounds: how far the double that the code computes can be from the exact value of a term.
import { folding, type Term } from '../../../symbolic/term.ts';

/** The exact value lies in [least, most], and the double is within `share` of its size, plus `offset`. */
export interface Enclosure {
  readonly least: number;
  readonly most: number;
  readonly share: number;
  readonly offset: number;
  /** From this exact value up, the double may be +∞ instead. That is harmless in a divisor, or in a limit never reached. */
  readonly overflow: number;
}

/** Doubles may not follow exact numbers in this term. The message says how. */
export class Inexact extends Error {
  readonly term: Term;

  constructor(term: Term, how: string) {
    super(how);
    this.term = term;
  }
}

/** One rounding is within half of this share. `Math`'s functions are taken to be within two. */
const ULP = Number.EPSILON;
/** Above any error from underflow, and below any value that overflows. */
const [TINY, HUGE] = [1e-320, 1e300];
/** Beyond ±800, e^x has overflowed or underflowed. */
const LARGEST_EXPONENT = 800;

export const between = (least: number, most = least): Enclosure => ({
  least,
  most,
  share: 0,
  offset: 0,
  overflow: Infinity,
});

const times = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : x * y);
const largest = ({ least, most }: Enclosure): number => Math.max(-least, most);
const smallest = ({ least, most }: Enclosure): number => Math.max(least, -most, 0);
const errorAt = (a: Enclosure, value: number): number => times(a.share, Math.abs(value)) + a.offset;
/** The whole error as a share of the value. */
const relative = (a: Enclosure): number => a.share + times(a.offset, 1 / smallest(a));
const canOverflow = ({ overflow }: Enclosure): boolean => overflow < Infinity;
export const isExact = ({ share, offset }: Enclosure): boolean => share + offset === 0;
const UNKNOWN: Enclosure = { ...between(-Infinity, Infinity), share: Infinity };

/** After one rounding. The ends move outward, since they are doubles too. */
function rounded({ least, most, share, offset, overflow }: Enclosure): Enclosure {
  const found = {
    least: Math.min(least, HUGE) * (1 - 2 * ULP * Math.sign(least)),
    most: Math.max(most, -HUGE) * (1 + 2 * ULP * Math.sign(most)),
    share: share * (1 + 2 * ULP) + ULP,
    offset: offset * (1 + 2 * ULP) + TINY,
    overflow: most > HUGE ? Math.min(overflow, HUGE) : overflow,
  };
  if (least < -HUGE) return UNKNOWN;
  return relative(found) < 1e-6 ? { ...found, share: relative(found), offset: 0 } : found;
}

const negative = (a: Enclosure): Enclosure => (canOverflow(a) ? UNKNOWN : { ...a, least: -a.most, most: -a.least });

/** Terms of unlike signs may cancel, which leaves their errors standing. */
function sum(a: Enclosure, b: Enclosure): Enclosure {
  const isAlike = (a.least >= 0 && b.least >= 0) || (a.most <= 0 && b.most <= 0);
  const cancelled = isAlike ? 0 : times(a.share + b.share, Math.min(largest(a), largest(b)));
  return {
    least: a.least + b.least,
    most: a.most + b.most,
    share: Math.max(a.share, b.share),
    offset: a.offset + b.offset + cancelled,
    overflow: Math.min(a.overflow + b.least, b.overflow + a.least),
  };
}

function product(a: Enclosure, b: Enclosure): Enclosure {
  const corners = [a.least, a.most].flatMap((x) => [b.least, b.most].map((y) => times(x, y)));
  const carried = (one: Enclosure, other: Enclosure): number => times(one.offset, largest(other) * (1 + other.share));
  // ∞ times what may be 0 or negative is no longer +∞.
  const overflow = (one: Enclosure, other: Enclosure): number =>
    canOverflow(one) ? (other.least > 0 && relative(other) < 1 ? one.overflow * other.least : NaN) : Infinity;
  return {
    least: Math.min(...corners),
    most: Math.max(...corners),
    share: a.share + b.share + a.share * b.share,
    offset: carried(a, b) + carried(b, a) + a.offset * b.offset,
    overflow: Math.min(overflow(a, b), overflow(b, a)),
  };
}

/** The solver is asked to show that no divisor is 0 where it is used, and so a whole one is at least 1 in size. */
function reciprocal(a: Enclosure, isWhole: boolean): Enclosure {
  if (isWhole && smallest(a) === 0 && !canOverflow(a)) return between(a.least < 0 ? -1 : 0, a.most > 0 ? 1 : 0);
  if (smallest(a) === 0 || relative(a) > 1 / 2) return UNKNOWN;
  return { ...between(1 / a.most, 1 / a.least), share: relative(a) / (1 - relative(a)), offset: 1 / a.overflow };
}

function logarithm(a: Enclosure): Enclosure {
  if (a.least <= 0 || relative(a) > 1 / 2 || canOverflow(a)) return UNKNOWN;
  const offset = relative(a) / (1 - relative(a));
  return rounded({ ...between(Math.log(a.least), Math.log(a.most)), share: ULP, offset });
}

function exponential(a: Enclosure): Enclosure {
  const shift = errorAt(a, Math.min(largest(a), LARGEST_EXPONENT));
  if (shift > 1 || canOverflow(a)) return UNKNOWN;
  return rounded({ ...between(Math.exp(a.least), Math.exp(a.most)), share: Math.expm1(shift) + ULP });
}

function either(a: Enclosure, b: Enclosure, least: number, most: number): Enclosure {
  const [share, offset] = [Math.max(a.share, b.share), Math.max(a.offset, b.offset)];
  const overflow = Math.min(a.overflow, b.overflow);
  return { least, most, share, offset, overflow };
}

/** Whether one of the two stays far below the value at which the other overflows. */
const areApart = (a: Enclosure, b: Enclosure): boolean =>
  Math.min(a.most, b.most) * 2 < Math.min(a.overflow, b.overflow);

/** The doubles that a term can be, as exact numbers. */
export const doublesIn = (a: Enclosure): Enclosure => ({
  ...between(a.least - errorAt(a, a.least), a.most + errorAt(a, a.most)),
  overflow: a.overflow,
});

/** Whole numbers are worked out exactly as far as 2⁵³. */
export const isSafe = (a: Enclosure): boolean => largest(a) <= Number.MAX_SAFE_INTEGER && !canOverflow(a);

/** A whole number is taken to be whatever the code made it, so no error is passed on from one. */
function enclose({ op, sort, args }: Term, operands: readonly Enclosure[]): Enclosure {
  const [a, b, c] = operands.map((one, i) => (args[i].sort === 'int' && !isExact(one) ? doublesIn(one) : one));
  const arithmetic = (result: Enclosure): Enclosure => (sort === 'int' && isSafe(result) ? result : rounded(result));
  switch (op) {
    case '+':
      return arithmetic(sum(a, b));
    case '-':
      return arithmetic(sum(a, negative(b)));
    case '*':
      return arithmetic(product(a, b));
    case '/':
      return rounded(product(a, reciprocal(b, args[1].sort === 'int')));
    case 'neg':
      return negative(a);
    case 'abs':
      return { ...a, least: smallest(a), most: largest(a) };
    case 'if':
      return either(b, c, Math.min(b.least, c.least), Math.max(b.most, c.most));
    case 'min':
    case 'max': {
      const result = either(a, b, Math[op](a.least, b.least), Math[op](a.most, b.most));
      return op === 'min' && areApart(a, b) ? { ...result, overflow: Infinity } : result;
    }
    case 'floor':
    case 'ceil':
    case 'round':
    case 'trunc':
      return { ...between(Math[op](doublesIn(a).least), Math[op](doublesIn(a).most)), overflow: a.overflow / 2 };
    case '%':
      if (sort !== 'int' || canOverflow(a) || canOverflow(b)) return UNKNOWN;
      return between(a.least < 0 ? -largest(b) : 0, Math.min(largest(a), largest(b)));
    case '&':
    case '|':
    case '^':
    case '<<':
    case '>>': {
      const masks = op === '&' ? [a, b].filter(({ least, most }) => least >= 0 && most < 2 ** 31) : [];
      return masks.length > 0 ? between(0, Math.ceil(doublesIn(masks[0]).most)) : between(-(2 ** 31), 2 ** 31);
    }
    case '**':
      if (args[1].value === 2) return rounded(rounded(product(a, a)));
      return exponential(rounded(product(logarithm(a), b)));
    case 'exp':
      return exponential(a);
    case 'log':
      return logarithm(a);
    case 'log2':
      return rounded(product(logarithm(a), rounded(between(Math.LOG2E))));
    case 'log1p':
      if (a.least < 0 || !(relative(a) < 1 / 2) || canOverflow(a)) return logarithm(rounded(sum(between(1), a)));
      return rounded({ ...between(Math.log1p(a.least), Math.log1p(a.most)), share: 2 * relative(a) + ULP });
    case 'sqrt':
      if (doublesIn(a).least < 0 || canOverflow(a)) return UNKNOWN;
      return rounded({ ...between(Math.sqrt(a.least), Math.sqrt(a.most)), share: relative(a) });
    default:
      return b && !areApart(a, b) ? UNKNOWN : between(0, 1);
  }
}

/** Encloses terms, given their variables. Throws at the first part that may be NaN, −∞ or mostly error. */
export function enclosing(variables: ReadonlyMap<Term, Enclosure>): (term: Term) => Enclosure {
  return folding<Enclosure>((term, operands) => {
    if (term.op === 'variable') return variables.get(term) ?? between(0, 1);
    const found = term.op === 'constant' ? between(term.value) : enclose(term, operands);
    if (found.share < 1 / 2 && found.offset < Infinity && found.overflow > 2 ** 60 && found.least < Infinity)
      return found;
    throw new Inexact(term, 'may have no finite value, or one that is lost in rounding');
  });
}
