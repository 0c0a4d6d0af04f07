// The machinery must not let a false proof through.
import { expect, it } from 'vitest';
import { proof } from '../../src/evidence/proof/index.ts';
import { LAW_NAMES, LAWS } from '../../src/evidence/proof/kernel/laws.ts';
import { KNOWN } from '../../src/evidence/proof/solver/functions.ts';
import { query } from '../../src/evidence/proof/solver/smt.ts';
import { solve } from '../../src/evidence/proof/solver/solve.ts';
import { parse } from '../../src/symbolic/formula.ts';
import { evaluating, folding, namesIn } from '../../src/symbolic/term.ts';
import { claimOf, judged } from '../lemmas/checking.ts';

const atOnce = ({ given, conclude }) => conclude(...given);
const attempt = (given, shows, steps = atOnce, { where, ...options } = {}) =>
  judged(claimOf(proof({ where, given, shows: [shows], proof: steps }, options))).findings[0];

function expectUnproved({ verdict, unproved }, failed) {
  expect(verdict).toBeUndefined();
  expect(unproved.failure).toContain(failed);
}

it.each([
  ['2 + 3·4 − 6/4', 12.5],
  ['−2² + 2^3 + 2(1 + 1)²', 12],
  ['[1 < 2 ≤ 2] + [1 < 2 < 2] + √9', 4],
  ['1 > 2 ⇒ 1 > 3 ⇒ 1 > 4 ? log(8) : 0', 3],
  ['[¬1 > 2 ∧ 1 > 2 ∨ 2 ≠ 2] + min(0.25, exp(0))', 0.25],
])('%s is %d', (text, value) => {
  expect(evaluating({})(parse(text))).toBe(value);
});

it.each(['x y', '(x', 'x ≤', 'x - y', 'x ∧ y', 'min(1, 2, 0)', 'max(x)', 'exp(x, y)'])('%s is no formula', (text) => {
  expect(() => parse(text)).toThrow();
});

it('proves what is so, and lists the laws that it used', () => {
  const steps = ({ summing, conclude }) => conclude(summing('i < k', 'Σ_(i < k) a(i) ≥ 0'));
  expect(attempt(['∀i: a(i) ≥ 0'], 'exp(Σ_(i < k) a(i)) ≥ 1', steps)).toMatchObject({
    verdict: 'verified',
    grade: 'proved',
    assumes: [LAW_NAMES.powers, LAW_NAMES.counting],
  });
});

it.each(['α + β', 'true + false', 'and + or + let', 'signs·signs', 'gamma + γ', 'x +\n y'])(
  'the solver can read %j',
  (sum) => {
    expect(attempt([], `${sum} + 1 > ${sum}`).verdict).toBe('verified');
    expectUnproved(attempt([], `${sum} > 1`), '> 1');
  },
);

it('variables that are spelled alike for the solver stay apart', () => {
  expectUnproved(attempt([], 'gamma = γ ∨ α = β ∨ x_next = x′'), 'gamma');
});

it('the title of a question says nothing to the solver', () => {
  expect(solve(query('x\n(assert false)', [{ term: parse('x > 0') }])).status).toBe('sat');
});

const byInduction = ({ shows, induction }) => induction('k', shows[0]);
const POSITIVE = { given: ['x > 0'], shows: ['x ≥ 0'], proof: atOnce };

