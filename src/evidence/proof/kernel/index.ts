// The kernel: nothing else can make a `Fact`. A fact says that in every network and against every jammer, if its premises hold in
// all runs, then so does its formula. It says so for all values of its variables, and for any protocol whose code gives what it
// `reads`. So a proof is made once, and only that last condition is asked anew of each protocol.
import type { ProtocolFactory } from '../../../model/protocol.ts';
import { parse } from '../../../symbolic/formula.ts';
import { all, bodyAt, EVERYONE, inRange, isNatural, type Range, rangeOf, unfolded } from '../../../symbolic/logic.ts';
import {
  and,
  apply,
  constant,
  implies,
  namesIn,
  not,
  renaming,
  subterms,
  type Term,
  TRUE,
} from '../../../symbolic/term.ts';
import { obligationsFromCode, PARAMETERS, type Reading } from '../code/facts.ts';
import type { Factors } from '../solver/linear.ts';
import { type Obligation, Unprovable } from '../solver/smt.ts';
import { requireUnsatisfiable } from '../solver/solve.ts';
import { type Cover, isCover } from './cover.ts';
import { LAWS, type Law, type LawId } from './laws.ts';
import { extended, FIXED, isKnown, isRandom, MODEL } from './model.ts';
import { differences, naturalsIn, opened, termwise, unfolding, unknowns } from './shapes.ts';

/** A rule was used where it does not apply. */
export class Refused extends Error {}

function require(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Refused(complaint);
}

interface Grounds {
  readonly from?: readonly Fact[];
  readonly premises?: readonly Term[];
  readonly laws?: readonly LawId[];
  readonly obligations?: readonly Obligation[];
  readonly reads?: readonly Reading[];
}

export interface Fact extends Required<Grounds> {
  readonly says: Term;
}

const made = new WeakSet<Fact>();

/** Its premises are those of the facts that it comes from, unless others are named. It reads all that they read. */
function fact(says: Term, { from = [], premises, laws = [], obligations = [], reads = [] }: Grounds = {}): Fact {
  require(from.every((one) => made.has(one)) && says.sort === 'bool', 'not facts');
  const result = Object.freeze({
    says,
    premises: Object.freeze([...new Set(premises ?? from.flatMap((one) => one.premises))]),
    reads: Object.freeze([...new Set([...from.flatMap((one) => one.reads), ...reads])]),
    from,
    laws,
    obligations,
  });
  made.add(result);
  return result;
}

/** Throws unless the fact is this very statement, and holds of this protocol. */
export function requireProves(given: Fact, premises: readonly Term[], says: Term, rules: ProtocolFactory): void {
  const isStatement = unfolded(given.says) === unfolded(says) && given.premises.every((one) => premises.includes(one));
  if (!made.has(given) || !isStatement) throw new Unprovable('the proof does not end in its statement');
  for (const reading of given.reads) obligationsFromCode(reading, rules);
}

/** Gives a fact that says just this. */
export type Prover = (needed: Term) => Fact;

function proved(needed: Term, prove: Prover): Fact {
  const found = prove(needed);
  require(unfolded(found.says) === unfolded(needed), 'a side condition was answered with another fact');
  return found;
}

/** These stand for any natural number only if nothing is assumed of them. */
function requireArbitrary(indices: readonly Term[], ...others: Term[]): void {
  const taken = [...FIXED, ...namesIn(...others)];
  for (const { op, sort, name } of indices) {
    require(op === 'variable' && sort === 'int' && !taken.includes(name), `${name} is not arbitrary`);
    taken.push(name);
  }
}

// Logic

export const assume = (premise: Term): Fact => fact(premise, { premises: [premise] });

export const TRUTH: Fact = fact(TRUE);

/** The sides of each ∧. */
export const split = (given: Fact): Fact[] =>
  given.says.op === 'and' ? given.says.args.flatMap((side) => split(fact(side, { from: [given] }))) : [given];

