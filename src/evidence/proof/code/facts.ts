// A formula about one node and one round of the model, as a question about the protocol's own functions.
import { OBSERVATIONS, type ProtocolFactory } from '../../../model/protocol.ts';
import { parse } from '../../../symbolic/formula.ts';
import { unfolded } from '../../../symbolic/logic.ts';
import {
  and,
  constant,
  implies,
  not,
  renaming,
  subterms,
  type Term,
  TRUE,
  variable,
  withArgs,
} from '../../../symbolic/term.ts';
import { NotApplicable } from '../../verdict.ts';
import { MODEL } from '../kernel/model.ts';
import { type Obligation, type Query, Unprovable } from '../solver/smt.ts';
import { solve } from '../solver/solve.ts';
import { breachOf } from './breach.ts';
import { type Lead, NotFromCode, type Question, queryOf } from './invariant.ts';
import { type Node, nodeOf } from './node.ts';
import { ownQuestions } from './own.ts';

/** What the code is read for. */
export const PARAMETERS: readonly Term[] = ['0 < γ', '0 < p̂', 'p̂ < 1'].map((text) => parse(text, MODEL));

/** What a proof takes from the code. */
export interface Reading {
  readonly title: string;
  readonly formula: Term;
}

export interface CodeObligation extends Obligation {
  /** The lines of the protocol that make the terms that it speaks of. */
  readonly lines: readonly number[];
}

const STATE = ['p', 'T', 'c', 'useful'];
const meaning = (names: readonly (readonly [string, string])[]): Map<Term, string> =>
  new Map(names.map(([text, symbol]) => [unfolded(parse(text, MODEL)), symbol]));

/** The node's symbol for each term of the model that a fact may name: in any round t, or else in round 0. */
const IN_ANY_ROUND = meaning([
  ...STATE.flatMap((name) => [[`${name}(v, t)`, name] as const, [`${name}(v, t + 1)`, `${name}′`] as const]),
  ['counter(v, t)', 'field_counter'],
  ['sends(v, t)', 'sent'],
  ['idle(v, t)', 'idle'],
  ['received(v, t)', 'received'],
]);
const AT_FIRST = meaning(STATE.map((name) => [`${name}(v, 0)`, name]));

/** Undefined if the formula speaks of anything else. */
function translated(formula: Term, names: ReadonlyMap<Term, string>, node: Node): Term | undefined {
  const { symbols, hasThreshold } = node;
  const name = names.get(formula) ?? (formula.op === 'variable' && formula.name === 'cap' ? 'cap' : undefined);
  if (name && OBSERVATIONS.some((seen) => seen === name)) return variable(name, 'bool');
  if (name && (!symbols[name] || (formula.sort === 'int' && symbols[name].sort !== 'int')))
    throw hasThreshold
      ? new Unprovable(symbols.T ? 'its field counter is no whole number' : 'T_v need not be a whole number')
      : new NotApplicable('the protocol has no threshold T_v');
  if (name) return symbols[name];
  if (formula.op === 'variable') return ['γ', 'p̂'].includes(formula.name) ? formula : undefined;
  if (['call', 'sum', 'all', 'set', 'in', 'mean'].includes(formula.op)) return undefined;
  const args = formula.args.map((arg) => translated(arg, names, node));
  return args.every((arg) => arg !== undefined) ? withArgs(formula, args) : undefined;
}

/** The same goal with the choice of observation moved outside its products, which solvers find far easier. */
function caseByCase(goal: Term): Term {
  const given = (seen: string): Term =>
    renaming(Object.fromEntries(OBSERVATIONS.map((one) => [one, constant(one === seen)])))(goal);
  return given('sent') === goal
    ? goal
    : and(...OBSERVATIONS.map((seen) => implies(variable(seen, 'bool'), given(seen))));
}

/** Every fact shares the questions about the node's invariant. */
const queries = new WeakMap<Question, Query>();

/** `about` has the terms of the code that the question speaks of. */
function discharged(node: Node, question: Question, about = TRUE, explain?: (model: Lead) => string): CodeObligation {
  const [{ name }, asked] = [question, queries.get(question) ?? queryOf(question)];
  queries.set(question, asked);
  const { status, model } = solve(asked);
  const lines = subterms(about).flatMap((part) => node.lifted.origins.get(part)?.map(({ line }) => line) ?? []);
  if (status === 'unsat')
    return { name, text: asked.text, usesPowers: true, lines: [...new Set(lines)].sort((a, b) => a - b) };
  const breach = explain?.(model) ?? '';
  const how = status === 'unknown' && !breach ? 'could not settle' : 'could not show';
  throw new NotFromCode(`the solver ${how} “${name}”${breach}`, [...node.leads, model]);
}

/** Stands alone: the solver can show that the user's invariant is true, and never that it is false. */
export const HOLDS = 'invariant(v, t)';

function derive({ title, formula }: Reading, node: Node): CodeObligation[] {
  if (formula === parse(HOLDS, MODEL))
    return [
      ...node.obligations.map((one) => discharged(node, one)),
      ...ownQuestions(node).map((one) => discharged(node, one, node.lifted.invariant)),
    ];
  const [inAnyRound, atFirst] = [IN_ANY_ROUND, AT_FIRST].map((names) => translated(unfolded(formula), names, node));
  const goal = inAnyRound ?? atFirst;
  if (!goal) throw new TypeError(`${title} speaks of more than one node and one round`);
  const isFixed = subterms(formula).every(({ op }) => op !== 'call');
  const premises = isFixed
    ? [...node.known, ...node.definitions]
    : inAnyRound
      ? node.known
      : node.known.map(node.atFirst);
  const denial = not(caseByCase(inAnyRound ? goal : node.atFirst(goal)));
  const own = {
    name: `from the code, ${title}`,
    assertions: [...premises, denial].map((term) => ({ term })),
    mode: isFixed ? ('linear' as const) : undefined,
  };
  const explain = (model: Lead): string => breachOf(node, inAnyRound ? goal : node.atFirst(goal), model);
  return [...node.obligations.map((one) => discharged(node, one)), discharged(node, own, node.inFull(goal), explain)];
}

const derived = new WeakMap<Node, Map<Reading, CodeObligation[] | NotFromCode>>();

/** Throws unless the solver derives the formula from the code, in every state that a node can reach. */
export function obligationsFromCode(reading: Reading, rules: ProtocolFactory): CodeObligation[] {
  const node = nodeOf(rules);
  const known = derived.get(node) ?? new Map();
  derived.set(node, known);
  try {
    if (!known.has(reading)) known.set(reading, derive(reading, node));
  } catch (error) {
    if (!(error instanceof NotFromCode)) throw error;
    known.set(reading, error);
  }
  if (known.get(reading) instanceof NotFromCode) throw known.get(reading);
  return known.get(reading);
}
