// Each law and rule of the kernel, against the exact distributions of small networks.
import { describe, expect, it } from 'vitest';
import * as kernel from '../../src/evidence/proof/kernel/index.ts';
import { LAWS } from '../../src/evidence/proof/kernel/laws.ts';
import { extended, isKnown, MODEL } from '../../src/evidence/proof/kernel/model.ts';
import { Unprovable } from '../../src/evidence/proof/solver/smt.ts';
import { derivationOf } from '../../src/evidence/proof/tactics/steps.ts';
import jade from '../../src/model/jade.ts';
import { upTo } from '../../src/model/node-set.ts';
import { parse } from '../../src/symbolic/formula.ts';
import { apply, constant, implies, variable } from '../../src/symbolic/term.ts';
import { evaluator, tried, WORLDS } from './worlds.ts';

const term = (text) => parse(text, MODEL);

it('terms that share a key are still different terms', () => {
  const [x, y] = [variable('x', 'real'), variable('y', 'real')];
  const make = () => [
    ...[0, -0, false, 1, true].map(constant),
    ...[x, variable('x', 'int'), apply('+', x, y), apply('-', x, y), apply('-', y, x)],
  ];
  expect(new Set([...make(), ...make()]).size).toBe(10);
});
const { assume, Refused } = kernel;

/** In these tests, a ∀ with no end says nothing new after its first cases. */
const OPTIONS = { mayCutOff: true, wanted: 3, draws: 12 };

function expectTrue(facts) {
  const results = facts.map((fact, seed) => tried(fact, { ...OPTIONS, seed }));
  expect(results.map(({ counterexample }) => counterexample)).toEqual(facts.map(() => undefined));
  expect(results.reduce((total, { cases }) => total + cases, 0)).toBeGreaterThan(2);
}

const isFalse = (fact) => tried(fact, { ...OPTIONS, wanted: 40, draws: 40 }).counterexample !== undefined;
const unconditional = ({ says }) => ({ says, premises: [] });

describe('the worlds', () => {
  it('have runs whose chances add up to 1', () => {
    for (const { runs } of WORLDS) expect(runs.reduce((total, { chance }) => total + chance, 0)).toBeCloseTo(1, 12);
  });

  it.each([
    ['Pr_0[sends(0, 0) ∧ ¬sends(1, 0)]', 0.6 * 0.4],
    ['E_(0, {u | u = 1})[senders(everyone, 0)] − [sends(0, 0)]', 0.6],
    ['jammed(0, 0) ? 0.36 : E_0[T(0, 1)] − 1.24', 0.36],
    ['Σ_(1 ≤ i < 4) Σ_(j < i) j + Σ_(3 ≤ i < 1) 1', 4],
    ['p(0, 4)', Number.NaN],
    ['[∀t: t ≥ 0]', Number.NaN],
  ])('give %s the value %d', (text, value) => {
    const rounded = (x) => x.toFixed(10);
    expect(new Set([...evaluator(WORLDS[0], {})(term(text))].map(rounded))).toEqual(new Set([rounded(value)]));
  });

  it('have a jammer that adapts and tosses coins', () => {
    expect(isFalse({ premises: [], says: term('Pr_0[jammed(v, 1)] = Pr_(0, {u | 1 = 0})[jammed(v, 1)]') })).toBe(true);
    expect(isFalse({ premises: [], says: term('Pr_(0, {u | 1 = 0})[jammed(v, 1)] = [jammed(v, 1)]') })).toBe(true);
  });
});

const NOW = '[sends(v, t)]';
const UP_TO_2 = 'Σ_(m < min(i, 2))';

