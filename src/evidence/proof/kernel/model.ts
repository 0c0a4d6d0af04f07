// The paper's model, as proofs speak of it. There are n nodes in the plane, which all follow the protocol under test, and a
// jammer that sees all that has happened but never the coming coins. Nodes and rounds are counted from 0. A node from n on
// follows the protocol too, but nobody hears it. Where a protocol's p is no probability there is no run, and so nothing to say.
import { isNodeName, parse, type Scope } from '../../../symbolic/formula.ts';
import { all, bodyAt, call, defined, EVERYONE, isIn, rangeOf, unfolded } from '../../../symbolic/logic.ts';
import { and, apply, folding, implies, not, or, type Sort, type Term, TRUE, variable } from '../../../symbolic/term.ts';

interface Primitive {
  readonly sort: Sort;
  /** When in its round it is decided. Absent if it is the same in every run. */
  readonly decided?: 'before the coins' | 'by the coins';
  readonly meaning: string;
}

/** All that has no definition. */
export const PRIMITIVES: Readonly<Record<string, Primitive>> = {
  'p(v, t)': { sort: 'real', decided: 'before the coins', meaning: 'the chance that node v sends in round t' },
  'T(v, t)': { sort: 'int', decided: 'before the coins', meaning: 'its threshold T_v as that round begins' },
  'c(v, t)': { sort: 'int', decided: 'before the coins', meaning: 'its counter c_v, which runs from 1 up to T_v' },
  'counter(v, t)': { sort: 'int', decided: 'before the coins', meaning: 'the field `counter` of its state' },
  'useful(v, t)': {
    sort: 'bool',
    decided: 'before the coins',
    meaning: 'it has sensed an idle channel or received since c_v was last 1',
  },
  'invariant(v, t)': { sort: 'bool', decided: 'before the coins', meaning: 'your invariant gives true in its state' },
  'jammed(v, t)': { sort: 'bool', decided: 'before the coins', meaning: 'the jammer jams it in that round' },
  'sends(v, t)': { sort: 'bool', decided: 'by the coins', meaning: 'it sends in that round' },
  'distance(u, v)': { sort: 'real', meaning: 'how far apart two nodes are' },
  'bearing(v, u)': { sort: 'real', meaning: 'the direction of u from v, in degrees' },
  'region(v, u)': { sort: 'int', meaning: 'the region that u lies in, when a least cover is laid around v' },
  'a(i)': { sort: 'real', meaning: 'any sequence of numbers' },
  'b(i)': { sort: 'real', meaning: 'any other sequence of numbers' },
};

/** Names for terms, in turn, each perhaps with its meaning in words. A name may take arguments, as `N(v)` does. */
export type Definitions = Readonly<Record<string, string | readonly [formula: string, meaning: string]>>;

/** The channel. */
export const CHANNEL: Definitions = {
  'N(v)': ['{u | u ≠ v ∧ distance(u, v) ≤ 1}', 'the neighbours of v'],
  'contention(S, t)': ['Σ_(u ∈ S) p(u, t)', 'how many nodes of S are expected to send'],
  'senders(S, t)': ['Σ_(u ∈ S) [sends(u, t)]', 'how many do'],
  'idle(v, t)': ['¬sends(v, t) ∧ ¬jammed(v, t) ∧ senders(N(v), t) = 0', 'v senses an idle channel'],
  'received(v, t)': ['¬sends(v, t) ∧ ¬jammed(v, t) ∧ senders(N(v), t) = 1', 'v receives a message'],
};

/** These belong to the network and the protocol, so no rule may put anything in their place. */
export const FIXED: readonly string[] = ['n', 'γ', 'p̂', 'cap'];

/** u, v and w are nodes, S and Z are sets of nodes, and these letters are natural numbers. Any other name is real. */
function variableNamed(name: string): Term {
  if (/^[SZ][\d₀-₉]*′?$/u.test(name)) return variable(name, 'set');
  return variable(name, isNodeName(name) || /^([fhijkmnstFHPT][\d₀-₉]*′?|cap)$/u.test(name) ? 'int' : 'real');
}

