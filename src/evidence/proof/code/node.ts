// One node of a protocol as the solver sees it: its lifted code, and an invariant of the states that it reaches.
import { OBSERVATIONS, type Observation, type ProtocolFactory } from '../../../model/protocol.ts';
import { type Fields, type Lifted, lift, mapFields, termsOf, Unliftable } from '../../../protocols/lift/index.ts';
import { parse, sorted } from '../../../symbolic/formula.ts';
import {
  and,
  apply,
  constant,
  FALSE,
  not,
  renaming,
  type Sort,
  substituting,
  subterms,
  type Term,
  variable,
  withArgs,
} from '../../../symbolic/term.ts';
import { Inexact } from '../solver/intervals.ts';
import { isDefined, Unprovable } from '../solver/smt.ts';
import { capIn, constantsOf, IS_CAP } from './constants.ts';
import { refusal, requireNoRounding, withinHorizon } from './horizon.ts';
import { findInvariant, type Lead, NotFromCode, type Question, type System } from './invariant.ts';
import { isRounded, withMargins } from './margins.ts';
import { withOnePower } from './powers.ts';

/** The conditions that a formula about a node may name. */
const CONDITIONS: ReadonlyMap<string, Sort> = new Map(
  [...OBSERVATIONS, 'expired', 'useful', 'useful′'].map((name) => [name, 'bool']),
);

const PARAMETERS = '0 < γ ∧ 0 < p̂ < 1';
const ONE_OBSERVATION = '[sent] + [idle] + [received] + [busy] = 1';

/**
 * The paper's counter, and whether its window has had a useful round, kept beside the state from T alone. They start
 * at 1 and false. A protocol may name and count its own as it likes: the invariant finds how they are related.
 */
const WINDOW = {
  expired: 'c + 1 > min(T, T′)',
  'c′': 'expired ? 1 : c + 1',
  'useful′': '¬expired ∧ (useful ∨ idle ∨ received)',
} as const;

export interface Node {
  /** What p, T, p′, cap and so on are in any state. `field_NAME` is a field itself. */
  readonly symbols: Fields;
  readonly hasThreshold: boolean;
  readonly lifted: Lifted;
  readonly system: System;
  /** What is known of its constants. */
  readonly definitions: readonly Term[];
  /** A term with p and each constant as the code spells them. */
  readonly inFull: (term: Term) => Term;
  /** The same before round 1. */
  readonly atFirst: (term: Term) => Term;
  /** True of every state that is reached, and of any one observation. */
  readonly known: readonly Term[];
  /** The obligations that show it. */
  readonly obligations: readonly Question[];
  /** Where something stopped being true that held in all the states tried. */
  readonly leads: readonly Lead[];
  /** Where this holds, the user's invariant gives true. */
  readonly own?: Term;
}

const seen = (observation: Observation): Term => variable(observation, 'bool');
const byObservation = (after: (observation: Observation) => Term): Term =>
  OBSERVATIONS.slice(1).reduce((rest, one) => apply('if', seen(one), after(one), rest), after(OBSERVATIONS[0]));

/** A failure to bound the doubles, in the words of the code, with where to look for a counterexample. */
function explained<Result>(lifted: Lifted, leads: readonly Lead[], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const failure = error instanceof Inexact ? refusal(lifted, error.term, error.message) : error;
    throw failure instanceof Unprovable && leads.length > 0 ? new NotFromCode(failure.message, leads) : failure;
  }
}

