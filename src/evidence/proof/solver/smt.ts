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
import { KNOWN } from './functions.ts';
import { doublesIn, enclosing, Inexact } from './intervals.ts';

/** The solver cannot be asked this. */
export class Unprovable extends Error {}

export interface Assertion {
  readonly term: Term;
  /** A comment for whoever reads the file. */
  readonly note?: string;
}

/** A question that the solver has answered with no. */
export interface Obligation {
  readonly name: string;
  /** A standalone SMT-LIB file. */
  readonly text: string;
  readonly usesPowers: boolean;
}

export interface Query {
  readonly text: string;
  /** The symbol of each variable. */
  readonly symbols: ReadonlyMap<string, string>;
  readonly usesPowers: boolean;
}

const ONE = constant(1);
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
const MOST_FACTORS = 32;

export const isRational = folding<boolean>(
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
export const normal: (term: Term) => Term = substituting((term) => {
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

/** What the solver is told of these terms, and whether that is a law of powers. */
function lawsOf(named: readonly Term[]): (Assertion & { readonly isOfPowers: boolean })[] {
  const isPower = ({ op }: Term): boolean => ['log', 'exp', '**'].includes(op);
  const laws = KNOWN.flatMap(([of, says]) =>
    matches(of.map(parsed), named).map((values) => ({
      term: normal(renaming(values)(parsed(says))),
      note: says,
      isOfPowers: isPower(parsed(of[0])),
    })),
  );
  const numbers = named.filter((term) => isPower(term) && namesIn(term).length === 0);
  return [...laws, ...numbers.flatMap(enclosure).map((term) => ({ term, note: 'its value', isOfPowers: true }))];
}

const OPERATOR_NAMES: Partial<Record<string, string>> = { '/': 'reciprocal', '**': 'power', '*': 'product' };
const SPELLINGS: Record<string, string> = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  δ: 'delta',
  θ: 'theta',
  κ: 'kappa',
  ν: 'nu',
  σ: 'sigma',
  ε: 'epsilon',
  λ: 'lambda',
  μ: 'mu',
  ρ: 'rho',
  τ: 'tau',
  φ: 'phi',
  '\u0302': '_hat',
  '′': '_next',
};

/** A name in the letters that SMT-LIB allows. Two names may have one spelling. */
export function spelling(name: string): string {
  const text =
    OPERATOR_NAMES[name] ??
    name.replace(/[^\w.]/gu, (letter) => SPELLINGS[letter] ?? letter.normalize('NFKD').replace(/\W/g, '_'));
  return /^[a-z]/i.test(text) ? text : `x${text}`;
}

/** Names that a variable may have, and that mean something else in the file. */
const RESERVED = new Set('_ and as distinct exists false forall ite let match not or par signs true'.split(' '));

/** The exact value of a double. */
export function fractionOf(value: number): [top: bigint, bottom: bigint] {
  if (!Number.isFinite(value)) throw new Unprovable(`the solver has no number ${value}`);
  let [top, bottom] = [value, 1n];
  while (!Number.isInteger(top)) [top, bottom] = [top * 2, bottom * 2n];
  return [BigInt(top), bottom];
}

function numeral(value: number, isReal: boolean): string {
  const [top, bottom] = fractionOf(Math.abs(value));
  const text = bottom > 1n ? `(/ ${top}.0 ${bottom}.0)` : `${top}${isReal ? '.0' : ''}`;
  return value < 0 ? `(- ${text})` : text;
}

/** A part that is longer than this gets a name, as a shared part would otherwise be written out at every use. */
const LONGEST = 400;

/** The laws that the solver is told with these formulas, which are normal. */
export const lawsFor = (formulas: readonly Term[]): ReturnType<typeof lawsOf> =>
  lawsOf(subterms(...formulas).filter(isFunction));

/** Asks whether these can all hold. A `linear` question forgets all of a product but its sign, and always has an answer. */
export function query(title: string, given: readonly Assertion[], mode?: 'linear'): Query {
  const isNamed = (term: Term): boolean => isFunction(term) || (mode === 'linear' && isProduct(term));
  const stated = given.map(({ term, note }) => ({ term: normal(term), note }));
  const laws = lawsOf(subterms(...stated.map(({ term }) => term)).filter(isNamed));
  const head: string[] = [];
  const symbols = new Map<string, string>();
  const taken = new Set<string>();
  const sorts = new Set<string>();

  function symbol(name: string): string {
    let text = spelling(name);
    while (RESERVED.has(text) || taken.size === taken.add(text).size) text += '_';
    return text;
  }
  const sortName = ({ sort }: Term, isReal = false): string =>
    sort === 'bool' ? 'Bool' : isReal || sort === 'real' ? 'Real' : 'Int';

  /** A term as a whole number or a condition, if it is one, and as a real number. */
  const written = folding<{ own: string; real: string }>((term, args) => {
    const { op, sort } = term;
    if (op === 'constant')
      return {
        own: sort === 'bool' ? String(term === TRUE) : numeral(term.value, sort === 'real'),
        real: numeral(term.value, true),
      };
    if (op === 'variable' || isNamed(term)) {
      const own = symbol(term.name || `${spelling(op)}.${taken.size + 1}`);
      if (term.name) symbols.set(term.name, own);
      sorts.add(sortName(term));
      head.push(
        `(declare-const ${own} ${sortName(term)})${term.name ? '' : ` ; (${op} ${args.map((arg) => arg.own).join(' ')})`}`,
      );
      return { own, real: sortName(term) === 'Int' ? `(to_real ${own})` : own };
    }
    const isWhole = term.args.every((arg) => arg.sort !== 'real') && (sort !== 'bool' || hasWholeVariable(term));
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
  const logic = sorts.has('Int') ? 'ALL' : 'QF_NRA';
  return {
    text: [`; ${title.replace(/\s/g, ' ')}`, `(set-logic ${logic})`, ...head, ...body, '(check-sat)\n'].join('\n'),
    symbols,
    usesPowers: laws.some(({ isOfPowers }) => isOfPowers),
  };
}

function hasWholeVariable(term: Term): boolean {
  return subterms(term).some((part) => part.sort === 'int' && (part.op === 'variable' || isFunction(part)));
}
