// Finds which instances of the cited facts a step needs, and hands them to the kernel. It can lose a proof, and never make one.
import { bodyAt, freshFor, unfolded } from '../../../symbolic/logic.ts';
import { constant, namesIn, subterms, type Term } from '../../../symbolic/term.ts';
import {
  byLaw,
  bySolver,
  congruence,
  discharge,
  type Fact,
  instance,
  specialise,
  substitute,
} from '../kernel/index.ts';
import { LAWS } from '../kernel/laws.ts';
import { FIXED, isRandom } from '../kernel/model.ts';
import { atomsOf, differences, opened, unfolding } from '../kernel/shapes.ts';
import type { Factors } from '../solver/linear.ts';
import { Unprovable } from '../solver/smt.ts';
import { type Hint, hintFor, keyOf, used } from './hints.ts';
import { areEqual, type Product, productsIn, type Reach } from './products.ts';

export interface Reasons {
  /** Each is used as it stands, and wherever else the step has all its terms. */
  readonly cited: readonly Fact[];
  /** Each is used only where the step has all its terms. */
  readonly known: readonly Fact[];
  readonly unfold: readonly string[];
  /** Names for what the goal says holds of all, in turn. */
  readonly indices: readonly Term[];
  /** Where else to use what is said of all, or to look for what is said to exist. */
  readonly witnesses: readonly Term[];
}

type Values = Readonly<Record<string, Term>>;

/** The fact with terms for some variables. Premises about those become conditions. */
export function instantiated(fact: Fact, values: Values): Fact {
  const changed = Object.entries(values).filter(([name, term]) => term.op !== 'variable' || term.name !== name);
  if (changed.length === 0) return fact;
  const isAbout = (premise: Term): boolean => changed.some(([name]) => namesIn(premise).includes(name));
  const conditional = (given: Fact, premises: readonly Term[]): Fact =>
    premises.reduce((last, premise) => discharge(premise, last), given);
  const general = conditional(fact, fact.premises.filter(isAbout));
  const special = substitute(general, Object.fromEntries(changed));
  return conditional(
    special,
    special.premises.filter((premise) => !general.premises.includes(premise)),
  );
}

function match(pattern: Term, target: Term, free: readonly string[], values: Values): Values | undefined {
  if (pattern.op === 'variable' && free.includes(pattern.name)) {
    const isClosed = target.sort === 'set' || subterms(target).every(({ op }) => op !== 'bound');
    const fits = (values[pattern.name] ?? target) === target && target.sort === pattern.sort && !isRandom(target);
    return fits && isClosed ? { ...values, [pattern.name]: target } : undefined;
  }
  if (pattern.args.length === 0 || !namesIn(pattern).some((name) => free.includes(name)))
    return pattern === target ? values : undefined;
  if (pattern.op !== target.op || pattern.name !== target.name || pattern.args.length !== target.args.length)
    return undefined;
  return pattern.args.reduce<Values | undefined>(
    (found, arg, i) => found && match(arg, target.args[i], free, found),
    values,
  );
}

/** The instances of a fact that speak only of these terms. */
function instancesAmong(fact: Fact, atoms: readonly Term[], shown: (term: Term) => Term): Fact[] {
  const fixed = [...FIXED, ...namesIn(...fact.premises)];
  const own = atomsOf(shown(fact.says));
  const patterns = own.filter(({ op }) => op !== 'variable');
  const free = subterms(...patterns).flatMap(({ op, sort, name }) =>
    op === 'variable' && sort !== 'real' && !fixed.includes(name) ? name : [],
  );
  // A fact about a node or a round may have conditions on it, such as t < H, that the step does not mention.
  const isLoose = ({ op, name, sort }: Term): boolean =>
    op === 'variable' && !free.includes(name) && (patterns.length === 0 || (sort === 'real' && !FIXED.includes(name)));
  if (!own.filter(isLoose).every((atom) => atoms.includes(atom))) return [];
  const targets = [...new Set(atoms.map(unfolded))];
  let matches: Values[] = [{}];
  for (const pattern of patterns.map(unfolded))
    matches = matches.flatMap((values) =>
      targets.map((atom) => match(pattern, atom, free, values)).filter((one) => one !== undefined),
    );
  return matches.map((values) => instantiated(fact, values));
}

/** What the rules of sums and quantifiers say of one term. */
function unrolled(atom: Term, indices: readonly Term[]): Fact[] {
  const term = atom.op === 'defined' && atom.args[0].op === 'sum' ? atom.args[0] : atom;
  if (term.op === 'all') return indices.map((index) => instance(term, index));
  if (term.op !== 'sum') return [];
  const [, from, to] = term.args;
  const hole = freshFor(term).next().value;
  const body = { holes: [hole], body: bodyAt(term, hole) };
  const refuse = (): never => {
    throw new Error('these laws need nothing');
  };
  if (areEqual(from, to)) return [byLaw(LAWS.emptySum, [body, from, to], refuse)];
  return to.op === '+' && to.args[1] === constant(1) ? [byLaw(LAWS.longerSum, [body, from, to.args[0]], refuse)] : [];
}

