// Terms as a standalone SMT-LIB file. A quotient, root, power or logarithm becomes a constant, of which the solver
// knows only the laws. That forgets much and adds nothing, so `unsat` carries over to the real functions.
import { parse } from '../../../symbolic/formula.ts';
import {
  and,
  apply,
  constant,
  folding,
  implies,
  namesIn,
  not,
  renaming,
  substituting,
  subterms,
  type Term,
  TRUE,
  withArgs,
} from '../../../symbolic/term.ts';
import { doublesIn, enclosing, Inexact } from './intervals.ts';
import { cite, LAWS, type Law } from './laws.ts';

/** The solver cannot be asked this. */
export class Unprovable extends Error {}

export interface Assertion {
  readonly term: Term;
  /** A comment for whoever reads the file. */
  readonly note?: string;
}

/**
 * Both forget something, so that the question is linear and always has an answer. `linear` takes a product for an unknown with a
 * sign. `real` multiplies products out, and knows of whole numbers only that those which it compares differ by 0 or at least 1.
 */
export type Mode = 'linear' | 'real';

/** A question that the solver has answered with no. */
export interface Obligation {
  readonly name: string;
  /** A standalone SMT-LIB file. */
  readonly text: string;
  readonly usesPowers: boolean;
}

export type Factors = readonly [Term, Term];

export interface Query {
  readonly mode?: Mode;
  readonly text: string;
  /** The symbol of each variable. */
  readonly symbols: ReadonlyMap<string, string>;
  /** The laws that it was told. */
  readonly assumes: readonly string[];
}

const [ZERO, ONE] = [constant(0), constant(1)];
const CORE: Partial<Record<Term['op'], string>> = {
  '+': '+',
  '-': '-',
  '*': '*',
  neg: '-',
  if: 'ite',
  '<': '<',
  '<=': '<=',
  '=': '=',
  and: 'and',
  or: 'or',
  not: 'not',
};
/** The sign of a product, from those of its factors. It is true of any two numbers, so no choice of them proves too much. */
const SIGNS = `(define-fun signs ((a Real) (b Real)) Bool (and
  (= (> (* a b) 0) (or (and (> a 0) (> b 0)) (and (< a 0) (< b 0))))
  (= (< (* a b) 0) (or (and (> a 0) (< b 0)) (and (< a 0) (> b 0))))))`;
const APART = parse('a = b ∨ a + 1 ≤ b ∨ b + 1 ≤ a');
const MOST_FACTORS = 32;

const isRational = folding<boolean>(
  ({ op }, parts) => ['constant', '+', '-', '*', '/', 'neg'].includes(op) && parts.every(Boolean),
);
const isProduct = ({ op, args }: Term): boolean => op === '*' && !args.some(isRational);
const isFunction = (term: Term): boolean => term.args.length > 0 && !CORE[term.op] && !isNumeral(term);
const isNumeral = (term: Term): boolean =>
  term.op === '/' && term.args.every(({ op }) => op === 'constant') && term.args[1].value !== 0;

function factorsOf(base: Term, { sort, value }: Term): Term[] | undefined {
  return sort === 'int' && value >= 1 && value <= MOST_FACTORS ? Array<Term>(value).fill(base) : undefined;
}

const REWRITES = new Map(
  Object.entries({
    log2: 'ln(x)/ln(2)',
    log1p: 'ln(1 + x)',
    abs: 'x < 0 ? −x : x',
    min: 'x < y ? x : y',
    max: 'x < y ? y : x',
    round: 'floor(x + 1/2)',
    trunc: 'x < 0 ? ceil(x) : floor(x)',
  }).map(([op, formula]) => [op, parse(formula)]),
);

/** The first choice in a sum or product. */
const choiceIn = folding<Term | undefined>((term, parts) =>
  term.op === 'if' ? term : ['+', '-', '*', 'neg'].includes(term.op) ? parts.find(Boolean) : undefined,
);

/** A product with its choices moved outside it, so that it can be multiplied out. */
function product(x: Term, y: Term): Term {
  const choice = isRational(x) || isRational(y) ? undefined : (choiceIn(x) ?? choiceIn(y));
  if (!choice) return apply('*', x, y);
  const [test] = choice.args;
  const chosen = (term: Term, side: number): Term => {
    if (term.op === 'if' && term.args[0] === test) return chosen(term.args[side], side);
    return choiceIn(term) && term.op !== 'if'
      ? withArgs(
          term,
          term.args.map((arg) => chosen(arg, side)),
        )
      : term;
  };
  return apply('if', test, product(chosen(x, 1), chosen(y, 1)), product(chosen(x, 2), chosen(y, 2)));
}

/** The same term with few kinds of operator. Every quotient becomes a product with a reciprocal. */
const normal: (term: Term) => Term = substituting((term) => {
  const [x, y] = term.args.map(normal);
  const rewrite = REWRITES.get(term.op);
  if (rewrite) return normal(renaming({ x, y })(rewrite));
  if (term.op === '/' && x !== ONE && !isNumeral(term)) return product(x, apply('/', ONE, y));
  if (term.op === '*') return product(x, y);
  return term.op === '**' ? factorsOf(x, y)?.reduce(product) : undefined;
});

