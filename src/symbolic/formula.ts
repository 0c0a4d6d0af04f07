// Mathematics as it is printed, such as `0 < γ ≤ 1 ⇒ 2γ/(1 + γ) ≥ γ`. A report shows the very text that was proved.
//
// Comparisons chain. [A] is 1 if A holds and otherwise 0, and `A ? x : y` chooses. A product needs its dot, unless it
// starts with a number. Decimals are exact, ln is natural, and log is to base 2, as in the paper.
//
// Σ_v x and ∀v: A range over the n nodes, and ∀t: A over all natural numbers. Other ranges are written Σ_(u ∈ S),
// Σ_(t < h) and ∃(s ≤ t < h). A sum reaches to the next + or −. {u | A} is a set of nodes. E_t[x] and Pr_t[A] are given
// all that is decided before the coins of round t, and E_(t, Z)[x] is also given the coins of the nodes outside Z.
import { all, EVERYONE, isIn, mean, type Range, setOf, some, sum } from './logic.ts';
import {
  and,
  apply,
  constant,
  implies,
  not,
  OPERATORS,
  type Operator,
  or,
  type Sort,
  type Term,
  variable,
} from './term.ts';

const NAME = /\p{L}[\p{L}\p{M}\d_₀-₉]*′?/u;
export const TOKEN = new RegExp(`(?:Σ|E|Pr)_|${NAME.source}|\\d+(?:\\.\\d+)?|[⁰¹²³⁴-⁹]+|\\S`, 'gu');
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const [ZERO, ONE] = [constant(0), constant(1)];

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
  '∈': isIn,
  '∉': (a, b) => not(isIn(a, b)),
};
const SUMS: Join = { '+': (a, b) => apply('+', a, b), '−': (a, b) => apply('-', a, b) };
const PRODUCTS: Join = { '·': (a, b) => apply('*', a, b), '/': (a, b) => apply('/', a, b) };

function decimal(digits: string): Term {
  const [whole, fraction = ''] = digits.split('.');
  const [top, bottom] = [Number(whole + fraction), 10 ** fraction.length];
  if (![top, bottom].every(Number.isSafeInteger)) throw new SyntaxError(`${digits} has too many digits`);
  return fraction ? apply('/', constant(top), constant(bottom)) : constant(top);
}

/** What each name means, with the arguments that follow it. A function's name is entered with a bracket, as `p(`. */
export type Scope = (name: string, args: readonly Term[]) => Term | undefined;

/** Names that are variables of these sorts. */
export const sorted =
  (sorts: ReadonlyMap<string, Sort>): Scope =>
  (name) =>
    sorts.has(name) ? variable(name, sorts.get(name) as Sort) : undefined;

export const isNodeName = (name: string): boolean => /^[uvw][\d₀-₉]*′?$/u.test(name);

/** A name that the scope does not know is a real variable. */
export function parse(text: string, scope: Scope = () => undefined): Term {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const bound: [name: string, index: Term][] = [];
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());

  function before<Value>(token: string | undefined, value: Value): Value {
    if (tokens[0] !== token) throw new SyntaxError(`${text}: expected ${token ?? 'the end'}, found ${tokens[0]}`);
    tokens.shift();
    return value;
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
    if (tokens[0] === '∀' || tokens[0] === '∃') return quantified();
    const links: Term[] = [];
    let left = terms();
    while (Object.hasOwn(RELATIONS, tokens[0])) {
      const [relation, right] = [RELATIONS[tokens.shift() as string], terms()];
      links.push(relation(left, right));
      left = right;
    }
    return links.length > 0 ? and(...links) : left;
  }

  const terms = (): Term => series(SUMS, product);
  const product = (): Term => series(PRODUCTS, power);

  function within(name: string, index: Term, read: () => Term): Term {
    bound.push([name, index]);
    const term = read();
    bound.pop();
    return term;
  }

  function binder(): { name: string; range: Range; set?: Term } {
    const nodes = (): Range => [ZERO, variable('n', 'int')];
    if (!take('(')) return { name: tokens[0], range: isNodeName(tokens.shift() as string) ? nodes() : [ZERO] };
    const from = tokens[1] === '∈' || tokens[1] === '<' ? ZERO : before('≤', terms());
    const name = tokens.shift() as string;
    if (take('∈')) return before(')', { name, range: nodes(), set: atom() });
    return before(')', { name, range: take('<') ? [from, terms()] : [from] });
  }

  function quantified(): Term {
    const isAll = tokens.shift() === '∀';
    const { name, range, set } = binder();
    const free = scope(name, []);
    if (free?.op === 'variable' && free.sort !== 'int') throw new SyntaxError(`${text}: ${name} is no whole number`);
    take(':');
    return (isAll ? all : some)(range, (index) => {
      const body = within(name, index, whole);
      return set ? (isAll ? implies : and)(isIn(index, set), body) : body;
    });
  }

  function summed(): Term {
    const { name, range, set } = binder();
    if (!range[1]) throw new SyntaxError(`${text}: the sum over ${name} has no end`);
    return sum([range[0], range[1]], (index) => {
      const body = within(name, index, product);
      return set ? apply('if', isIn(index, set), body, ZERO) : body;
    });
  }

  function power(): Term {
    if (take('−')) return apply('neg', power());
    const isNumber = /^\d/.test(tokens[0]);
    const base = atom();
    if (take('^')) return apply('**', base, power());
    const raised = [...(tokens[0] ?? '?')].map((digit) => RAISED.indexOf(digit));
    if (raised[0] >= 0) return before(tokens[0], apply('**', base, constant(Number(raised.join('')))));
    return isNumber && /^[\p{L}(√]/u.test(tokens[0] ?? '') ? apply('*', base, power()) : base;
  }

  function list(): Term[] {
    const args = [whole()];
    while (take(',')) args.push(whole());
    return before(')', args);
  }

  function meaningOf(name: string, args: readonly Term[] = []): Term {
    const found = bound.findLast(([known]) => known === name)?.[1] ?? scope(name, args);
    if (found || args.length === 0) return found ?? variable(name, 'real');
    throw new SyntaxError(`${text}: ${name}…) is not defined`);
  }

  function atom(): Term {
    if (take('(')) return before(')', whole());
    if (take('[')) return apply('if', before(']', whole()), ONE, ZERO);
    if (take('√')) return apply('sqrt', atom());
    if (take('Σ_')) return summed();
    if (take('{')) {
      const name = before('|', tokens.shift() as string);
      return before(
        '}',
        setOf((index) => within(name, index, whole)),
      );
    }
    if (tokens[0] === 'E_' || tokens[0] === 'Pr_') {
      const isMean = tokens.shift() === 'E_';
      const [round, tossing = EVERYONE] = take('(') ? list() : [atom()];
      return mean(isMean ? before(']', before('[', whole)()) : atom(), round, tossing);
    }
    const token = tokens.shift() ?? '';
    if (/^\d/.test(token)) return decimal(token);
    if (!NAME.test(token)) throw new SyntaxError(`${text}: expected a name or a number, found ${token || 'the end'}`);
    if (!take('(')) return meaningOf(token);
    const [op, args] = [FUNCTIONS.get(token), list()];
    if (op && args.length !== OPERATORS[op].length)
      throw new SyntaxError(`${text}: ${token} is given ${args.length} arguments`);
    return op ? apply(op, ...args) : meaningOf(`${token}(`, args);
  }

  return before(undefined, whole());
}
