// The steps of a proof that speak of the protocol under test. Their formulas may name:
//
//   p, T, c, useful           a node's state: any that it can reach
//   p_idle, T_busy, …         what an observation would make of it
//   sent, idle, received, busy, expired    the round that comes
//   p′, T′, c′, useful′       the state after that round
//   cap                       2^(1/(4γ)), rounded down

import { OBSERVATIONS } from '../../model/protocol.ts';
import { and, constant, implies, namesIn, not, renaming, type Term, variable } from '../../symbolic/term.ts';
import { inWords } from '../../text/words.ts';
import { NotApplicable } from '../check.ts';
import { type Argument, define, type Step } from './argument.ts';
import { nodeOf, ONE_OBSERVATION, PARAMETERS, WINDOW } from './code/node.ts';
import { type Invariant, induction, type Totals } from './induction.ts';
import { Unprovable } from './solver/smt.ts';

const STATE = ['p', 'T', 'c', 'useful'];
const FIXED = ['γ', 'p̂', 'cap'];

/** The same goal with the choice of observation moved outside its products, which solvers find far easier. */
function caseByCase(goal: Term): Term {
  const given = (seen: string): Term =>
    renaming(Object.fromEntries(OBSERVATIONS.map((one) => [one, constant(one === seen)])))(goal);
  return given('sent') === goal
    ? goal
    : and(...OBSERVATIONS.map((seen) => implies(variable(seen, 'bool'), given(seen))));
}

/** Obliges the solver to show a formula from the protocol's own functions, and gives it as a term. */
function derive(argument: Argument, text: string, isAtFirst = false): Term {
  const { obligations, rules } = argument.workings;
  const { symbols, hasThreshold, known, atFirst, obligations: invariant } = nodeOf(rules);
  const formula = argument.parse(text);
  for (const name of namesIn(formula).filter((used) => !['γ', 'p̂', ...OBSERVATIONS].includes(used))) {
    if (hasThreshold && !symbols.T && !symbols[name]) throw new Unprovable('T_v need not be a whole number');
    if (!symbols.T && !symbols[name]) throw new NotApplicable('the protocol has no threshold T_v');
    if (!symbols[name]) throw new Error(`${text} speaks of ${name}, which a node does not have`);
    if (argument.parse(name).sort === 'int' && symbols[name].sort !== 'int')
      throw new Unprovable(`${name} need not be whole`);
  }
  if (!obligations.includes(invariant[0])) obligations.push(...invariant);
  const goal = caseByCase(renaming(symbols)(formula));
  obligations.push({
    name: `from the code, ${isAtFirst ? 'before round 1, ' : ''}${text}`,
    assertions: [...known, not(goal)].map((term) => ({ term: isAtFirst ? atFirst(term) : term })),
    wanted: 'unsat',
    isOfCode: true,
  });
  return formula;
}

function takeParameters(argument: Argument): void {
  argument.add(argument.parse(PARAMETERS), PARAMETERS);
}

/** Facts about one node in any state that it can reach, for every γ and p̂. */
export function fromTheCode(...formulas: string[]): Step {
  return (argument) => {
    argument.say(`From the code, in every state that a node can reach: ${inWords(formulas)}.`);
    const facts = formulas.map((text) => derive(argument, text));
    for (const name of namesIn(...facts)) if (!FIXED.includes(name)) argument.introduce(name);
    takeParameters(argument);
    for (const [i, fact] of facts.entries()) argument.add(fact, formulas[i]);
  };
}

interface Rounds {
  /** What is so before round 1, if the rounds start there. Otherwise they start in any state that can be reached. */
  readonly atFirst?: readonly string[];
  /** What the code does, in any round. */
  readonly rules: readonly string[];
  readonly totals: Totals;
  readonly given?: readonly string[];
}

/** Induction over any number of rounds of one node, whatever it observes. Its state at their start is p_0, T_0 and so on. */
export function overRounds(
  { atFirst, rules, totals, given = [] }: Rounds,
  keeps: readonly Invariant[],
  ...steps: Step[]
): Step {
  return (argument) => {
    if (atFirst) argument.say(`From the code, before round 1: ${inWords(atFirst)}.`);
    argument.say(`From the code, in every round: ${inWords(rules)}.`);
    const facts = rules.map((text) => ({ text, term: derive(argument, text) }));
    const names = namesIn(...facts.map(({ term }) => term));
    const hasWindow = names.some((name) => ['c', 'useful', 'expired'].includes(name));
    const state = STATE.filter((name) => names.includes(name) || (hasWindow && name !== 'p'));
    const ofState = facts.filter(({ term }) => namesIn(term).every((name) => [...state, ...FIXED].includes(name)));
    const tell = (told: Argument, these: typeof facts, suffix = ''): void => {
      const renamed = renaming(Object.fromEntries(state.map((name) => [name, told.parse(name + suffix)])));
      for (const { text, term } of these) told.add(renamed(term), text);
    };

    for (const name of state) argument.introduce(`${name}_0`);
    takeParameters(argument);
    tell(
      argument,
      [...ofState, ...(atFirst ?? []).map((text) => ({ text, term: derive(argument, text, true) }))],
      '_0',
    );
    const oneRound: Step = (inner) => {
      if (hasWindow) define(WINDOW)(inner);
      inner.add(inner.parse(ONE_OBSERVATION), 'one observation');
      tell(inner, facts);
      tell(inner, ofState, '′');
    };
    const fold = {
      over: atFirst ? 'the rounds from round 1' : 'the rounds of any interval',
      each: [...OBSERVATIONS, ...state.map((name) => `${name}′`)],
      given,
      totals: { ...totals, ...Object.fromEntries(state.map((name) => [name, [`${name}_0`, `${name}′`] as const])) },
    };
    induction(fold, keeps, oneRound, ...steps)(argument);
    tell(argument, ofState);
  };
}