/** Terms that differ only in indices which are equal, or are compared in the step. */
function congruences(formulas: readonly Term[]): Fact[] {
  const atoms = [...new Map(atomsOf(...formulas).map((atom) => [unfolded(atom), atom])).values()].filter(
    ({ args }) => args.length > 0,
  );
  const equations = subterms(...formulas).filter(({ op, args }) => op === '=' && args[0].sort === 'int');
  const mayBeEqual = ([a, b]: readonly Term[]): boolean =>
    areEqual(a, b) || equations.some(({ args }) => [a, b].every((side) => args.map(unfolded).includes(side)));
  return atoms.flatMap((a, i) =>
    atoms
      .slice(0, i)
      .flatMap((b) => (differences(unfolded(a), unfolded(b))?.every(mayBeEqual) ? congruence(a, b) : [])),
  );
}

const distinct = (facts: readonly Fact[]): Fact[] => [...new Map(facts.map((fact) => [fact.says, fact])).values()];

/** A fact about all, as a fact about variables that occur nowhere else. */
function inGeneral(fact: Fact): Fact {
  const fresh = freshFor(fact.says, ...fact.premises);
  const indices = [1, 2, 3].map(() => fresh.next().value);
  return opened(fact.says, indices) === fact.says ? fact : specialise(fact, indices);
}

/** From the cheapest up. A question that is the same as the last is not asked again. */
const SEARCHES: readonly (readonly [isWide: 0 | 1, Reach])[] = [
  [0, { mostNew: 0, hasLaws: false }],
  [1, { mostNew: 0, hasLaws: false }],
  [1, { mostNew: 0, hasLaws: true }],
  [0, { mostNew: 1, hasLaws: false }],
  [0, { mostNew: 3, hasLaws: false }],
  [1, { mostNew: 1, hasLaws: false }],
  [1, { mostNew: 3, hasLaws: false }],
  [1, { mostNew: 2, hasLaws: true }],
];

export function prove(title: string, goal: Term, { cited, known, unfold, witnesses, ...reasons }: Reasons): Fact {
  const shown = unfolding(unfold);
  const fresh = freshFor(goal, ...[...cited, ...known].flatMap(({ premises }) => premises));
  const offered = [...reasons.indices, ...[1, 2, 3].map(() => fresh.next().value)];
  const open = opened(shown(goal), offered);
  const indices = offered.filter((index) => subterms(open).includes(index) && !subterms(goal).includes(index));
  const target = shown(open);
  // A premise about a variable of the same name is about something else.
  const isUsable = ({ premises }: Fact): boolean => !subterms(...premises).some((part) => indices.includes(part));
  const formulas = (facts: readonly Fact[]): Term[] => [target, ...facts.map(({ says }) => shown(says))];
  const atoms = (facts: readonly Fact[]): Term[] => atomsOf(...formulas(facts));

  let facts = cited.filter(
    (fact) => inGeneral(fact) === fact || atomsOf(shown(fact.says)).some((atom) => atomsOf(target).includes(atom)),
  );
  const rolled = atoms(facts);
  facts = [...facts, ...rolled.flatMap((atom) => unrolled(atom, [...indices, ...witnesses]))];
  for (const these of [cited, known]) {
    const present = atoms(facts);
    facts = [...facts, ...these.filter(isUsable).flatMap((fact) => instancesAmong(inGeneral(fact), present, shown))];
  }
  // Conditions on nodes and rounds that the instances have brought, and then all that bears on the step's constants.
  const present = atoms(facts);
  const plain = known.filter(
    (fact) => isUsable(fact) && atomsOf(fact.says).every((atom) => !isRandom(atom) && atom.op !== 'all'),
  );
  const about = (these: readonly Term[], many: 'every' | 'some'): Fact[] =>
    plain.filter(({ says }) => atomsOf(says)[many]((atom) => these.includes(atom)));
  const close = distinct([...facts, ...about(present, 'every'), ...congruences(formulas(facts))]);
  const wide = distinct([...close, ...about(atoms([...close, ...about(present, 'some')]), 'every')]);

  const key = keyOf([target, ...wide.map(({ says }) => shown(says))]);
  let failure: unknown;
  for (const [isWide, reach] of [[0] as const, ...SEARCHES]) {
    let hint: Hint = reach ? [isWide] : (hintFor(key) ?? [0]);
    function products(stated: readonly Term[]): Factors[] {
      if (!reach && hint.length === 1) return [];
      const { within, factorsOf } = productsIn(stated);
      if (reach) hint = [hint[0], ...within(reach)];
      return factorsOf(hint.slice(1) as Product[]);
    }
    try {
      const fact = bySolver(title, goal, hint[0] ? wide : close, { unfold, indices, products });
      if (!used.has(key)) used.set(key, { hint, question: reach && fact.obligations[0].text });
      return fact;
    } catch (error) {
      if (!(error instanceof Unprovable)) throw error;
      failure = error;
    }
  }
  throw failure;
}