/** Terms for each law, apart by semicolons. A law that is not listed is tried on its own names. */
const USES = {
  coin: [
    'senders(N(v), t); v; t; Z',
    'p(w, s)·[sends(w, s)]; v; t; Z',
    '[jammed(w, s)]; v; t; Z',
    'E_(s, S)[senders(everyone, t)]; v; t; Z',
    `${NOW}; v; t; everyone`,
  ],
  tower: ['p(v, 2); s; t', '[jammed(v, 1)]·senders(everyone, 0); s; t'],
  meanOfSum: ['i ↦ p(v, i)·[sends(w, i)]; j; k; t; Z'],
  jensen: ['u ↦ p(u, 1); u ↦ [sends(u, 0)]; S; λ', 'u ↦ a(u) − x; u ↦ b(u) + y; {u | ¬jammed(u, 0)}; 2'],
  ville: [
    `i ↦ ${UP_TO_2} ([sends(v, m)] − p(v, m)) + 2; j; k; y; i ↦ i`,
    `i ↦ ${UP_TO_2} [sends(v, m)]; 0; k; 1; i ↦ i`,
    `i ↦ ${UP_TO_2} ([sends(v, m)] − p(v, m)); 0; 2; 0.25; i ↦ i`,
    'i ↦ i = 0 ? [sends(v, 0)] : 0; 0; 1; 1; i ↦ i',
  ],
  unionBound: ['i ↦ sends(v, i); k; t', 'u ↦ idle(u, 1); n; t'],
  emptySum: ['i ↦ a(i); j; k'],
  longerSum: ['i ↦ p(v, i); j; k'],
  oneTerm: ['i ↦ p(v, i); j; k'],
  termOfSum: ['i ↦ p(v, i); j; k', 'i ↦ 1 − 2i; j; k'],
  exchange: ['i m ↦ a(i)·p(v, m) + i; j; k; s; t'],
  pigeonhole: ['u ↦ u = v', 'u ↦ sends(u, t) ∧ senders(everyone, t) = 1', 'u ↦ sends(u, t)'],
};

const textsOf = (name) => (USES[name] ?? [LAWS[name].of.replaceAll(' ', '; ')]).map((use) => use.split('; '));

function fillingOf(text) {
  const [holes, body] = text.split(' ↦ ');
  return body ? { holes: holes.split(' ').map(term), body: term(body) } : term(text);
}

/** What the law needs is assumed, and so it is a premise of the fact. */
const applied = (name, texts) => kernel.byLaw(LAWS[name], texts.map(fillingOf), assume);
const usesOf = (name) => textsOf(name).map((texts) => applied(name, texts));
const derived = (shows, proof) => derivationOf({ shows: [shows], proof }, jade);

describe('the laws', () => {
  const laws = Object.entries(LAWS);

  it.each(Object.keys(LAWS))('%s holds', (name) => expectTrue(usesOf(name)));

  it.each(laws.flatMap(([name, { needs = [] }]) => needs.map((needed, i) => [name, needed, i])))(
    '%s fails without %s',
    (name, _, i) => {
      const uses = usesOf(name).map(({ says, from }) => ({
        says,
        premises: from.toSpliced(i, 1).map((one) => one.says),
      }));
      expect(uses.some(isFalse)).toBe(true);
    },
  );

  it.each(laws.filter(([name]) => usesOf(name)[0].says.op === 'or').map(([name]) => name))(
    '%s fails without its condition',
    (name) => {
      const uses = usesOf(name).filter(({ says }) => says.op === 'or');
      expect(uses.some(({ says, premises }) => isFalse({ says: says.args[1], premises }))).toBe(true);
    },
  );

  it('ville fails for a bound that is random', () => {
    const scope = extended(MODEL, { 'f(': () => term('1'), 'g(': (i) => i, y: () => term('sends(v, 0) ? 9 : 1') });
    expect(isFalse({ premises: [], says: parse(LAWS.ville.gives, scope) })).toBe(true);
  });

  it.each([
    ['coin', `${NOW}; v; t; everyone`],
    ['coin', 'p(w, t + 1); v; t; everyone'],
    ['coin', '[jammed(w, t + 1)]; v; t; everyone'],
    ['coin', 'senders(S, t); v; t; everyone'],
    ['jensen', 'u ↦ 1; u ↦ 1; S; 1/2'],
    ['jensen', 'u ↦ 0; u ↦ 1; S; 2'],
    ['jensen', 'u ↦ 1; u ↦ −1; S; 2'],
    ['ville', 'i ↦ [sends(v, i)]; 0; 1; 1; i ↦ i'],
    ['ville', 'i ↦ −1; 0; 1; 1; i ↦ i'],
    ['ville', 'i ↦ i; 0; k; 1; i ↦ i'],
    ['termOfSum', 'i ↦ a(i); j; k'],
    ['pigeonhole', 'u ↦ sends(u, t)'],
  ])('%s does not apply to %s', (name, use) => {
    expect(() => derived('0 = 0', ({ law, conclude }) => conclude(law(name, use.split('; '))))).toThrow(Unprovable);
  });

  it.each(laws.flatMap(([name, { of, fixed }]) => fixed?.split(' ').map((one) => [name, one, of.split(' ')]) ?? []))(
    '%s refuses a random %s',
    (name, one, names) => {
      const random = { Z: '{u | sends(u, 0)}', 'g(': 'i ↦ T(v, i)' }[one] ?? 'T(v, 1)';
      expect(() => applied(name, textsOf(name)[0].with(names.indexOf(one), random))).toThrow(
        `${one} must not be random`,
      );
    },
  );

  it.each([
    ['an index that may be negative', () => applied('longerSum', ['i ↦ a(i)', 'j − 1', 'k'])],
    ['a term with no hole', () => applied('emptySum', ['a(i)', 'j', 'k'])],
    ['n as a hole', () => applied('emptySum', ['n ↦ a(n)', 'j', 'k'])],
    ['a law of its own', () => kernel.byLaw({ id: 'powers', of: 'x', gives: 'x = 0' }, [term('x')], assume)],
    ['another fact than it needs', () => kernel.byLaw(LAWS.pigeonhole, [fillingOf('u ↦ u ≥ 0')], () => kernel.TRUTH)],
  ])('the kernel refuses %s', (_, use) => expect(use).toThrow(Refused));
});

