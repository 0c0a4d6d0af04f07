// The machinery must not let a false proof through.
import { expect, it } from 'vitest';
import { byHand, define, given, have, induction, LAWS, proof, sums, textbook } from '../../src/evidence/proof/old.ts';
import { parse } from '../../src/symbolic/formula.ts';
import { evaluating, folding, namesIn } from '../../src/symbolic/term.ts';
import { claimOf, judged } from '../lemmas/checking.ts';

const attempt = (premises, shows, steps = [], options = {}) =>
  judged(claimOf(proof({ given: premises, shows: [shows] }, steps, options))).findings[0];

const TERMS = { over: 'the terms', each: ['x'], given: ['x ≥ 0'], totals: sums({ S: 'x', n: '1' }) };

it.each([
  ['2 + 3·4 − 6/4', 12.5],
  ['−2² + 2^3 + 2(1 + 1)²', 12],
  ['[1 < 2 ≤ 2] + [1 < 2 < 2] + √9', 4],
  ['1 > 2 ⇒ 1 > 3 ⇒ 1 > 4 ? log(8) : 0', 3],
  ['[¬1 > 2 ∧ 1 > 2 ∨ 2 ≠ 2] + min(0.25, exp(0))', 0.25],
])('%s is %d', (text, value) => {
  expect(evaluating({})(parse(text))).toBe(value);
});

it.each(['x y', '(x', 'x ≤', 'x - y', 'x ∧ y'])('%s is no formula', (text) => {
  expect(() => parse(text)).toThrow();
});

it('proves what is so, and lists what it assumed', () => {
  const steps = [induction(TERMS, ['S ≥ 0']), byHand('By decree', 'y ≥ S')];
  expect(attempt([], 'exp(y) ≥ 1', steps, { via: 'S' })).toMatchObject({
    verdict: 'verified',
    grade: 'proved',
    assumes: ['By decree: y ≥ S.', expect.stringContaining('exp(t) ≥ 1 + t')],
  });
});

it.each([
  ['premises that contradict each other', ['x > 1', 'x² < 1'], 'x = 7', [], 'the premises can be met'],
  ['a contradiction by hand', ['x > 1'], 'x = 7', [byHand('Oops', 'x < 0')], 'the premises can be met'],
  ['items that cannot exist', [], 'S = 0', [induction({ ...TERMS, given: ['x < x'] }, ['S = 0'])], 'can be met'],
  ['an invariant that is false at first', [], 'S ≥ 1', [induction(TERMS, ['S ≥ 1'])], 'at first, S ≥ 1'],
  ['an invariant that is not kept', [], 'S ≤ n', [induction(TERMS, ['S ≤ n'])], 'one more keeps'],
  ['a goal that the invariant does not give', [], 'S > 0', [induction(TERMS, ['S ≥ 0'])], 'S > 0'],
  ['a premise on the final total, used on the way', ['n ≤ 0'], 'n ≤ 1', [induction(TERMS, ['n ≤ 1'])], 'one more'],
  ['a quotient by what may be 0', ['x ≥ 0'], '0·(1/x) = 0', [], 'have values'],
  ['a root of what may be negative', [], '√x = √x', [], 'have values'],
  ['a law outside its conditions', [], 'x ≤ 0', [textbook(LAWS.risingLog, { x: 'x', y: '−1' })], 'x ≤ 0'],
  ['a wrong hint', ['y > 0'], 'x·y ≥ 0', [have('x·y ≥ 0', { since: ['x·y', 'x²·y', '−x'] })], 'x·y ≥ 0'],
  ['a real number taken for whole', ['0 < x'], 'x ≥ 1', [], 'x ≥ 1'],
])('does not accept %s', (_, premises, shows, steps, failed) => {
  const { verdict, unproved } = attempt(premises, shows, steps);
  expect(verdict).toBeUndefined();
  expect(unproved.failure).toContain(failed);
});

it.each([
  ['a second meaning for a name', [given('x > 0'), define({ x: '1' })], 'already has a meaning'],
  ['a name defined by itself', [define({ x: 'x + 1' })], 'defined by itself'],
  ['a whole name for a fraction', [define({ k: '1/2' })], 'not shown to be whole'],
  ['two inductions on one total', [induction(TERMS, ['n ≥ 0']), induction(TERMS, ['S ≥ 0'])], 'already has'],
  ['an item that is the same in every step', [given('x = 1'), induction(TERMS, ['S = n'])], 'both be fixed'],
  ['an invariant that speaks of one item', [induction(TERMS, ['S = n·x'])], 'neither fixed nor a total'],
])('refuses %s', (_, steps, message) => {
  expect(() => attempt([], '1 > 0', steps, { whole: 'k' })).toThrow(message);
});

const VALUES = [-2, -0.5, 0, 0.5, 1, 2, 4, Math.LN2, 2 * Math.LN2];

/** In doubles, with sides that agree to nine digits taken as equal. */
function truthOf(values) {
  const number = evaluating(values);
  return folding((term, [a, b]) => {
    if (term.op === 'not') return !a;
    if (term.op === 'and' || term.op === 'or') return term.op === 'and' ? a && b : a || b;
    if (term.sort !== 'bool' || term.args[0].sort === 'bool') return a === b;
    const [x, y] = term.args.map(number);
    return Math.abs(x - y) < 1e-9 ? term.op !== '<' : term.op !== '=' && x < y;
  });
}

function counterexamples(says) {
  const law = parse(says);
  const grid = namesIn(law).reduce(
    (rows, name) => rows.flatMap((row) => VALUES.map((v) => ({ ...row, [name]: v }))),
    [{}],
  );
  const premise = law.op === 'or' ? law.args[0] : undefined;
  expect(grid.filter((values) => !premise || !truthOf(values)(premise)).length).toBeGreaterThan(2);
  return grid.filter((values) => !truthOf(values)(law));
}

it.each(Object.values(LAWS).map(({ says }) => says))('the law %s holds on a grid of values', (says) => {
  expect(counterexamples(says)).toEqual([]);
});

it('and a law that lacks a side condition does not', () => {
  expect(counterexamples('x ≤ y ⇒ ln(x) ≤ ln(y)')).not.toEqual([]);
});
