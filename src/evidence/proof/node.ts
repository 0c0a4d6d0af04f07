// One node of a protocol as the solver sees it: its lifted code, and an invariant of the states that it reaches.
import { thresholdCap } from '../../model/jade.ts';
import { OBSERVATIONS, type Observation, type ProtocolFactory } from '../../model/protocol.ts';
import {
  type Fields,
  GAMMA,
  type Lifted,
  lift,
  liftFunction,
  mapFields,
  P_HAT,
  termsOf,
  Unliftable,
} from '../../protocols/lift/index.ts';
import { parse } from '../../symbolic/formula.ts';
import {
  and,
  apply,
  constant,
  FALSE,
  namesIn,
  not,
  renaming,
  type Sort,
  substituting,
  subterms,
  type Term,
  variable,
} from '../../symbolic/term.ts';
import type { Obligation } from './argument.ts';
import { findInvariant, type Lead, type System } from './invariant.ts';
import { isDefined, Unprovable } from './smt.ts';

/** The conditions that a formula about a node may name. */
export const CONDITIONS: ReadonlyMap<string, Sort> = new Map(
  [...OBSERVATIONS, 'expired', 'useful', 'useful′', 'useful_0'].map((name) => [name, 'bool']),
);

export const PARAMETERS = '0 < γ ∧ 0 < p̂ < 1';
export const ONE_OBSERVATION = '[sent] + [idle] + [received] + [busy] = 1';

/**
 * The paper's counter, and whether its window has had a useful round, kept beside the state from T alone. They start
 * at 1 and false. A protocol may name and count its own as it likes: the invariant finds how they are related.
 */
export const WINDOW = {
  expired: 'c + 1 > min(T, T′)',
  'c′': 'expired ? 1 : c + 1',
  'useful′': '¬expired ∧ (useful ∨ idle ∨ received)',
} as const;

export interface Node {
  /** What p, T, p′, p_idle, cap and so on are in any state. `field_NAME` is a field itself. */
  readonly symbols: Fields;
  /** The same before round 1. */
  readonly atFirst: (term: Term) => Term;
  /** True of every state that is reached, and of any one observation. */
  readonly known: readonly Term[];
  /** The obligations that show it. */
  readonly obligations: readonly Obligation[];
  /** Where something stopped being true that held in all the states tried. */
  readonly leads: readonly Lead[];
}

const seen = (observation: Observation): Term => variable(observation, 'bool');
const byObservation = (after: (observation: Observation) => Term): Term =>
  OBSERVATIONS.slice(1).reduce((rest, one) => apply('if', seen(one), after(one), rest), after(OBSERVATIONS[0]));

const isFixed = (term: Term): boolean => namesIn(term).every((name) => name === GAMMA.name || name === P_HAT.name);

/** Exact numbers speak for doubles only while no rounding is kept in the state, or decides what becomes of it. */
function requireNoRounding(lifted: Lifted): void {
  const stored = Object.keys(lifted.state).find((field) => lifted.state[field].sort === 'real');
  if (stored !== undefined)
    throw new Unprovable(
      `the field ${JSON.stringify(stored)} holds a fraction, whose rounding builds up from round to round`,
    );
  const isWholeQuotient = ({ op, args }: Term): boolean => op === '/' && args.every(({ sort }) => sort === 'int');
  const decides = ({ sort, args }: Term): boolean =>
    sort !== 'real' &&
    args.some((arg) => arg.sort === 'real' && !isFixed(arg) && !(sort === 'int' && isWholeQuotient(arg)));
  if (subterms(...termsOf(lifted)).some(decides))
    throw new Unprovable('it compares or rounds a fraction of the state, where the last digit of a double may decide');
}

function model(lifted: Lifted): Node {
  requireNoRounding(lifted);
  const cap = liftFunction(thresholdCap);
  // Whole numbers that depend only on γ and p̂, such as the cap, get names. A round needs only how they compare.
  const constants = new Map<Term, Term>();
  const named = substituting((term) => {
    return term.sort === 'int' && namesIn(term).length > 0 && isFixed(term)
      ? (constants.get(term) ?? constants.set(term, variable(`constant.${constants.size + 1}`, 'int')).get(term))
      : undefined;
  });
  const byVariable = (fields: Fields): Fields =>
    Object.fromEntries(Object.entries(fields).map(([field, term]) => [lifted.state[field].name, named(term)]));
  const after = (observation: Observation, term: Term): Term => renaming(byVariable(lifted.step[observation]))(term);

  const symbols: Record<string, Term> = { cap: named(cap) };
  for (const [name, term] of Object.entries({ p: lifted.probability, T: lifted.threshold })) {
    if (!term) continue;
    symbols[name] = named(term);
    for (const one of OBSERVATIONS) symbols[`${name}_${one}`] = after(one, symbols[name]);
    symbols[`${name}′`] = byObservation((one) => symbols[`${name}_${one}`]);
  }
  for (const [field, term] of Object.entries(lifted.state)) symbols[`field_${field}`] = term;
  const first = { ...byVariable(lifted.initial) };
  const next = mapFields(first, (start, name) => byObservation((one) => after(one, variable(name, start.sort))));
  if (lifted.threshold) {
    Object.assign(symbols, { c: variable('c', 'int'), useful: variable('useful', 'bool') });
    for (const [name, text] of Object.entries(WINDOW)) symbols[name] = renaming(symbols)(parse(text, CONDITIONS));
    Object.assign(first, { c: constant(1), useful: FALSE });
    Object.assign(next, { c: symbols['c′'], useful: symbols['useful′'] });
  }

  const always = [parse(PARAMETERS), parse(ONE_OBSERVATION, CONDITIONS)];
  const system: System = { first, next, constants, always, threshold: symbols.T };
  const { invariant, leads } = findInvariant(system);
  const definitions = [...constants].map(([term, name]) => apply('=', name, term));
  const oblige = (name: string, premises: readonly Term[], goal: Term): Obligation => ({
    name,
    assertions: [...always, ...premises, not(goal)].map((term) => ({ term })),
    wanted: 'unsat',
    isOfCode: true,
  });
  return {
    symbols,
    atFirst: renaming(first),
    known: [...always, ...invariant],
    leads,
    obligations: [
      oblige('the invariant holds at first', definitions, renaming(first)(and(...invariant))),
      oblige('every round keeps the invariant', invariant, renaming(next)(and(...invariant))),
      oblige('the constants have values', [], and(...[...constants.keys()].map(isDefined))),
      oblige('the functions have values', invariant, and(...termsOf(lifted).map((term) => isDefined(named(term))))),
    ],
  };
}

const nodes = new WeakMap<Lifted, Node>();

export function nodeOf(rules: ProtocolFactory): Node {
  const lifted = lift(rules);
  if (lifted instanceof Unliftable)
    throw new Unprovable(`the protocol is outside what proofs can read: ${lifted.message}`);
  if (!nodes.has(lifted)) nodes.set(lifted, model(lifted));
  return nodes.get(lifted) as Node;
}
