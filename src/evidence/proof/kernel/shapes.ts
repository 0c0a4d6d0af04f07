// What the kernel's rules do to the shape of a formula.
import { bodyAt, inRange, isNatural, type Range, rangeOf, unfolded } from '../../../symbolic/logic.ts';
import {
  and,
  apply,
  constant,
  folding,
  implies,
  isOperator,
  not,
  or,
  subterms,
  type Term,
  variable,
  withArgs,
} from '../../../symbolic/term.ts';
import { isRandom } from './model.ts';

/** With these variables, in turn, in place of those that it speaks of all values of. The two sides of ∧ may share them. */
export function opened(formula: Term, indices: readonly Term[]): Term {
  function visit(term: Term, next: number): [Term, number] {
    if (term.op === 'all' && next < indices.length) {
      const [body, after] = visit(bodyAt(term, indices[next]), next + 1);
      return [implies(inRange(rangeOf(term), indices[next]), body), after];
    }
    // ¬(A ∧ B) is ¬A ∨ ¬B, which matters where a premise says that something exists.
    if (term.op === 'not' && term.args[0].op === 'and') return visit(or(...term.args[0].args.map(not)), next);
    if (term.op !== 'and' && term.op !== 'or') return [term, next];
    const [left, middle] = visit(term.args[0], next);
    const [right, after] = visit(term.args[1], term.op === 'and' ? next : middle);
    return [apply(term.op, left, right), Math.max(middle, after)];
  }
  const [result, used] = visit(formula, 0);
  return used > 0 ? result : formula;
}

/** Replaces these names by their definitions, and u ∈ {w | A} by what it says, except within sums, quantifiers and means. */
export function unfolding(names: readonly string[]): (term: Term) => Term {
  const known = new Map<Term, Term>();
  function rewritten(term: Term): Term {
    if (term.op === 'defined' && names.includes(term.name)) return visit(term.args[0]);
    // A node that is random would be another node within a mean.
    if (term.op === 'in' && visit(term.args[1]).op === 'set' && !isRandom(term.args[0]))
      return visit(bodyAt(visit(term.args[1]), term.args[0]));
    return isOperator(term.op) ? withArgs(term, term.args.map(visit)) : term;
  }
  const visit = (term: Term): Term => known.get(term) ?? (known.set(term, rewritten(term)).get(term) as Term);
  return visit;
}

/** That no whole variable of these formulas is negative. */
export const naturalsIn = (formulas: readonly Term[]): Term[] =>
  subterms(...formulas)
    .filter(({ op, sort }) => op === 'variable' && sort === 'int')
    .map((natural) => apply('<=', constant(0), natural));

/** With a variable for each part that is not arithmetic. Parts that are alike once unfolded share one. */
export function unknowns(formulas: readonly Term[]): Term[] {
  const known = new Map<Term, Term>();
  function rewritten(term: Term): Term {
    if (isOperator(term.op)) return withArgs(term, term.args.map(visit));
    if (term.op === 'variable' || term.op === 'constant') return term;
    const key = unfolded(term);
    if (key.args.length === 0) return key;
    if (!unknown.has(key))
      unknown.set(key, variable(`${term.name.replace('(', '') || term.op}:${unknown.size + 1}`, key.sort));
    return unknown.get(key) as Term;
  }
  const unknown = new Map<Term, Term>();
  const visit = (term: Term): Term => known.get(term) ?? (known.set(term, rewritten(term)).get(term) as Term);
  return formulas.map(visit);
}

const isIndex = folding<boolean>(({ op }, parts) => op !== 'bound' && parts.every(Boolean));

/** The pairs of whole numbers, the same in every run, in which alone two terms differ. */
export function differences(a: Term, b: Term): [Term, Term][] | undefined {
  if (a === b) return [];
  if ([a, b].every((side) => side.sort === 'int' && isIndex(side) && !isRandom(side) && side.op !== 'call'))
    return [[a, b]];
  if (a.op !== b.op || a.name !== b.name || a.args.length !== b.args.length || a.args.length === 0) return undefined;
  const parts = a.args.map((arg, i) => differences(arg, b.args[i]));
  return parts.every((pairs) => pairs !== undefined) ? parts.flat() : undefined;
}

/** Sums over a range, at one index, or means at one round. */
type Totals =
  { readonly range: Required<Range>; readonly index: Term } | { readonly round: Term; readonly tossing: Term };

/** A formula that compares linear combinations of totals, with each total's body in its place, and the parts that stay. */
export function termwise(goal: Term, totals: Totals): { formula: Term; constants: Term[] } {
  const constants = new Set<Term>();
  const kept = (term: Term): Term => constants.add(term) && term;
  const areAlike = (these: readonly Term[], those: readonly Term[]): boolean =>
    these.every((one, i) => unfolded(one) === unfolded(those[i]));

  /** Undefined if it has no total in it. */
  function linear(term: Term): Term | undefined {
    const [a, b] = term.args;
    if ('range' in totals) {
      const [from, to] = totals.range;
      if (term.op === 'sum' && areAlike(term.args.slice(1), totals.range)) return bodyAt(term, totals.index);
      // The length of the range is the sum of ones.
      if (isNatural(term) && (from === constant(0) ? term === to : apply('+', from, term) === to)) return constant(1);
    } else if (term.op === 'mean' && areAlike(term.args.slice(1), [totals.round, totals.tossing])) return a;
    if (term.op === 'defined') return linear(a);
    if (term.op === '+' || term.op === '-') {
      const [x, y] = term.args.map(linear);
      return (x || y) && apply(term.op, x ?? alone(a), y ?? alone(b));
    }
    const right = term.op === '*' ? linear(b) : undefined;
    if (right) return apply('*', kept(a), right);
    const left = ['*', '/', 'neg'].includes(term.op) ? linear(a) : undefined;
    return left && withArgs(term, [left, ...term.args.slice(1).map(kept)]);
  }

  /** A constant is its own mean, but not its own sum. */
  function alone(term: Term): Term {
    if ('range' in totals && term !== constant(0))
      throw new TypeError('a term of the comparison is no sum over the range');
    return kept(term);
  }

  function comparison({ op, args: [a, b] }: Term): Term {
    if (op === 'and') return and(comparison(a), comparison(b));
    if (op === 'or') return or(kept(a), comparison(b));
    if ((op !== '<=' && op !== '=') || a.sort === 'bool') throw new TypeError('only ≤ and = carry over to totals');
    return apply(op, linear(a) ?? alone(a), linear(b) ?? alone(b));
  }
  return { formula: comparison(goal), constants: [...constants] };
}

/** The parts of formulas that are unknowns to the solver. */
export function atomsOf(...formulas: Term[]): Term[] {
  const found = new Set<Term>();
  for (const part of new Set(formulas)) {
    if (isOperator(part.op)) for (const atom of atomsOf(...part.args)) found.add(atom);
    else if (part.op !== 'constant') found.add(part);
  }
  return [...found];
}
