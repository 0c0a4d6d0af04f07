// A state and an observation that break a fact about the code. This only explains a failure, and has no say in it.
import { OBSERVATIONS } from '../../../model/protocol.ts';
import { show } from '../../../protocols/guard.ts';
import { type Fields, GAMMA, inState, type Lifted, mapFields, P_HAT } from '../../../protocols/lift/index.ts';
import { evaluating, folding, type Scalar, type Term } from '../../../symbolic/term.ts';
import { type Lead, walksOf } from './invariant.ts';
import type { Node } from './node.ts';

/** In doubles, with sides that agree to nine digits taken as equal. */
function holds(formula: Term, values: Fields<Scalar>): boolean {
  const number = evaluating(values);
  return folding<boolean>((term, [a, b, c]) => {
    const { op, args } = term;
    if (op === 'not' || op === 'if') return op === 'not' ? !a : a ? b : c;
    if (op === 'and' || op === 'or') return op === 'and' ? a && b : a || b;
    if (args[0]?.sort === 'bool') return a === b;
    const [x, y] = args.map(number);
    return term.sort === 'bool' && Math.abs(x - y) < 1e-9 * Math.abs(x) ? op !== '<' : number(term) === 1;
  })(formula);
}

export function initialState({ initial }: Lifted): Fields<Scalar> {
  const evaluate = inState({ gamma: 0.1, pHat: 1 / 24 }, {});
  return mapFields(initial, (term) => (term.sort === 'bool' ? evaluate(term) === 1 : evaluate(term)));
}

/** A state that some walk reaches, if one will do. Otherwise it is the solver's, which may be out of reach. */
export function breachOf({ system, lifted }: Node, fact: Term, lead: Lead): string {
  const reached = walksOf(system).find((values) => !holds(fact, values));
  const values = reached ?? lead;
  const seen = OBSERVATIONS.find((one) => values[one] === true);
  const state = mapFields(lifted.state, ({ name, sort }) => (sort === 'bool' ? !!values[name] : (values[name] ?? 0)));
  const [gamma, pHat] = [GAMMA, P_HAT].map(({ name }) => Number(Number(values[name]).toPrecision(3)));
  const at = reached ? ` at γ = ${gamma} and p̂ = ${pHat}` : '';
  return seen
    ? `, which ${reached ? 'fails' : 'may fail'} in the state ${show(state)} with the observation ${seen}${at}`
    : '';
}