const DOMAINS: Partial<Record<Term['op'], string>> = {
  '/': 'y ≠ 0',
  '%': 'y ≠ 0',
  '**': 'x > 0',
  sqrt: 'x ≥ 0',
  log: 'x > 0',
};

const definedness = folding<Term>(({ op, args: [x, y] }, [first, second, third]) => {
  if (op === 'if') return and(first, implies(x, second), implies(not(x), third));
  if (op === 'and' || op === 'or') return and(first, implies(op === 'and' ? x : not(x), second));
  const domain = op === '/' && y.op === 'constant' && y.value !== 0 ? undefined : DOMAINS[op];
  return and(first ?? TRUE, second ?? TRUE, domain ? renaming({ x, y })(parse(domain)) : TRUE);
});

/** That nothing is divided by 0, and no root, power or logarithm is taken where it has no value. */
export const isDefined = (term: Term): Term => definedness(normal(term));

/** What follows from the signs of a product's factors. It is true by its form, so a wrong hint proves nothing. */
export function oldSignRule(product: Term): Term {
  const split = (term: Term): Term[] => (term.op === '*' ? term.args.flatMap(split) : [term]);
  const factors = split(product);
  const isSquare = ({ op, args }: Term): boolean => op === '**' && args[1].value === 2;
  const keeps = (op: '<' | '<=', those: Term[]): Term =>
    implies(and(...those.map((factor) => apply(op, ZERO, factor))), apply(op, ZERO, product));
  return and(
    keeps(
      '<=',
      factors.filter((factor) => !isSquare(factor)),
    ),
    keeps('<', factors),
    implies(apply('=', factors[0], ZERO), apply('=', product, ZERO)),
  );
}

/** Every way to give a law's variables values so that each of its shapes is a different one of these terms. */
function matches(
  shapes: readonly Term[],
  terms: readonly Term[],
  values: Record<string, Term> = {},
): Record<string, Term>[] {
  if (shapes.length === 0) return [values];
  return terms.flatMap((term) => {
    const { op, args } = shapes[0];
    const bound = { ...Object.fromEntries(args.map(({ name }, i) => [name, term.args[i]])), ...values };
    const fits = term.op === op && renaming(bound)(shapes[0]) === term;
    return fits
      ? matches(
          shapes.slice(1),
          terms.filter((other) => other !== term),
          bound,
        )
      : [];
  });
}

/** A value such as ln 2, enclosed to seven decimals by interval arithmetic. What underflows is kept only in the error. */
function enclosure(term: Term): Term[] {
  try {
    const { least, most } = doublesIn(enclosing(new Map())(term));
    const [low, high] = [Math.floor(least * 1e7) - 1, Math.ceil(most * 1e7) + 1].map((end) =>
      apply('/', constant(end), constant(1e7)),
    );
    return Math.max(-least, most) < 1e6 ? [and(apply('<', low, term), apply('<', term, high))] : [];
  } catch (error) {
    if (error instanceof Inexact) return [];
    throw error;
  }
}

const formulas = new Map<string, Term>();
const parsed = (text: string): Term => formulas.get(text) ?? (formulas.set(text, parse(text)).get(text) as Term);

function lawsOf(named: readonly Term[]): (Assertion & { assumed?: string })[] {
  const laws = Object.values<Law>(LAWS).flatMap((law) =>
    (law.of ? matches(law.of.map(parsed), named) : []).map((values) => ({
      term: normal(renaming(values)(parsed(law.says))),
      note: law.says,
      assumed: law.name && cite(law),
    })),
  );
  const numbers = named.filter((term) => ['log', 'exp', '**'].includes(term.op) && namesIn(term).length === 0);
  const assumed = 'The values of ln and exp at some numbers, to five decimals.';
  return [...laws, ...numbers.flatMap(enclosure).map((term) => ({ term, note: 'its value', assumed }))];
}

const SPELLINGS: Record<string, string> = {
  γ: 'gamma',
  ε: 'epsilon',
  λ: 'lambda',
  μ: 'mu',
  ρ: 'rho',
  τ: 'tau',
  φ: 'phi',
  '\u0302': '_hat',
  '′': '_next',
};

/** Names that a variable may have, and that mean something else in the file. */
const RESERVED = new Set('_ and as distinct exists false forall ite let match not or par signs true'.split(' '));

function numeral(value: number, isReal: boolean): string {
  if (!Number.isFinite(value)) throw new Unprovable(`the solver has no number ${value}`);
  let [top, bottom] = [Math.abs(value), 1n];
  while (!Number.isInteger(top)) [top, bottom] = [top * 2, bottom * 2n];
  const text = bottom > 1n ? `(/ ${BigInt(top)}.0 ${bottom}.0)` : `${BigInt(top)}${isReal ? '.0' : ''}`;
  return value < 0 ? `(- ${text})` : text;
}