/** `N(v)` as `N(` and [v]. */
export function headOf(head: string): [name: string, parameters: string[]] {
  const [name, parameters] = head.replace(')', '').split('(');
  return parameters ? [`${name}(`, parameters.split(', ')] : [name, []];
}

/** A scope in which these names have these meanings. */
export const extended =
  (outer: Scope, meanings: Readonly<Record<string, (...args: Term[]) => Term>>): Scope =>
  (name, args) =>
    Object.hasOwn(meanings, name) ? meanings[name](...args) : outer(name, args);

export function defining(outer: Scope, definitions: Definitions): Scope {
  return Object.entries(definitions).reduce((scope, [head, definition]) => {
    const [name, parameters] = headOf(head);
    const known = new Map<string, Term>();
    function meaning(...args: Term[]): Term {
      if (args.length !== parameters.length) throw new SyntaxError(`${head} is given ${args.length} arguments`);
      const key = String(args.map(({ id }) => id));
      const inner = extended(scope, Object.fromEntries(parameters.map((parameter, i) => [parameter, () => args[i]])));
      if (!known.has(key)) known.set(key, defined(name.replace('(', ''), parse([definition].flat()[0], inner)));
      return known.get(key) as Term;
    }
    return extended(scope, { [name]: meaning });
  }, outer);
}

const primitives = new Map(
  Object.entries(PRIMITIVES).map(([head, primitive]) => [headOf(head)[0], { head, ...primitive }]),
);

export const MODEL: Scope = defining((name, args) => {
  const primitive = primitives.get(name);
  if (primitive) return call(name, primitive.sort, args, headOf(primitive.head)[1].length);
  return args.length > 0 ? undefined : name === 'everyone' ? EVERYONE : variableNamed(name);
}, CHANNEL);

/** Whether it may differ from run to run. */
export const isRandom: (term: Term) => boolean = folding(
  ({ op, name }, parts) => op === 'mean' || (op === 'call' && !!primitives.get(name)?.decided) || parts.some(Boolean),
);

/** A condition under which a term is settled before the nodes of a set toss their coins of a round. */
export function isKnown(term: Term, round: Term, tossing: Term): Term {
  if (isRandom(round) || isRandom(tossing)) throw new TypeError('the round and the set of a mean must not be random');
  const known = new Map<Term, Term>();
  const byThen = (when: Term): Term => (when === round ? TRUE : apply('<=', when, round));
  const visit = (part: Term): Term => known.get(part) ?? (known.set(part, conditionOf(part)).get(part) as Term);
  const every = (parts: readonly Term[]): Term => and(...new Set(parts.map(visit)));
  const inside = (range: Parameters<typeof all>[0], binder: Term): Term => {
    const condition = all(range, (index) => visit(bodyAt(binder, index)));
    return condition.args[0] === TRUE ? TRUE : condition;
  };

  function conditionOf(part: Term): Term {
    const { op, name, args } = part;
    if (!isRandom(part)) return TRUE;
    const [a, b, c] = args;
    if (op === 'sum' || op === 'all') return and(inside(rangeOf(part), part), every(args.slice(1)));
    if (op === 'in' && b.op === 'set' && !isRandom(a)) return visit(bodyAt(b, a));
    // A branch matters only where it is taken.
    if (op === 'if') return and(visit(a), implies(a, visit(b)), or(a, visit(c)));
    if (op === 'mean') return and(every([b, c]), c === EVERYONE || c === tossing ? byThen(b) : apply('<', b, round));
    const decided = op === 'call' ? primitives.get(name)?.decided : undefined;
    if (decided === 'by the coins') {
      const isTossed = tossing === EVERYONE ? TRUE : isIn(a, tossing);
      return and(every(args), or(apply('<', b, round), and(byThen(b), not(isTossed))));
    }
    if (op === 'set') throw new TypeError('a set that is random stands alone');
    return and(every(args), decided ? byThen(b) : TRUE);
  }
  return visit(unfolded(term));
}