/** The same formula, but for which definitions are unfolded. */
export function restate(given: Fact, says: Term): Fact {
  require(unfolded(given.says) === unfolded(says), 'that is another formula');
  return fact(says, { from: [given] });
}

/** A premise that is random would hold in all runs, which no formula about one run says. */
export function discharge(premise: Term, given: Fact): Fact {
  require(!isRandom(premise), 'a random premise cannot become a condition');
  return fact(implies(premise, given.says), {
    from: [given],
    premises: given.premises.filter((one) => one !== premise),
  });
}

/** Meets a premise. */
export function meet(given: Fact, met: Fact): Fact {
  const left = given.premises.filter((premise) => unfolded(premise) !== unfolded(met.says));
  return fact(given.says, { from: [given, met], premises: [...left, ...met.premises] });
}

/** Puts terms for variables, in the premises too. What is random may stand only where one run is spoken of. */
export function substitute(given: Fact, terms: Readonly<Record<string, Term>>): Fact {
  const parts = subterms(given.says, ...given.premises);
  const ofAllRuns = namesIn(...given.premises, ...parts.filter(({ op }) => op === 'mean'));
  for (const { name, sort } of parts.filter(({ op, name }) => op === 'variable' && Object.hasOwn(terms, name))) {
    const term = terms[name];
    require(!FIXED.includes(name), `${name} is fixed`);
    require(term.sort === sort || (sort === 'real' && term.sort === 'int'), `${name} is ${sort}`);
    require(!isRandom(term) || !ofAllRuns.includes(name), `${name} cannot be random here`);
  }
  const signs = parts
    .filter(({ op, sort, name }) => op === 'variable' && sort === 'int' && Object.hasOwn(terms, name))
    .flatMap(({ name }) => (isNatural(terms[name]) ? [] : apply('<=', constant(0), terms[name])));
  const put = renaming(terms);
  return fact(put(given.says), { from: [given], premises: [...given.premises.map(put), ...signs] });
}

/** What holds for all holds for these. */
export function specialise(given: Fact, indices: readonly Term[]): Fact {
  require(indices.every((index) => index.op === 'variable' && index.sort === 'int'), 'not variables');
  return fact(opened(given.says, indices), { from: [given] });
}

/** What is said for all is said of this one. */
export function instance(every: Term, index: Term): Fact {
  require(every.op === 'all' && index.sort === 'int' && !isRandom(index), 'not an instance');
  return fact(
    implies(and(every, apply('<=', constant(0), index), inRange(rangeOf(every), index)), bodyAt(every, index)),
  );
}

/** Two terms that differ only in some indices are equal where those are. */
export function congruence(a: Term, b: Term): Fact {
  const pairs = differences(unfolded(a), unfolded(b));
  require(pairs, 'the terms differ in more than indices');
  return fact(implies(and(...pairs.map(([x, y]) => apply('=', x, y))), apply('=', a, b)));
}

export function induction(goal: Term, index: Term, first: Term, prove: Prover): Fact {
  const at = (value: Term): Term => renaming({ [index.name]: value })(goal);
  const begun = apply('<=', first, index);
  const from = [at(first), implies(and(begun, goal), at(apply('+', index, constant(1))))].map((one) =>
    proved(one, prove),
  );
  requireArbitrary([index], first, ...from.flatMap(({ premises }) => premises));
  require(isNatural(first) && subterms(goal).every((part) => part.name !== index.name || part === index), 'no start');
  return fact(first === constant(0) ? goal : implies(begun, goal), { from });
}

/** Help for the solver. None of it can make a false goal provable. */
export interface Hints {
  /** The definitions that it is shown. */
  readonly unfold: readonly string[];
  /** Stand in turn for the variables that the goal is to hold for all values of. */
  readonly indices: readonly Term[];
  /** Given the formulas as the solver will see them, the pairs of factors whose product's sign it is told. */
  products(formulas: readonly Term[]): Factors[];
}