/** A part that is longer than this gets a name, as a shared part would otherwise be written out at every use. */
const LONGEST = 400;

function wholeness(formulas: readonly Term[]): Assertion[] {
  const compared = subterms(...formulas).filter(
    ({ sort, args }) => sort === 'bool' && args[0]?.sort === 'int' && args[1].sort === 'int',
  );
  const rules = new Set(
    compared.filter((term) => !term.args.every(isRational)).map(({ args: [a, b] }) => renaming({ a, b })(APART)),
  );
  return [...rules].map((term) => ({ term, note: 'they are whole' }));
}

/** These formulas as the solver gets them, and the laws that it is told with them. */
export function withLaws(formulas: readonly Term[]): Term[] {
  const stated = formulas.map(normal);
  return [...stated, ...lawsOf(subterms(...stated).filter(isFunction)).map(({ term }) => term)];
}

/** Asks whether these can all hold. The solver is told the signs of the products of these pairs. */
export function query(
  title: string,
  given: readonly Assertion[],
  mode?: Mode,
  products: readonly Factors[] = [],
): Query {
  const isNamed = (term: Term): boolean => isFunction(term) || (mode === 'linear' && isProduct(term));
  const own = given.map(({ term, note }) => ({ term: normal(term), note }));
  const named = subterms(...own.map(({ term }) => term)).filter(isNamed);
  const laws = lawsOf(named);
  const whole = mode === 'real' ? wholeness([...laws, ...own].map(({ term }) => term)) : [];
  const stated = [...whole, ...own];
  const head: string[] = [];
  const symbols = new Map<string, string>();
  const taken = new Set<string>();
  const sorts = new Set<string>();

  function symbol(name: string): string {
    let text = name.replace(/[^\w.]/gu, (letter) => SPELLINGS[letter] ?? letter.normalize('NFKD').replace(/\W/g, '_'));
    while (RESERVED.has(text) || taken.size === taken.add(text).size) text += '_';
    return text;
  }
  const sortName = ({ sort }: Term, isReal = false): string =>
    sort === 'bool' ? 'Bool' : isReal || sort === 'real' || mode === 'real' ? 'Real' : 'Int';

  /** A term as a whole number or a condition, if it is one, and as a real number. */
  const written = folding<{ own: string; real: string }>((term, args) => {
    const { op, sort } = term;
    if (op === 'constant')
      return {
        own: sort === 'bool' ? String(term === TRUE) : numeral(term.value, sort === 'real' || mode === 'real'),
        real: numeral(term.value, true),
      };
    if (op === 'variable' || isNamed(term)) {
      const own = symbol(
        term.name || `${{ '/': 'reciprocal', '**': 'power', '*': 'product' }[op as string] ?? op}.${taken.size + 1}`,
      );
      if (term.name) symbols.set(term.name, own);
      sorts.add(sortName(term));
      head.push(
        `(declare-const ${own} ${sortName(term)})${term.name ? '' : ` ; (${op} ${args.map((arg) => arg.own).join(' ')})`}`,
      );
      return { own, real: sortName(term) === 'Int' ? `(to_real ${own})` : own };
    }
    const isWhole =
      mode !== 'real' && term.args.every((arg) => arg.sort !== 'real') && (sort !== 'bool' || hasWholeVariable(term));
    const text = (isReal: boolean): string => {
      const parts = args.map((arg, i) => (isReal && term.args[i].sort !== 'bool' ? arg.real : arg.own));
      const whole = `(${CORE[op] ?? op} ${parts.join(' ')})`;
      if (whole.length <= LONGEST) return whole;
      const name = symbol(`part.${taken.size}`);
      head.push(`(define-fun ${name} () ${sortName(term, isReal)} ${whole})`);
      return name;
    };
    const own = text(!isWhole || sort === 'real');
    return { own, real: sortName(term) === 'Int' ? text(true) : own };
  });

  const body = [...laws, ...stated].map(
    ({ term, note }) => `${note ? `; ${note}\n` : ''}(assert ${written(term).own})`,
  );
  const signs = new Set(
    products.map((pair) => `(assert (signs ${pair.map((side) => written(normal(side)).real).join(' ')}))`),
  );
  const logic = sorts.has('Int') ? 'ALL' : 'QF_NRA';
  return {
    text: [
      `; ${title.replace(/\s/g, ' ')}`,
      `(set-logic ${logic})`,
      ...head,
      ...body,
      ...(signs.size > 0 ? [SIGNS, ...signs] : []),
      '(check-sat)\n',
    ].join('\n'),
    mode,
    symbols,
    assumes: laws.flatMap(({ assumed }) => assumed ?? []),
  };
}

function hasWholeVariable(term: Term): boolean {
  return subterms(term).some((part) => part.sort === 'int' && (part.op === 'variable' || isFunction(part)));
}
