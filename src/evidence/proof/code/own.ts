// What the solver must answer for a user's invariant to be proved.

import { show } from '../../../protocols/guard.ts';
import { P_HAT } from '../../../protocols/lift/index.ts';
import { apply, implies, not, renaming, subterms, type Term } from '../../../symbolic/term.ts';
import type { Factors } from '../solver/linear.ts';
import { lawsFor, normal } from '../solver/smt.ts';
import { type Solution, solve } from '../solver/solve.ts';
import { breachOf, initialState } from './breach.ts';
import { NotFromCode, type Question, queryOf } from './invariant.ts';
import { isRounded, powerBounds } from './margins.ts';
import type { Node } from './node.ts';

const ROOM = '. A comparison of fractions is proved only if it leaves room for rounding, such as a factor of 1.000001';

const answer = (question: Question): Solution => solve(queryOf(question));
const isShown = (question: Question): boolean => answer(question).status === 'unsat';

/** Every comparison times p̂, and times each logarithm: those are the steps from a limit on a level to a limit on p. */
function productsIn(formulas: readonly Term[]): Factors[] {
  const stated = formulas.map(normal);
  const parts = subterms(...stated, ...lawsFor(stated).map(({ term }) => term));
  const differences = parts.flatMap((part) => {
    const { op, sort, args } = part;
    if (op === 'if' && sort !== 'bool') return args.slice(1).map((side) => apply('-', part, side));
    return sort === 'bool' && args.length === 2 && args[0].sort !== 'bool' ? [apply('-', ...args)] : [];
  });
  const factors = [P_HAT, ...parts.filter(({ op }) => op === 'log')];
  return factors.flatMap((factor) => differences.map((difference): Factors => [difference, factor]));
}

/** It follows from the facts that were found of every state, or else by an induction of its own. */
export function ownQuestions(node: Node): Question[] {
  const { own, known, definitions, system, lifted } = node;
  if (!own || !lifted.invariant) throw new TypeError('the protocol was given no invariant');

  /** Ways to ask one question, from the easiest up. */
  function forms(name: string, premises: readonly Term[], goal: Term): Question[] {
    const laws = powerBounds(goal, [...system.constants.keys()]);
    const formulas = [...definitions, ...premises, ...laws, not(goal)];
    const assertions = formulas.map((term) => ({ term }));
    return [
      { name, assertions, mode: 'linear' },
      ...(isRounded(lifted.invariant as Term) ? [{ name, assertions, products: productsIn(formulas) }] : []),
      { name, assertions },
    ];
  }

  const direct = forms('your invariant follows from the facts found', known, own).find(isShown);
  if (direct) return [direct];
  const kept = implies(own, renaming(system.next)(own));
  const cases = [
    forms('your invariant holds at first', system.always, node.atFirst(own)),
    forms('every round keeps your invariant', known, kept),
  ];
  return cases.map((tried, i) => {
    const shown = tried.find(isShown);
    if (shown) return shown;
    const { model } = tried
      .filter(({ products }) => !products)
      .map(answer)
      .findLast(({ status }) => status === 'sat') ?? { model: {} };
    const where = i === 0 ? `, in the state ${show(initialState(lifted))}` : breachOf(node, kept, model);
    const advice = isRounded(lifted.invariant as Term) ? ROOM : '';
    throw new NotFromCode(`the solver could not show “${tried[0].name}”${where}${advice}`, [model, ...node.leads]);
  });
}
