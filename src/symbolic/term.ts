// The typed expressions into which a protocol is lifted, and in which proofs are written.

export type Sort = 'bool' | 'int' | 'real' | 'set';
export type Scalar = number | boolean;

/** What each operator is in JavaScript. A condition counts as 1 or 0. */
export const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '=': (a, b) => Number(a === b),
  neg: (a) => -a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  not: (a) => 1 - a,
  if: (test, yes, no) => (test ? yes : no),
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  round: Math.round,
  trunc: Math.trunc,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log2: Math.log2,
  log1p: Math.log1p,
} satisfies Record<string, (...operands: number[]) => number>;

export type Operator = keyof typeof OPERATORS;

/** What only proofs speak of. logic.ts makes these terms, and says what they mean. */
export type Form = 'call' | 'defined' | 'bound' | 'sum' | 'all' | 'set' | 'in' | 'mean';

export function isOperator(name: string): name is Operator {
  return Object.hasOwn(OPERATORS, name);
}

const CONDITIONS = ['<', '<=', '=', 'and', 'or', 'not'];
const WHOLE = ['<<', '>>', '&', '|', '^', 'floor', 'ceil', 'round', 'trunc'];
/** These are whole if their operands are. */
const CLOSED = ['+', '-', '*', '%', 'neg', 'min', 'max', 'abs'];

/** Terms that are written alike are one object, so `===` compares them and a Map takes them as keys. */
export class Term {
  static readonly #known = new Map<string | number, Term[]>();
  static #count = 0;
  readonly id = Term.#count++;
  readonly op: Operator | Form | 'constant' | 'variable';
  readonly sort: Sort;
  readonly args: readonly Term[];
  /** Of a constant. */
  readonly value: number;
  /** Of a variable. */
  readonly name: string;

  private constructor(op: Term['op'], sort: Sort, args: readonly Term[], value: number, name: string) {
    [this.op, this.sort, this.args, this.value, this.name] = [op, sort, args, value, name];
  }

  static of(op: Term['op'], sort: Sort, args: readonly Term[], value = Number.NaN, name = ''): Term {
    // Terms that differ may share a key, so each is compared in full.
    const key = args.length > 0 ? args.reduce((hash, { id }) => (hash * 40_503 + id) % 2 ** 30, 0) : name || value;
    const near = Term.#known.get(key) ?? [];
    for (const term of near) {
      const isAlike = term.op === op && term.sort === sort && Object.is(term.value, value) && term.name === name;
      if (isAlike && term.args.length === args.length && term.args.every((arg, i) => arg === args[i])) return term;
    }
    const term = new Term(op, sort, args, value, name);
    Term.#known.set(key, [...near, term]);
    return term;
  }
}

export function variable(name: string, sort: Sort): Term {
  return Term.of('variable', sort, [], Number.NaN, name);
}

export function constant(value: Scalar): Term {
  const sort = typeof value === 'boolean' ? 'bool' : Number.isInteger(value) ? 'int' : 'real';
  return Term.of('constant', sort, [], Number(value));
}

export const TRUE: Term = constant(true);
export const FALSE: Term = constant(false);

/** Only what holds in doubles and in exact numbers alike is simplified, so no arithmetic is. */
function simplified(op: Operator, [a, b, c]: readonly Term[]): Term | undefined {
  if (op === 'not') return a.op === 'constant' ? constant(!a.value) : a.op === 'not' ? a.args[0] : undefined;
  if (op === 'and' || op === 'or') {
    const neutral = op === 'and' ? TRUE : FALSE;
    if (a === b || b === neutral) return a;
    return a === neutral ? b : [a, b].find((side) => side.op === 'constant');
  }
  if (op === 'min' || op === 'max') {
    const neutral = constant(OPERATORS[op]());
    return a === neutral ? b : b === neutral ? a : undefined;
  }
  if (op !== 'if') return undefined;
  if (a === TRUE || b === c) return b;
  if (a === FALSE) return c;
  if (a.op === 'not') return apply('if', a.args[0], c, b);
  if (b.sort !== 'bool') return undefined;
  if (b === TRUE || b === a) return or(a, c);
  if (c === FALSE || c === a) return and(a, b);
  return b === FALSE ? and(not(a), c) : c === TRUE ? implies(a, b) : undefined;
}