/** The solver derives the goal from these facts. All but arithmetic is an unknown to it. */
export function bySolver(title: string, goal: Term, from: readonly Fact[], { unfold, indices, products }: Hints): Fact {
  requireArbitrary(indices, goal, ...from.flatMap(({ premises }) => premises));
  const shown = unfolding(unfold);
  const denial = not(shown(opened(shown(goal), indices)));
  const stated = [...from.map(({ says }) => shown(says)), denial];
  const formulas = unknowns([...naturalsIn(stated), ...stated]);
  const obligation = requireUnsatisfiable(title, formulas, products(formulas));
  return fact(goal, { from, obligations: [obligation], laws: obligation.usesPowers ? ['powers'] : [] });
}

// The protocol

/** A formula about one node and one round, or about round 0, which the solver is to derive from the protocol's own functions. */
export const fromCode = (title: string, formula: Term): Fact =>
  fact(formula, { premises: PARAMETERS, reads: [{ title, formula }], laws: ['powers'] });

// The laws

/** A term, or a term with holes, which are variables. */
export type Filling = Term | { readonly holes: readonly Term[]; readonly body: Term };

export function byLaw(law: Law, fillings: readonly Filling[], prove: Prover): Fact {
  const names = law.of.split(' ');
  require(Object.values<Law>(LAWS).includes(law) && names.length === fillings.length, `a law takes ${law.of}`);
  const meanings = names.map((name, i) => {
    const filling = fillings[i];
    const { holes, body } = 'holes' in filling ? filling : { holes: [], body: filling };
    requireArbitrary(holes);
    require(name.endsWith('(') === holes.length > 0, `${name} is given the wrong kind of term`);
    require(!law.fixed?.split(' ').includes(name) || !isRandom(body), `${name} must not be random`);
    require(name.endsWith('(') || MODEL(name, [])?.sort !== 'int' || isNatural(body), `${name} must be natural`);
    const filled = (...args: Term[]): Term =>
      renaming(Object.fromEntries(holes.map(({ name }, j) => [name, args[j]])))(body);
    return [name, filled] as const;
  });
  const scope = extended(MODEL, { ...Object.fromEntries(meanings), 'known(': isKnown });
  const from = (law.needs ?? []).map((needed) => proved(parse(needed, scope), prove));
  return fact(parse(law.gives, scope), { from, laws: [law.id] });
}

/** A linear comparison of sums over one range follows from the same comparison of their terms. */
export function bySumming(goal: Term, range: Required<Range>, prove: Prover): Fact {
  const needed = all(range, (index) => termwise(goal, { range, index }).formula);
  return fact(goal, { from: [proved(needed, prove)], laws: ['counting'] });
}

/** A linear comparison of means follows from the same comparison in every run, if all else in it is known by then. */
export function byLinearity(goal: Term, round: Term, tossing: Term = EVERYONE, prove: Prover): Fact {
  const { formula, constants } = termwise(goal, { round, tossing });
  const needed = [formula, and(...constants.map((part) => isKnown(part, round, tossing)))];
  return fact(goal, { from: needed.map((one) => proved(one, prove)), laws: ['expectation'] });
}

export const coverBy = (regions: number): string =>
  `(distance(u, v) ≤ 2 ⇒ 0 ≤ region(v, u) < ${regions}) ∧ ` +
  '(distance(u, v) ≤ 2 ∧ distance(w, v) ≤ 2 ∧ region(v, u) = region(v, w) ⇒ distance(u, w) ≤ 1)';

/** A cover of the disk of radius 2 shows that a least one has no more regions. */
export function byCover(cover: Cover): Fact {
  require(isCover(cover), 'the regions do not cover the disk, or one is too wide');
  return fact(parse(coverBy(cover.regions.length), MODEL), { laws: ['geometry'] });
}