it.each([
  ['premises that contradict each other', ['x > 1', 'x² < 1'], 'x = 7', atOnce, 'the premises can be met'],
  ['a premise that no natural number meets', ['t < 0'], '0 = 1', atOnce, 'the premises can be met'],
  ['an invariant that is false at first', [], 'k ≥ 1', byInduction, 'at first, k ≥ 1'],
  ['an invariant that is not kept', [], 'Σ_(i < k) a(i) ≤ k', byInduction, 'one more keeps'],
  ['a last step that says something else', [], 'x > 0', ({ have }) => have('x ≥ x'), 'does not end'],
  ['a lemma whose premise is not met', [], 'x ≥ 0', ({ use }) => use(POSITIVE), 'a premise'],
  [
    'a premise at other values',
    ['x > 0'],
    'y > 0',
    ({ given, conclude }) => conclude(given[0].at({ x: 'y' })),
    'y > 0',
  ],
  ['the code outside its parameters', [], 'p(v, t) > 0', ({ fromCode }) => fromCode('p(v, t) > 0'), 'a premise'],
  ['a quotient by what may be 0', ['x ≥ 0'], 'x/x = 1', atOnce, 'x/x = 1'],
  ['a root of what may be negative', [], '√x·√x = x', atOnce, '√x'],
  [
    'a law outside its conditions',
    [],
    'exp(ln(x)) = x',
    ({ law, conclude }) => conclude(law('expOfLog', ['x'])),
    'ln(x)',
  ],
  ['a real number taken for whole', ['0 < x'], 'x ≥ 1', atOnce, 'x ≥ 1'],
  [
    'a difference taken for natural',
    [],
    'k − 1 ≥ 0',
    ({ have, conclude }) => conclude(have('k ≥ 0').at({ k: 'k − 1' })),
    'k − 1',
  ],
  ['a node that is not among the n', ['∀u: a(u) > 0'], 'a(v) > 0', atOnce, 'a(v) > 0'],
  ['a value that is lost in an underflow', [], 'exp(exp(−746)·exp(367)·exp(367)) < 1.000001', atOnce, '1.000001'],
])('does not accept %s', (_, premises, shows, steps, failed) => {
  expectUnproved(attempt(premises, shows, steps), failed);
});

it('does not accept a fraction as an example of a natural number', () => {
  expectUnproved(attempt(['0 < k < 1'], '0 = 1', atOnce, { example: { k: '1/2' } }), 'the premises can be met');
});

it('a definition within a proof does not change its statement', () => {
  function steps({ define, have }) {
    define({ x: '1' });
    have('x = 1', 'x');
  }
  expectUnproved(attempt([], 'x = 1', steps), 'does not end');
});

it('a parameter named n does not change how many nodes there are', () => {
  const where = { 'later(n)': 'Σ_u [u ≥ n]' };
  expectUnproved(
    attempt([], 'later(0) = 0', ({ conclude }) => conclude('later'), { where }),
    'later(0)',
  );
});

it('a node that is random is not put into the mean within a set', () => {
  const member = {
    shows: ['k ∈ {u | E_t[u] = u}'],
    proof: ({ expecting, conclude }) => conclude(expecting('E_t[k] = k')),
  };
  const steps = ({ use, fromCode, conclude }) =>
    conclude(use(member, { k: 'T(v, t + 1)' }, fromCode('T(v, t + 1) ≥ 0')));
  expectUnproved(attempt(['0 < γ', '0 < p̂ < 1'], 'E_t[T(v, t + 1)] = T(v, t + 1)', steps), 'E_t[T(v, t + 1)]');
});

it.each([
  ['a ∀ over a real name, which would skip the fractions', [], '∀x: x ≥ 0', 'x is no whole number'],
  ['an induction on a name that a premise is about', ['k ≤ 0'], 'k ≤ 1', 'k is not arbitrary'],
])('refuses %s', (_, premises, shows, message) => {
  const steps = ({ given, induction }) => induction('k', shows, ...given);
  expect(() => attempt(premises, shows, steps)).toThrow(message);
});

const VALUES = [-2, -1, -0.5, 0, 0.5, 1, 2, 4, Math.LN2, 2 * Math.LN2];

/** In doubles, with sides that agree to nine digits taken as equal. */
function truthOf(values) {
  const number = evaluating(values);
  return folding((term, [a, b, c]) => {
    if (term.op === 'if') return a ? b : c;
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

const ON_NUMBERS = [
  ...KNOWN.map(([, says]) => says),
  ...Object.values(LAWS).flatMap(({ id, gives }) => (id === 'powers' ? gives : [])),
];

it.each(ON_NUMBERS)('the law %s holds on a grid of values', (says) => {
  expect(counterexamples(says)).toEqual([]);
});

it('and a law that lacks a side condition does not', () => {
  expect(counterexamples('x ≤ y ⇒ ln(x) ≤ ln(y)')).not.toEqual([]);
});
