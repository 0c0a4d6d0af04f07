// Mathematics as it is printed, such as `0 < γ ≤ 1 ⇒ 2γ/(1 + γ) ≥ γ`. A report shows the very text that was proved.
//
// Comparisons chain. [A] is 1 if A holds and otherwise 0, and `A ? x : y` chooses. A product needs its dot, unless it
// starts with a number. Decimals are exact, ln is natural, and log is to base 2, as in the paper.
import { and, apply, constant, implies, not, type Operator, or, type Sort, type Term, variable } from './term.ts';

const NAME = /\p{L}[\p{L}\p{M}\d_₀-₉]*′?/u;
const TOKEN = new RegExp(`${NAME.source}|\\d+(?:\\.\\d+)?|[⁰¹²³⁴-⁹]+|\\S`, 'gu');
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const FUNCTIONS = new Map<string, Operator>([
  ...(['exp', 'min', 'max', 'floor', 'ceil'] as const).map((name) => [name, name] as const),
  ['ln', 'log'],
  ['log', 'log2'],
  ['remainder', '%'],
  ['bitsOfBoth', '&'],
  ['bitsOfEither', '|'],
  ['bitsOfOne', '^'],
  ['shiftedLeft', '<<'],
  ['shiftedRight', '>>'],
]);

type Join = Record<string, (a: Term, b: Term) => Term>;

const RELATIONS: Join = {
  '<': (a, b) => apply('<', a, b),
  '≤': (a, b) => apply('<=', a, b),
  '>': (a, b) => apply('<', b, a),
  '≥': (a, b) => apply('<=', b, a),
  '=': (a, b) => apply('=', a, b),
  '≠': (a, b) => not(apply('=', a, b)),
};
const SUMS: Join = { '+': (a, b) => apply('+', a, b), '−': (a, b) => apply('-', a, b) };
const PRODUCTS: Join = { '·': (a, b) => apply('*', a, b), '/': (a, b) => apply('/', a, b) };

function decimal(digits: string): Term {
  const [whole, fraction] = digits.split('.');
  return fraction ? apply('/', constant(Number(whole + fraction)), constant(10 ** fraction.length)) : constant(+whole);
}

/** A name stands for a real number, unless `sorts` says otherwise. */
export function parse(text: string, sorts: ReadonlyMap<string, Sort> = new Map()): Term {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());

  function before(token: string | undefined, term: Term): Term {
    if (tokens[0] !== token) throw new SyntaxError(`${text}: expected ${token ?? 'the end'}, found ${tokens[0]}`);
    tokens.shift();
    return term;
  }

  function series(joins: Join, operand: () => Term): Term {
    let term = operand();
    while (Object.hasOwn(joins, tokens[0])) term = joins[tokens.shift() as string](term, operand());
    return term;
  }

  function whole(): Term {
    const first = series({ '⇔': RELATIONS['='] }, implication);
    return take('?') ? apply('if', first, before(':', whole()), whole()) : first;
  }

  function implication(): Term {
    const premise = series({ '∨': or }, () => series({ '∧': and }, comparison));
    return take('⇒') ? implies(premise, implication()) : premise;
  }

  function comparison(): Term {
    if (take('¬')) return not(comparison());
    const links: Term[] = [];
    let left = sum();
    while (Object.hasOwn(RELATIONS, tokens[0])) {
      const [relation, right] = [RELATIONS[tokens.shift() as string], sum()];
      links.push(relation(left, right));
      left = right;
    }
    return links.length > 0 ? and(...links) : left;
  }

  const sum = (): Term => series(SUMS, () => series(PRODUCTS, power));

  function power(): Term {
    if (take('−')) return apply('neg', power());
    const isNumber = /^\d/.test(tokens[0]);
    const base = atom();
    if (take('^')) return apply('**', base, power());
    const raised = [...(tokens[0] ?? '?')].map((digit) => RAISED.indexOf(digit));
    if (raised[0] >= 0) return before(tokens[0], apply('**', base, constant(Number(raised.join('')))));
    return isNumber && /^[\p{L}(]/u.test(tokens[0] ?? '') ? apply('*', base, power()) : base;
  }

  function atom(): Term {
    if (take('(')) return before(')', whole());
    if (take('[')) return apply('if', before(']', whole()), constant(1), constant(0));
    if (take('√')) return apply('sqrt', atom());
    const token = tokens.shift() ?? '';
    if (/^\d/.test(token)) return decimal(token);
    if (!NAME.test(token)) throw new SyntaxError(`${text}: expected a name or a number, found ${token || 'the end'}`);
    const op = FUNCTIONS.get(token);
    if (!op) return variable(token, sorts.get(token) ?? 'real');
    const args = [before('(', constant(0))].map(whole);
    while (take(',')) args.push(whole());
    return before(')', apply(op, ...args));
  }

  return before(undefined, whole());
}