function sortOf(op: Operator, args: readonly Term[]): Sort {
  const operands = op === 'if' ? args.slice(1) : args;
  const onConditions = ['and', 'or', 'not'].includes(op) || (['=', 'if'].includes(op) && operands[0].sort === 'bool');
  if (
    operands.some(({ sort }) => (sort === 'bool') !== onConditions || sort === 'set') ||
    (op === 'if' && args[0].sort !== 'bool')
  )
    throw new TypeError(`${op} cannot take ${args.map(({ sort }) => sort).join(', ')}`);
  if (onConditions || CONDITIONS.includes(op)) return 'bool';
  const staysWhole = (op === 'if' || CLOSED.includes(op)) && operands.every(({ sort }) => sort === 'int');
  return staysWhole || WHOLE.includes(op) ? 'int' : 'real';
}

export function apply(op: Operator, ...args: Term[]): Term {
  const sort = sortOf(op, args);
  return simplified(op, args) ?? Term.of(op, sort, args);
}

export const not = (condition: Term): Term => apply('not', condition);
export const and = (...conditions: Term[]): Term => conditions.reduce((a, b) => apply('and', a, b), TRUE);
export const or = (...conditions: Term[]): Term => conditions.reduce((a, b) => apply('or', a, b), FALSE);
export const implies = (premise: Term, conclusion: Term): Term => or(not(premise), conclusion);

/** Every part of these terms once, each after its own parts. */
export function subterms(...terms: Term[]): Term[] {
  const found = new Set<Term>();
  function visit(term: Term): void {
    if (found.has(term)) return;
    term.args.forEach(visit);
    found.add(term);
  }
  terms.forEach(visit);
  return [...found];
}

export function namesIn(...terms: Term[]): string[] {
  return subterms(...terms)
    .filter(({ op }) => op === 'variable')
    .map(({ name }) => name);
}

/** A function of terms that is defined from the same function of their parts, and meets each part once. */
export function folding<Result>(combine: (term: Term, args: Result[]) => Result): (term: Term) => Result {
  const results = new Map<Term, Result>();
  return function fold(term: Term): Result {
    if (!results.has(term)) results.set(term, combine(term, term.args.map(fold)));
    return results.get(term) as Result;
  };
}

/** The same operator or form on other parts. */
export function withArgs(term: Term, args: readonly Term[]): Term {
  if (args.every((arg, i) => arg === term.args[i])) return term;
  if (isOperator(term.op)) return apply(term.op, ...args);
  // A definition and a sum have the sort of their body.
  const { sort } = term.op === 'defined' || term.op === 'sum' ? args[0] : term;
  return Term.of(term.op, sort, args, term.value, term.name);
}

/** Replaces parts all at once: what is put in is not looked at again. */
export function substituting(replacement: (term: Term) => Term | undefined): (term: Term) => Term {
  return folding<Term>((term, args) => replacement(term) ?? withArgs(term, args));
}

export function renaming(terms: Readonly<Record<string, Term | undefined>>): (term: Term) => Term {
  return substituting(({ op, name }) => (op === 'variable' && Object.hasOwn(terms, name) ? terms[name] : undefined));
}

/** Works terms out in doubles, just as JavaScript would. */
export function evaluating(values: Readonly<Record<string, Scalar>>): (term: Term) => number {
  return folding<number>(({ op, name, value }, args) => {
    if (op === 'variable') return Number(values[name]);
    return op === 'constant' ? value : (OPERATORS[op as Operator] as (...operands: number[]) => number)(...args);
  });
}
