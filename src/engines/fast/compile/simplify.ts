// Rewrites that change no value, and leave less work for wide lanes.
import { apply, constant, evaluating, folding, type Operator, type Term } from '../../../symbolic/term.ts';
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

/** A choice between level + 1 and max(level − 1, 0) becomes max(level + a choice of bytes, 0). */
export function simplifying(rangeOf: Ranges): (term: Term) => Term {
  /** A term as a wide part plus a constant or narrow one. */
  function split(term: Term): [base: Term, offset: Term] {
    const [a, b] = term.args;
    if ((term.op !== '+' && term.op !== '-') || widthOf(rangeOf(b)) >= widthOf(rangeOf(a))) return [term, ZERO];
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

  function choose(test: Term, yes: Term, no: Term): Term {
    const plain = apply('if', test, yes, no);
    if (plain.op !== 'if' || [8, 64].includes(widthOf(rangeOf(plain)))) return plain;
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
    if (['floor', 'ceil', 'round', 'trunc'].includes(op) && rangeOf(a)) return a;
    if (op === '%' && (rangeOf(a)?.[0] ?? -1) >= 0 && (rangeOf(b)?.[0] ?? 0) > 0)
      return apply('-', a, apply('*', b, apply('floor', apply('/', a, b))));
    return apply(op as Operator, ...args);
  });
}
