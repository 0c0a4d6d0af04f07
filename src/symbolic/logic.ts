// Sums, quantifiers, sets, means and definitions. A bound variable is a number that counts the binders between it and its own,
// so terms that differ only in the names of bound variables are one term, and no substitution can capture one.
import { and, apply, folding, namesIn, not, type Sort, Term, TRUE, variable, withArgs } from './term.ts';

/** A term with a hole in it. */
export type Body = (index: Term) => Term;

/** The whole numbers from `from` up to, and without, `to`. With no `to`, all from `from` on. */
export type Range = readonly [from: Term, to?: Term];

const BINDERS = ['sum', 'all', 'set'];

/** Rewrites the leaves of a binder's body, each with the number of binders that lie between. */
function atLeaves(body: Term, change: (leaf: Term, depth: number) => Term): Term {
  const known = new Map<string, Term>();
  function visit(term: Term, depth: number): Term {
    if (term.args.length === 0) return change(term, depth);
    const key = `${term.id} ${depth}`;
    const inner = (i: number): number => depth + Number(i === 0 && BINDERS.includes(term.op));
    if (!known.has(key))
      known.set(
        key,
        withArgs(
          term,
          term.args.map((arg, i) => visit(arg, inner(i))),
        ),
      );
    return known.get(key) as Term;
  }
  return visit(body, 0);
}

let binding = 0;

function bind(op: 'sum' | 'all' | 'set', body: Body, range: readonly (Term | undefined)[]): Term {
  // No formula can spell this name, and a binder within this one gets another.
  const index = variable(`bound ${binding++}`, 'int');
  try {
    const closed = atLeaves(body(index), (leaf, depth) => (leaf === index ? Term.of('bound', 'int', [], depth) : leaf));
    const limits = range.filter((limit) => limit !== undefined);
    if (
      (closed.sort === 'bool') === (op === 'sum') ||
      closed.sort === 'set' ||
      limits.some(({ sort }) => sort !== 'int')
    )
      throw new TypeError(`${op} cannot take ${[closed, ...limits].map(({ sort }) => sort).join(', ')}`);
    if (limits[0] && !isNatural(limits[0])) throw new TypeError('a range must start at a natural number');
    return Term.of(op, op === 'set' ? op : closed.sort, [closed, ...limits]);
  } finally {
    binding--;
  }
}

/** A binder's body at an index. */
export function bodyAt({ args: [body] }: Term, index: Term): Term {
  return atLeaves(body, (leaf, depth) => (leaf.op === 'bound' && leaf.value === depth ? index : leaf));
}

export const rangeOf = ({ args: [, from, to] }: Term): Range => [from, to];

export const inRange = ([from, to]: Range, index: Term): Term =>
  and(apply('<=', from, index), to ? apply('<', index, to) : TRUE);

export const sum = (range: Required<Range>, body: Body): Term => bind('sum', body, range);
export const all = (range: Range, body: Body): Term => bind('all', body, range);
export const some = (range: Range, body: Body): Term => not(all(range, (index) => not(body(index))));
export const setOf = (body: Body): Term => bind('set', body, []);
export const EVERYONE: Term = setOf(() => TRUE);

function requireSorts(name: string, args: readonly Term[], sorts: readonly Sort[]): void {
  const fits = (sort: Sort, i: number): boolean => args[i].sort === sort || (sort === 'real' && args[i].sort === 'int');
  if (args.length !== sorts.length || !sorts.every(fits))
    throw new TypeError(`${name} takes ${sorts.join(', ')}, and not ${args.map(({ sort }) => sort).join(', ')}`);
}

export function isIn(node: Term, set: Term): Term {
  requireSorts('∈', [node, set], ['int', 'set']);
  return Term.of('in', 'bool', [node, set]);
}

/** The mean of a term given the run up to a round, that round's jamming, and its coins but for those of a set of nodes. */
export function mean(body: Term, round: Term, tossing: Term): Term {
  requireSorts('E', [body, round, tossing], ['real', 'int', 'set']);
  if (!isNatural(round)) throw new TypeError('a mean is taken at a natural number');
  return Term.of('mean', 'real', [body, round, tossing]);
}

/** A function of whole numbers that has no definition. */
export function call(name: string, sort: Sort, args: readonly Term[], arity: number): Term {
  requireSorts(name, args, Array(arity).fill('int'));
  return Term.of('call', sort, args, Number.NaN, name);
}

/** Equal to its body. The solver takes it for an unknown, unless it is asked to unfold that name. */
export const defined = (name: string, body: Term): Term => Term.of('defined', body.sort, [body], Number.NaN, name);

/** With every definition unfolded. */
export const unfolded: (term: Term) => Term = folding((term, args) =>
  term.op === 'defined' ? args[0] : withArgs(term, args),
);

/** Every whole variable is a natural number, and so are sums and products of such. */
export function isNatural({ op, sort, value, args }: Term): boolean {
  if (sort !== 'int' || op === 'constant') return sort === 'int' && value >= 0;
  return op === 'variable' || op === 'bound' || (['+', '*', 'defined'].includes(op) && args.every(isNatural));
}

/** Whole variables that occur in none of these terms. */
export function* freshFor(...terms: Term[]): Generator<Term, never> {
  const taken = namesIn(...terms);
  for (let i = 1; ; i++) if (!taken.includes(`any.${i}`)) yield variable(`any.${i}`, 'int');
}
