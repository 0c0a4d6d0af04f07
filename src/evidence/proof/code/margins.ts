// A user's invariant runs in doubles. This gives a formula in exact numbers that holds only where the invariant gives true however
// it is rounded: each comparison of fractions must hold with room for the error of both its sides.
import type { Lifted } from '../../../protocols/lift/index.ts';
import { parse } from '../../../symbolic/formula.ts';
import { and, apply, constant, folding, not, or, renaming, subterms, type Term } from '../../../symbolic/term.ts';
import type { Enclosure } from '../solver/intervals.ts';
import { errorsOf, IN_RANGE, isFixed } from './constants.ts';
import { decides, refusal } from './horizon.ts';
import { withOnePower } from './powers.ts';

/** Whether rounding may decide some part of a term. */
export const isRounded = (term: Term): boolean => subterms(term).some(decides);

/** Four times the error: a side may hold a constant that is named as the code rounded it, which can double that. */
const MARGIN = parse(`${IN_RANGE} ? 4·(share·max(x, −x) + offset) : 0`);

export function withMargins(
  lifted: Lifted,
  invariant: Term,
  named: (term: Term) => Term,
  enclosers: readonly ((term: Term) => Enclosure)[],
): Term {
  /** The least and the most that a side may come to. */
  function ends(side: Term): Term[] {
    const x = withOnePower(named(side));
    if (side.sort === 'int') return [x, x];
    const margin = renaming({ x, ...errorsOf(enclosers.map((enclose) => enclose(side))) })(MARGIN);
    return [apply('-', x, margin), apply('+', x, margin)];
  }
  /** Where a condition is surely true, and where it is surely false. A number has neither. */
  const surely = folding<Term[]>((term, [a, b, c]) => {
    const { op, sort, args } = term;
    if (!isRounded(term)) return sort === 'bool' ? [named(term), not(named(term))] : [];
    if (sort !== 'bool')
      throw refusal(lifted, term, 'rounds a fraction or chooses by one, so the last digit may decide');
    if (op === 'not') return [a[1], a[0]];
    if (op === 'and') return [and(a[0], b[0]), or(a[1], b[1])];
    if (op === 'or') return [or(a[0], b[0]), and(a[1], b[1])];
    if (op === 'if') return [0, 1].map((i) => or(and(a[0], b[i]), and(a[1], c[i]), and(b[i], c[i])));
    if (args[0].sort === 'bool') return [0, 1].map((i) => or(and(a[0], b[i]), and(a[1], b[1 - i])));
    const [[leastX, mostX], [leastY, mostY]] = args.map(ends);
    if (op === '=') return [constant(false), or(apply('<', mostX, leastY), apply('<', mostY, leastX))];
    return op === '<'
      ? [apply('<', mostX, leastY), apply('<=', mostY, leastX)]
      : [apply('<=', mostX, leastY), apply('<', mostY, leastX)];
  });
  return surely(invariant)[0];
}

/** With η = 2⁻²⁶. It is true if x is e^k to within a share of η/2, as e^−η ≥ 1 − η. */
const POWER_BOUND = parse(
  'b > 0 ∧ x > 0 ⇒ (s·ln(b) ≥ k − 1/67108864 ⇒ b^s ≥ (1 − 2/67108864)·x) ∧ (s·ln(b) ≤ k + 1/67108864 ⇒ (1 − 2/67108864)·b^s ≤ x)',
);

/** A limit on a level is mostly ln x/ln(1 + γ), where ln x may have been worked out already. These laws turn it into a limit on p. */
export function powerBounds(formula: Term, constants: readonly Term[]): Term[] {
  const anchors = subterms(...constants).flatMap((k): Term[][] => {
    if (k.op === 'log' && k.args[0].op !== '+') return [[k, k.args[0]]];
    return k.op === 'constant' && k.sort === 'real' && Math.abs(k.value) < 100 && Math.abs(k.value - 1) > 1e-6
      ? [[k, constant(Math.exp(k.value))]]
      : [];
  });
  const both = anchors.flatMap(([k, x]) => [
    { k, x },
    { k: apply('neg', k), x: apply('/', constant(1), x) },
  ]);
  return subterms(formula)
    .filter((part) => part.op === '**' && !isFixed(part))
    .flatMap(({ args: [b, s] }) => both.map((anchor) => renaming({ b, s, ...anchor })(POWER_BOUND)));
}