describe('what is known before some coins', () => {
  const TERMS = [
    'p(v, s)',
    '[sends(v, s)]',
    '[jammed(v, s)]',
    '[received(v, s)]',
    'senders(S, s)',
    'Σ_(m < s) [sends(v, m)]',
    'Σ_(m < T(v, s)) 1',
    'p(v, T(w, s))',
    '[∃(m < s): idle(v, m)]',
    '[v ∈ {u | sends(u, s)}]',
    'jammed(v, s) ? p(v, j) : [sends(w, k)]',
    'E_s[senders(everyone, 1)]',
    'E_(s, S)[senders(everyone, 1)]',
    'E_(s, Z)[senders(everyone, 1)]',
  ];

  it.each(TERMS)('%s is its own mean where it is known, and not everywhere', (text) => {
    const facts = ['Z', 'everyone'].map((set) => ({
      premises: [isKnown(term(text), term('t'), term(set))],
      says: term(`E_(t, ${set})[${text}] = (${text})`),
    }));
    expectTrue([...facts, ...facts]);
    expect(isFalse(unconditional(facts[1]))).toBe(true);
  });

  it('a node that is random is not put into a mean', () => {
    const member = term('[T(v, 1) ∈ {u | (E_0[u] = u ? [sends(v, 1)] : 0) = 1}]');
    expect(() => isKnown(member, term('1'), term('everyone'))).toThrow('a set that is random');
  });
});

