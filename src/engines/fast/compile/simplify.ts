// Rewrites that change no value, and leave less work for wide lanes.
import {
  and,
  apply,
  constant,
  evaluating,
  folding,
  not,
  type Operator,
  type Term,
  TRUE,
} from '../../../symbolic/term.ts';
import { type Range, type Ranges, widthOf } from './ranges.ts';

const ZERO = constant(0);

/** Puts in the values of some variables, and works out all that is then constant. */
export function specialising(values: ReadonlyMap<Term, number>): (term: Term) => Term {
  const evaluate = evaluating(Object.fromEntries([...values].map(([{ name }, value]) => [name, value])));
  // Constants on the way are not made terms, since every term is kept for good.
  const isFixed = folding<boolean>((term, args) => (term.op === 'variable' ? values.has(term) : args.every(Boolean)));
  const results = new Map<Term, Term>();
  function rewrite(term: Term): Term {
    if (isFixed(term)) return constant(term.sort === 'bool' ? evaluate(term) === 1 : evaluate(term));
    return term.op === 'variable' ? term : apply(term.op as Operator, ...term.args.map(specialise));
  }
  function specialise(term: Term): Term {
    if (!results.has(term)) results.set(term, rewrite(term));
    return results.get(term) as Term;
  }
  return specialise;
}

/** An x and a y such that the condition is ¬x ∧ y. */
function denial({ op, args: [a, b] }: Term): [Term, Term] | undefined {
  return op === 'not' ? [a, TRUE] : op === 'and' && a.op === 'not' ? [a.args[0], b] : undefined;
}

/** A choice between level + 1 and max(level − 1, 0) becomes max(level + a choice of bytes, 0). */
export function simplifying(rangeOf: Ranges): (term: Term) => Term {
  /** A term as a wide part plus a constant or narrow one. */
  function split(term: Term): [base: Term, offset: Term] {
    const [a, b] = term.args;
    if (term.op !== '+' && term.op !== '-') return [term, ZERO];
    if (b.op !== 'constant' && b.op !== 'if' && widthOf(rangeOf(b)) >= widthOf(rangeOf(a))) return [term, ZERO];
    const [base, offset] = split(a);
    if (offset === ZERO && term.op === '+') return [base, b];
    const isFixed = offset.op === 'constant' && b.op === 'constant';
    return [
      base,
      isFixed ? constant(offset.value + (term.op === '+' ? b.value : -b.value)) : apply(term.op, offset, b),
    ];
  }

  /** An x such that the term is op(x, limit). */
  function unclamped(term: Term, op: 'min' | 'max', limit: Term): Term | undefined {
    if (term.op === op && term.args.includes(limit)) return term.args[term.args[0] === limit ? 1 : 0];
    const [least, most] = rangeOf(term) as Range;
    return (op === 'max' ? least >= limit.value : most <= limit.value) ? term : undefined;
  }

  /** One choice for two, where `yes` is itself a choice that may give `no`. */
  function merged(test: Term, { op, args: [a, b, c] }: Term, no: Term): Term | undefined {
    if (op !== 'if') return undefined;
    return c === no ? choose(and(test, a), b, no) : b === no ? choose(and(test, not(a)), c, no) : undefined;
  }

  /** Moves the choice inwards, where the two sides differ only in a condition or in what they compare. */
  function factored(test: Term, yes: Term, no: Term): Term | undefined {
    const [x, y] = [yes, no].map(denial);
    if (x && y) return and(not(choose(test, x[0], y[0])), choose(test, x[1], y[1]));
    const [first, ...rest] = yes.args;
    if (yes.op !== no.op || rest.some((arg, i) => arg !== no.args[i + 1])) return undefined;
    if (yes.op === 'if') return choose(choose(test, first, no.args[0]), rest[0], rest[1]);
    const operand = yes.op === '<' || yes.op === '<=' ? choose(test, first, no.args[0]) : undefined;
    return operand && operand.op !== 'if' ? apply(yes.op as Operator, operand, ...rest) : undefined;
  }

  function choose(test: Term, yes: Term, no: Term): Term {
    const plain = apply('if', test, yes, no);
    if (plain.op !== 'if' || yes === no) return plain;
    const shorter = merged(test, yes, no) ?? merged(not(test), no, yes) ?? factored(test, yes, no);
    if (shorter || !rangeOf(plain)) return shorter ?? plain;
    for (const { op, args } of [yes, no]) {
      const limit = args.find((arg) => arg.op === 'constant');
      if ((op !== 'min' && op !== 'max') || !limit) continue;
      const [a, b] = [yes, no].map((side) => unclamped(side, op, limit));
      if (a && b) return apply(op, choose(test, a, b), limit);
    }
    const [[base, a], [other, b]] = [yes, no].map(split);
    return base === other ? apply('+', base, apply('if', test, a, b)) : plain;
  }

  return folding<Term>((term, args) => {
    const { op } = term;
    if (op === 'constant' || op === 'variable') return term;
    const [a, b, c] = args;
    if (op === 'if') return choose(a, b, c);
    const [x, y] = args.map(rangeOf);
    if ((op === 'min' || op === 'max') && x && y && (x[1] <= y[0] || y[1] <= x[0]))
      return x[1] <= y[0] === (op === 'min') ? a : b;
    if (['floor', 'ceil', 'round', 'trunc'].includes(op) && rangeOf(a)) return a;
    if (op === '%' && (rangeOf(a)?.[0] ?? -1) >= 0 && (rangeOf(b)?.[0] ?? 0) > 0)
      return apply('-', a, apply('*', b, apply('floor', apply('/', a, b))));
    return apply(op as Operator, ...args);
  });
}
