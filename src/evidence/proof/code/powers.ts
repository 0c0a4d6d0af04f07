// However the code spells a power of 1 + γ, the solver is shown it in one way. This keeps the exact value of a term wherever γ > 0
// and the term as written has a value. It does not keep the double, so the analysis of rounding must be given the term as written.
import { GAMMA } from '../../../protocols/lift/index.ts';
import { apply, constant, folding, type Term, withArgs } from '../../../symbolic/term.ts';
import { isFixed } from './constants.ts';

const [ZERO, ONE, MINUS_ONE] = [0, 1, -1].map(constant);
const BASE = apply('+', ONE, GAMMA);

/** factor·(1 + γ)^exponent */
type Power = readonly [factor: Term, exponent: Term];

const negated = (x: Term): Term =>
  x.op === 'constant' ? constant(0 - x.value) : x.op === 'neg' ? x.args[0] : apply('neg', x);
const plus = (x: Term, y: Term): Term => (x === ZERO ? y : y === ZERO ? x : apply('+', x, y));

function times(x: Term, y: Term): Term {
  if (x === MINUS_ONE || y === MINUS_ONE) return negated(x === MINUS_ONE ? y : x);
  return x === ONE ? y : y === ONE ? x : apply('*', x, y);
}

const product = ([a, s]: Power, [b, t]: Power): Power => [times(a, b), plus(s, t)];
const quotient = ([a, s]: Power, [b, t]: Power): Power => [b === ONE ? a : apply('/', a, b), plus(s, negated(t))];
const raised = (power: Power | undefined, by: Term): Power | undefined =>
  power?.[0] === ONE ? [ONE, times(power[1], by)] : undefined;

/** The power of which a term is the logarithm. Its factor is positive, or the term as written would have no value. */
function antilogarithm({ op, args: [x, y] }: Term, log: 'log' | 'log2'): Power | undefined {
  if (op === log) return powerOf(x);
  if (op === 'log1p') return log === 'log' && x === GAMMA ? [ONE, ONE] : undefined;
  if (!['neg', '*', '+', '-'].includes(op)) return undefined;
  const [a, b] = [x, y].map((side) => side && antilogarithm(side, log));
  if (op === 'neg') return a && quotient([ONE, ZERO], a);
  if (op === '*') return raised(a, y) ?? raised(b, x);
  return a && b && (op === '+' ? product : quotient)(a, b);
}

const powerOf: (term: Term) => Power = folding<Power>((term, [a, b]) => {
  const { op, args } = term;
  const whole: Power = [term, ZERO];
  if (term === BASE || term === apply('+', GAMMA, ONE)) return [ONE, ONE];
  if (op === '*' || op === '/') return (op === '*' ? product : quotient)(a, b);
  if (op === 'exp') return antilogarithm(args[0], 'log') ?? whole;
  if (op === '**') return (args[0] === constant(2) ? antilogarithm(args[1], 'log2') : raised(a, args[1])) ?? whole;
  return whole;
});

export const withOnePower: (term: Term) => Term = folding<Term>((term, args) => {
  const rebuilt = withArgs(term, args);
  const [factor, exponent] = powerOf(rebuilt);
  return isFixed(exponent) ? rebuilt : times(factor, apply('**', BASE, exponent));
});
