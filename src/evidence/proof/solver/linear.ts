// A step of a proof as a question in linear arithmetic, which any solver answers quickly. Products are multiplied out, and each
// monomial is an unknown. Of products the solver knows only some signs, and of whole numbers only that they differ by 0 or 1 or more.
import { parse } from '../../../symbolic/formula.ts';
import { renaming, subterms, type Term, TRUE } from '../../../symbolic/term.ts';
import { multiplyingOut, type Polynomial, times } from './polynomial.ts';
import { type Assertion, isRational, lawsFor, normal, type Query, spelling } from './smt.ts';

export type Factors = readonly [Term, Term];

/** It is true of any two numbers and their product, so no choice of factors proves too much. */
const SIGNS = `(define-fun signs ((a Real) (b Real) (ab Real)) Bool (and
  (= (> ab 0.0) (or (and (> a 0.0) (> b 0.0)) (and (< a 0.0) (< b 0.0))))
  (= (< ab 0.0) (or (and (> a 0.0) (< b 0.0)) (and (< a 0.0) (> b 0.0))))))`;
const APART = parse('a = b ∨ a + 1 ≤ b ∨ b + 1 ≤ a');

function wholeness(assertions: readonly Assertion[]): Assertion[] {
  const compared = subterms(...assertions.map(({ term }) => term)).filter(
    ({ sort, args }) =>
      sort === 'bool' && args.length === 2 && args.every((arg) => arg.sort === 'int') && !args.every(isRational),
  );
  return compared.map(({ args: [a, b] }) => ({ term: renaming({ a, b })(APART), note: 'they are whole' }));
}

const numeral = (value: bigint): string => (value < 0n ? `(- ${-value}.0)` : `${value}.0`);

/** Asks whether these can all hold. The last is the denial of a goal. */
export function linearQuery(title: string, formulas: readonly Term[], products: readonly Factors[]): Query {
  const own = formulas.map((term, i) => ({
    term: normal(term),
    note: i + 1 === formulas.length ? 'the goal, denied' : '',
  }));
  const laws = lawsFor(own.map(({ term }) => term));
  const unknowns: Term[] = [];
  const multipliedOut = multiplyingOut(unknowns);
  const head: string[] = [];
  const names = new Map<Term | string, string>();

  /** A name is declared when it is first needed, after all that its declaration needs. */
  function named(key: Term | string, stem: string, declaration: () => (name: string) => string): string {
    if (!names.has(key)) {
      const declare = declaration();
      names.set(key, `${spelling(stem)}.${names.size + 1}`);
      head.push(declare(names.get(key) as string));
    }
    return names.get(key) as string;
  }

  function unknown(term: Term): string {
    const { op, args, name, sort } = term;
    const kind = sort === 'bool' ? 'Bool' : 'Real';
    return named(term, name.split(':')[0] || op, () => {
      const text = `(${op === 'if' ? 'ite' : op} ${args.map(written).join(' ')})`;
      return (own) =>
        op === 'if'
          ? `(define-fun ${own} () ${kind} ${text})`
          : `(declare-const ${own} ${kind})${name ? '' : ` ; ${text}`}`;
    });
  }

  function monomial(letters: string): string {
    const factors = [...letters].map((letter) => unknown(unknowns[letter.charCodeAt(0)]));
    if (factors.length === 1) return factors[0];
    return named(letters, '*', () => (name) => `(declare-const ${name} Real) ; (* ${factors.join(' ')})`);
  }

  /** Without its denominator, if only its sign matters. */
  function sumOf({ terms, over }: Polynomial, isSign = false): string {
    const parts = [...terms].map(([m, c]) =>
      m ? (c === 1n ? monomial(m) : `(* ${numeral(c)} ${monomial(m)})`) : numeral(c),
    );
    const sum = parts.length > 1 ? `(+ ${parts.join(' ')})` : (parts[0] ?? '0.0');
    return over === 1n || isSign ? sum : `(* (/ 1.0 ${over}.0) ${sum})`;
  }

  function written(term: Term): string {
    const { op, sort, args } = term;
    if (sort !== 'bool') return sumOf(multipliedOut(term));
    if (op === 'constant') return String(term === TRUE);
    return op === 'variable' || op === 'if' ? unknown(term) : `(${op} ${args.map(written).join(' ')})`;
  }

  const body = [...laws, ...wholeness([...laws, ...own]), ...own].map(
    ({ term, note }) => `${note ? `; ${note}\n` : ''}(assert ${written(term)})`,
  );
  const signs = products.map((pair) => {
    const [a, b] = pair.map((factor) => multipliedOut(normal(factor)));
    return `(assert (signs ${[a, b, times(a, b)].map((side) => sumOf(side, true)).join(' ')}))`;
  });
  const lines = [
    `; ${title.replace(/\s/g, ' ')}`,
    '(set-logic QF_LRA)',
    ...head,
    ...new Set(body),
    ...(signs.length > 0 ? [SIGNS, ...signs] : []),
  ];
  return {
    text: `${lines.join('\n')}\n(check-sat)\n`,
    symbols: new Map(),
    usesPowers: laws.some(({ isOfPowers }) => isOfPowers),
  };
}