describe('the rules', () => {
  const summing = (text, from = 'j', to = 'k') => kernel.bySumming(term(text), [term(from), term(to)], assume);
  const expecting = (text, set = 'everyone') => kernel.byLinearity(term(text), term('t'), term(set), assume);
  const induction = (text, first, prove = assume) => kernel.induction(term(text), term('t'), term(first), prove);
  const substituted = (fact, name, text) => kernel.substitute(fact, { [name]: term(text) });
  const bySolver = (goal, ...from) => kernel.bySolver('', goal, from, { unfold: [], indices: [], products: () => [] });
  const solved = (text, ...from) => bySolver(term(text), ...from);

  it.each([
    ['Σ_(j ≤ i < k) p(v, i) ≤ x·Σ_(j ≤ i < k) a(i)'],
    ['sends(v, 0) ⇒ Σ_(j ≤ i < k) a(i)/x − Σ_(j ≤ i < k) b(i) ≥ −Σ_(j ≤ i < k) [idle(v, i)]'],
    ['Σ_(i < k) a(i) ≤ x·k', '0'],
    ['Σ_(j ≤ i < j + k) (1 + i) ≤ x·k', 'j', 'j + k'],
    ['Σ_(i < T(v, 1)) a(i) ≥ Σ_(i < T(v, 1)) x', '0', 'T(v, 1)'],
  ])('summing gives %s where it holds term by term', (...use) => {
    expectTrue([summing(...use)]);
    expect(isFalse(unconditional(summing(...use)))).toBe(true);
  });

  it.each([
    'Σ_(j ≤ i < k) 0 < Σ_(j ≤ i < k) 1',
    'Σ_(j ≤ i < k) 1 ≤ 1',
    'Σ_(j ≤ i < k) 1 ≤ k − j',
    'Σ_(j ≤ i < k) 1 = Σ_(i < k) 1',
    '(Σ_(j ≤ i < k) 1)² = Σ_(j ≤ i < k) 1',
  ])('summing does not give %s', (text) => {
    expect(isFalse({ premises: [], says: term(text) })).toBe(true);
    expect(() => summing(text)).toThrow(TypeError);
  });

  it.each([
    ['E_t[p(v, s)·[sends(w, 1)]] = p(v, s)·Pr_t[sends(w, 1)]'],
    ['sends(v, s) ⇒ Pr_t[sends(v, s)] = 1'],
    ['E_t[T(v, 1)/p(w, s) + x] = E_t[T(v, 1)]/p(w, s) + x'],
    ['E_(t, Z)[senders(S, t)] ≤ senders(S, t)', 'Z'],
  ])('taking means gives %s where its factors and conditions are known', (...use) => {
    expectTrue(upTo(2).map(() => expecting(...use)));
    expect(isFalse(unconditional(expecting(...use)))).toBe(true);
  });

  it('induction gives what holds at first and is kept, from its start on', () => {
    expectTrue([induction('t ≥ 2', '2', bySolver), induction('t ≥ j', 'j', bySolver)]);
    expect(() => induction('t ≥ 2', '1', bySolver)).toThrow(Unprovable);
    expect(() => induction('t ≤ 2', '0', bySolver)).toThrow(Unprovable);
  });

  it.each([
    ['a step that is only assumed', () => induction('p(v, t) = p̂', '0')],
    ['a start that moves', () => induction('t ≥ 0', 't', bySolver)],
    ['a start that may be negative', () => induction('x = x', 'j − 1', bySolver)],
    ['n', () => kernel.induction(term('0 = 0'), term('n'), term('0'), assume)],
  ])('induction refuses %s', (_, use) => expect(use).toThrow(Refused));

  it('substitution keeps a fact true, and asks that a whole term be natural', () => {
    const mean = expecting('E_t[x] = x');
    const facts = [
      substituted(solved('k ≥ 0'), 'k', 'j − 2'),
      substituted(solved('x < x + 1'), 'x', 'p(v, t)'),
      substituted(assume(term('x > 1')), 'x', 'y·y'),
      substituted(mean, 't', 's + 1'),
      substituted(summing('Σ_(j ≤ i < k) i ≤ Σ_(j ≤ i < k) m'), 'm', 'i'),
    ];
    for (const fact of facts) expectTrue([fact]);
    expect(isFalse(unconditional(facts[0]))).toBe(true);
  });

  it.each([
    ['a random term in a mean', () => substituted(solved('E_t[x] = E_t[x]'), 'x', NOW)],
    ['a random round', () => substituted(solved('E_t[x] = E_t[x]'), 't', 'T(v, 1)')],
    ['a random term in a premise', () => substituted(assume(term('x > 0')), 'x', NOW)],
    ['a fraction for a whole number', () => substituted(solved('k = 0 ∨ k ≥ 1'), 'k', '1/2')],
    ['a term for n', () => substituted(solved('n ≥ 0'), 'n', '1')],
    ['a random premise as a condition', () => kernel.discharge(term('jammed(v, t)'), assume(term('jammed(v, t)')))],
    ['a random instance', () => kernel.instance(term('∀k: E_0[k] = k'), term('T(v, 1)'))],
    ['a fact that it did not make', () => solved('0 = 1', { says: term('0 = 1'), premises: [] })],
  ])('the kernel refuses %s', (_, use) => expect(use).toThrow(Refused));

  it('instances, and a premise that becomes a condition, are true', () => {
    expectTrue([kernel.instance(term('∀(i < k + 2): i·a(i) ≥ 0'), term('m − 1'))]);
    expectTrue([kernel.discharge(term('x > 1'), solved('x > 0', assume(term('x > 1'))))]);
    expectTrue([kernel.specialise(assume(term('∀u: p(u, t) ≥ x ∨ ∀w: p(w, 1) > p̂')), [term('u'), term('w')])]);
  });

  it.each([
    ['p(v, s)', 'p(w, t)'],
    ['Σ_(i < j) a(i + k)', 'Σ_(i < k) a(i + m)'],
    ['Pr_s[idle(v, 1)]', 'Pr_t[idle(w, 1)]'],
  ])('%s and %s are equal where their indices are', (a, b) => {
    expectTrue(upTo(2).map(() => kernel.congruence(term(a), term(b))));
    expect(isFalse({ premises: [], says: apply('=', term(a), term(b)) })).toBe(true);
  });

  it('congruence compares no index that is random or bound', () => {
    const [a, b, same] = ['E_0[T(v, 1)]', 'E_0[1]', 'T(v, 1) = 1'].map(term);
    expect(isFalse({ premises: [], says: implies(same, apply('=', a, b)) })).toBe(true);
    expect(() => kernel.congruence(a, b)).toThrow(Refused);
    expect(() => kernel.congruence(term('Σ_(i < k) a(i)'), term('Σ_(i < k) a(j)'))).toThrow(Refused);
  });

  function fromCode(text, rules = jade) {
    const fact = kernel.fromCode(text, term(text));
    kernel.requireProves(fact, fact.premises, fact.says, rules);
    return fact;
  }

  it.each([
    'p(v, 0) = p̂ ∧ T(v, 0) = 1 ∧ c(v, 0) = 1 ∧ ¬useful(v, 0)',
    '1 ≤ c(v, t) ≤ T(v, t) ≤ cap ∧ counter(v, t) = c(v, t)',
    'idle(v, t) ⇒ p(v, t) ≤ p(v, t + 1) ∧ T(v, t + 1) = T(v, t)',
    'received(v, t) ⇒ (1 + γ)·p(v, t + 1) ≤ p(v, t)',
    'sends(v, t) ∧ c(v, t) < T(v, t) ⇒ c(v, t + 1) = c(v, t) + 1 ∧ (useful(v, t + 1) ⇔ useful(v, t))',
  ])('the code gives %s, which holds', (text) => expectTrue([fromCode(text)]));

  it.each([
    'p(v, t) = p̂',
    'p(v, t + 1) ≤ p(v, t)',
    'sends(v, t) ∨ idle(v, t) ∨ received(v, t)',
    'p(v, t) = p(w, t)',
    'p(v, t) = p(v, 0)',
    'T(v, t) ≤ t',
    'E_t[p(v, t + 1)] = p(v, t + 1)',
  ])('the code does not give %s, which fails', (text) => {
    expect(isFalse({ premises: [], says: term(text) })).toBe(true);
    expect(() => fromCode(text)).toThrow(/could not show|more than one node/);
  });

  it('facts about two protocols do not mix', () => {
    const other = () => ({ name: '', initial: {}, sendProbability: () => 0, step: () => ({}) });
    const [ofJade, ofOther] = [fromCode('p(v, t) > 0'), fromCode('p(v, t) = 0', other)];
    const absurd = solved('0 = 1', ofJade, ofOther);
    for (const rules of [jade, other])
      expect(() => kernel.requireProves(absurd, absurd.premises, absurd.says, rules)).toThrow('could not show');
    const lemma = {
      given: ['0 < γ', '0 < p̂ < 1'],
      shows: ['p(v, t) > 0'],
      proof: ({ conclude }) => conclude({ facts: [ofJade], lines: [] }),
    };
    expect(() => derivationOf(lemma, other)).toThrow('could not show');
  });
});