function model(lifted: Lifted): Node {
  requireNoRounding(lifted);
  const cap = capIn(lifted);
  const own = lifted.invariant;
  const exact = own && subterms(own).filter((part) => part.sort !== 'real' && !isRounded(part));
  const { names: constants, definitions } = constantsOf([cap, ...termsOf(lifted), ...(exact ?? [])]);
  const named = substituting((term) => constants.get(term));
  // A whole divisor is what the code has rounded it to, which may be 0 where the exact number is not.
  const ofNames = (term: Term): Term => withArgs(term, term.args.map(named));
  const byVariable = (fields: Fields): Fields =>
    Object.fromEntries(Object.entries(fields).map(([field, term]) => [lifted.state[field].name, named(term)]));
  const after = (observation: Observation, term: Term): Term => renaming(byVariable(lifted.step[observation]))(term);

  const symbols: Record<string, Term> = { cap: named(cap) };
  for (const [name, term] of Object.entries({ p: lifted.probability, T: lifted.threshold })) {
    if (!term || (name === 'T' && term.sort !== 'int')) continue;
    symbols[name] = withOnePower(named(term));
    symbols[`${name}′`] = byObservation((one) => after(one, symbols[name]));
  }
  for (const [field, term] of Object.entries(lifted.state)) symbols[`field_${field}`] = term;
  const first = { ...byVariable(lifted.initial) };
  const next = mapFields(first, (start, name) => byObservation((one) => after(one, variable(name, start.sort))));
  if (symbols.T) {
    Object.assign(symbols, { c: variable('c', 'int'), useful: variable('useful', 'bool') });
    for (const [name, text] of Object.entries(WINDOW))
      symbols[name] = renaming(symbols)(parse(text, sorted(CONDITIONS)));
    Object.assign(first, { c: constant(1), useful: FALSE });
    Object.assign(next, { c: symbols['c′'], useful: symbols['useful′'] });
  }

  // Of whole constants a round needs only how they compare, which the invariant says.
  const hasFractions = [...constants.values()].some(({ sort }) => sort === 'real');
  const always = [parse(PARAMETERS), parse(ONE_OBSERVATION, sorted(CONDITIONS)), ...(hasFractions ? definitions : [])];
  const system: System = {
    first,
    next,
    constants,
    definitions,
    always,
    threshold: symbols.T,
    wanted: exact?.map(named),
  };
  const { invariant, leads } = findInvariant(system);
  const oblige = (name: string, premises: readonly Term[], goal: Term): Question => ({
    name,
    assertions: [...always, ...premises, not(goal)].map((term) => ({ term })),
    mode: premises === definitions ? 'linear' : undefined,
  });
  const { obligation, enclosers } = explained(lifted, leads, () => withinHorizon(lifted, system, invariant));
  const computed = [...termsOf(lifted), ...(own ? [own] : [])];
  const written = new Map([...constants, [lifted.probability, symbols.p]].map(([term, name]) => [name, term]));
  return {
    symbols,
    lifted,
    system,
    definitions,
    inFull: substituting((term) => written.get(term)),
    hasThreshold: lifted.threshold !== undefined,
    atFirst: renaming(first),
    known: [...always, ...invariant],
    leads,
    own: own && explained(lifted, leads, () => withMargins(lifted, own, named, enclosers)),
    obligations: [
      oblige('the invariant holds at first', definitions, renaming(first)(and(...invariant))),
      oblige('every round keeps the invariant', invariant, renaming(next)(and(...invariant))),
      obligation,
      oblige('cap is the cap', definitions, renaming(symbols)(parse(IS_CAP))),
      oblige('the constants have values', definitions, and(...[...constants.keys()].map(ofNames).map(isDefined))),
      oblige('the functions have values', invariant, and(...computed.map((term) => isDefined(named(term))))),
    ],
  };
}

function attempt(lifted: Lifted): Node | Unprovable {
  try {
    return explained(lifted, [], () => model(lifted));
  } catch (error) {
    if (error instanceof Unprovable) return error;
    throw error;
  }
}

const nodes = new WeakMap<Lifted, Node | Unprovable>();

export function nodeOf(rules: ProtocolFactory): Node {
  const lifted = lift(rules);
  if (lifted instanceof Unliftable)
    throw new Unprovable(`the protocol is outside what proofs can read: ${lifted.message}`);
  const node = nodes.get(lifted) ?? attempt(lifted);
  nodes.set(lifted, node);
  if (node instanceof Unprovable) throw node;
  return node;
}
