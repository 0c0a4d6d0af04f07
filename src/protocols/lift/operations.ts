// JavaScript's operators and built-in functions, on numbers that may be unknown.
import { apply, constant, evaluating, isOperator, not, type Operator, or, Term } from '../../symbolic/term.ts';
import { Compound, Lost, refuse, termOf, type Value } from './memory.ts';
import { noteRead } from './tools.ts';

const [ZERO, ONE] = [constant(0), constant(1)];

export function usable(value: Value): Value {
  return value instanceof Lost ? refuse(value.what) : value;
}

/** What is known is worked out at once, in doubles, as the real function would. */
function settled(term: Term): Value {
  if (term.op === 'variable' || term.args.some(({ op }) => op !== 'constant')) return term;
  const value = evaluating({})(term);
  return term.sort === 'bool' ? value === 1 : value;
}

function numberOf(value: Value): Term {
  const term = termOf(usable(value)) ?? refuse('arithmetic on something that is no number');
  return term.sort === 'bool' ? apply('if', term, ONE, ZERO) : term;
}

const compute = (op: Operator, ...operands: Value[]): Value => settled(apply(op, ...operands.map(numberOf)));

export function truthOf(value: Value): Term | boolean {
  if (!(value instanceof Term)) return Boolean(usable(value));
  if (value.op === 'constant') return Boolean(value.value);
  return value.sort === 'bool' ? value : or(apply('<', value, ZERO), apply('<', ZERO, value));
}

export function negation(test: Term | boolean): Term | boolean {
  return typeof test === 'boolean' ? !test : not(test);
}

function equality(a: Value, b: Value, isStrict: boolean): Term | boolean {
  const [x, y] = [a, b].map((side) => termOf(usable(side)));
  if (x && y && (x.sort === 'bool') === (y.sort === 'bool')) return settled(apply('=', x, y)) as Term | boolean;
  if (x && y) return isStrict ? false : equality(numberOf(x), numberOf(y), true);
  if ([a, b].some((side) => !termOf(side) && Object(side) === side) && ![a, b].some(isNothing))
    refuse('a comparison of objects');
  if (isStrict || typeof a === typeof b) return a === b;
  return [a, b].some(isNothing) ? [a, b].every(isNothing) : refuse('== between values of two kinds');
}

export const isNothing = (value: Value): boolean => usable(value) === undefined || value === null;

export function binary(op: string, a: Value, b: Value): Value {
  if (op === '===' || op === '==') return equality(a, b, op === '===');
  if (op === '!==' || op === '!=') return negation(equality(a, b, op === '!=='));
  if (op === '>' || op === '>=') return compute(op === '>' ? '<' : '<=', b, a);
  if (op === '+' && [a, b].some((side) => typeof side === 'string' || side instanceof Lost)) return new Lost('text');
  return isOperator(op) ? compute(op, a, b) : refuse(`the operator ${op}`);
}

export function unary(op: string, value: Value): Value {
  if (op === '!') return negation(truthOf(value));
  if (op === '-') return compute('neg', value);
  if (op === '+') return settled(numberOf(value));
  return op === 'void' ? undefined : refuse(`the operator ${op}`);
}

export function entriesOf(object: Value): [string, Value][] {
  if (object instanceof Compound) return [...object.cells].map(([key, { value }]) => [key, value]);
  if (isNothing(object) || termOf(object)) return [];
  noteRead(Object(object), Object.keys(object as object));
  return Object.entries(object as object);
}

type Native = (args: Value[], self: Value) => Value;

const MATH = ['abs', 'floor', 'ceil', 'round', 'trunc', 'sqrt', 'exp', 'log', 'log2', 'log1p'] as const;

export const NATIVES: ReadonlyMap<Value, Native> = new Map<Value, Native>([
  ...MATH.map((op): [Value, Native] => [Math[op], ([x]) => compute(op, x)]),
  ...(['min', 'max'] as const).map((op): [Value, Native] => [
    Math[op],
    (args) => args.reduce((a, b) => compute(op, a, b), Math[op]()),
  ]),
  [Math.pow, ([base, exponent]) => compute('**', base, exponent)],
  [Number, ([value]) => unary('+', value)],
  [Boolean, ([value]) => truthOf(value)],
  [Object.freeze, ([object]) => object],
  [
    Array.prototype.includes,
    (args, list) =>
      args.length === 1 && typeof args[0] === 'string'
        ? entriesOf(list).some(([, item]) => usable(item) === args[0])
        : refuse('`includes` of anything but an observation'),
  ],
]);
