// proof.html, and how a proof shows in the other forms of a report.
import { writeFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { afterAll, describe, expect, test } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { LAWS } from '../../src/evidence/proof/kernel/laws.ts';
import { resultsOf } from '../../src/formats/results.ts';
import { typeset } from '../../src/html/typeset.ts';
import { reportFiles } from '../../src/report/files.ts';
import { claimText, summaryText } from '../../src/report/terminal.ts';
import { sandbox } from '../cli/run.ts';
import { closeBrowser, open } from './browser.ts';
import { HOSTILE, judgement, report } from './samples.ts';

afterAll(closeBrowser);

const pageOf = (markup) => parseHTML(markup).document;
const texts = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);

/** MathML in a line, with braces around what is above, below or under a root. */
function spelled(node) {
  if (node.children.length === 0) return node.textContent.replaceAll('\u00a0', ' ');
  const [a, b] = [...node.children].map(spelled);
  const forms = {
    mfrac: `{${a}}/{${b}}`,
    msup: `{${a}}^{${b}}`,
    msub: `${a}_{${b}}`,
    munder: `${a}_{${b}}`,
    msqrt: `√{${a}}`,
  };
  return forms[node.localName] ?? [...node.children].map(spelled).join('');
}

test.each([
  ['a·b/c·d', '{a⋅b}/{c}⋅d'],
  ['a/b/c', '{{a}/{b}}/{c}'],
  ['x·a/b·c/d', '{x⋅a}/{b}⋅{c}/{d}'],
  ['1/2γ + 2x²', '{1}/{2γ}+2{x}^{2}'],
  ['2^(1/(4γ)) − (a + b)/(c − d)', '{2}^{{1}/{4γ}}−{a+b}/{c−d}'],
  ['(1 + x)^−y·√(2H)', '{(1+x)}^{−y}⋅√{2H}'],
  ['Σ_(s ≤ t < h) p(v, t)/2 + 1', '∑_{s≤t<h}{p_{v}(t)}/{2}+1'],
  ['(Σ_v x)/y', '{∑_{v}x}/{y}'],
  ['E_(t, Z)[q₁·ρ_red] ≤ Pr_0[¬A]', 'E_{t,Z}[q_{1}⋅ρ_{red}]≤Pr_{0}[¬A]'],
  ['∀(u ∈ S): (A ? x : y) = ceil(z)', '∀(u∈S): (if A then x else y)=⌈z⌉'],
  ['(first + second + third + fourth)/(a + b)/c', '(first+second+third+fourth)/(a+b)/c'],
])('%s is set as %s', (formula, wanted) => {
  expect(spelled(pageOf(typeset(formula).markup).firstChild)).toBe(wanted);
});

const statements = claims.flatMap(({ checks }) => checks.flatMap(({ lemma }) => lemma ?? []));
const FORMULAS = [
  ...Object.values(LAWS).map(({ gives }) => gives),
  ...statements.flatMap(({ given = [], shows }) => [...given, ...shows]),
];

test('no digit, relation or sign of a law or a statement is lost or moved', () => {
  const marks = (text) => text.normalize('NFKC').match(/[\d<≤>≥=≠∈∉+−∧∨⇒⇔¬∀∃]/g);
  expect(FORMULAS.length).toBeGreaterThan(200);
  for (const formula of FORMULAS)
    expect(marks(pageOf(typeset(formula).markup).firstChild.textContent), formula).toEqual(marks(formula));
});

const step = (formula, more) => ({ formula, words: '', cites: [], obligations: [], lines: [], ...more });
const lemma = (key, where, shows, steps, more) => ({ key, where, definitions: where, shows, steps, ...more });
const WHERE = { A: ['2γ', 'twice γ'], B: 'A + 1', unused: '0' };
const shared = lemma(
  'shared',
  WHERE,
  ['B > 1'],
  [step('p(v, t) > 0', { words: 'from the code', lines: [3], obligations: [0] }), step('B > 1', { cites: [0] })],
  { title: 'Shared', says: HOSTILE },
);
function proved(id, description, where, shows = ['B > 0']) {
  const steps = [
    step(undefined, { words: 'A remark.' }),
    step('B > 1', { lemma: 'shared', words: 'with γ := γ, x := 1/2' }),
    step('y·x ≤ 1', { law: 'ville' }),
    step('B > 0', { cites: [1, 2], obligations: [1] }),
  ];
  const lemmas = [shared, lemma(id, where, shows, steps)];
  const proof = {
    lemmas,
    obligations: ['a', 'b'],
    laws: ['ville'],
    horizon: 2 ** 40,
    code: [{ line: 3, code: HOSTILE }],
  };
  return judgement(id, 'verified', { place: id, ...description }, { grade: 'proved', proof });
}

describe('the proofs of a run', async () => {
  const theorem = proved('main', { role: 'theorem', holdsWithout: { 'the cap': 'It only adds cuts.' } }, WHERE);
  theorem.findings.push({ check: 'runs', verdict: 'supported', evidence: 'seen', margin: 'throughput: 0.2 ≥ 0.01' });
  const run = report([
    proved('small', {}, { ...WHERE, A: '3γ' }),
    proved('attack', { role: 'theorem', descriptive: true }, WHERE),
    proved('lemma-2', {}, WHERE),
    theorem,
  ]);
  const files = await reportFiles(run);
  const [page, index] = ['proof.html', 'index.html'].map((name) => pageOf(files.get(name)));

  test('come in order of need, each lemma once, with the measured throughput', () => {
    const titles = texts(page, 'article h3').map((title) => title.split(' ', 2).join(' '));
    expect(titles).toEqual(['A1 Shared', 'A2 main', 'B1 lemma-2', 'C1 attack', 'D1 small']);
    expect(texts(page, '.result .note')).toEqual(['Measured in this run. throughput: 0.2 ≥ 0.01 (runs).']);
    expect(page.querySelectorAll('img, script').length).toBe(0);
  });

  test('define a name where it is first used, and again when it or a part of it has changed', () => {
    const defined = [...page.querySelectorAll('article')].map((one) => texts(one, '.names .formula'));
    expect(defined).toEqual([['A≔2γ', 'B≔A+1'], [], [], [], ['A≔3γ', 'B≔A+1']]);
  });

  test('link each step to what it cites, and only to what is there', () => {
    const targets = (id) => [...page.getElementById(id).querySelectorAll('a')].map((a) => a.getAttribute('href'));
    expect(['A1-1', 'A2-1', 'A2-2', 'A2-3'].map(targets)).toEqual([
      ['#line-3', 'proofs/main/01.smt2'],
      ['#A1'],
      ['#law-ville'],
      ['#A2-1', '#A2-2', 'proofs/main/02.smt2'],
    ]);
    const pages = { 'proof.html': page, 'index.html': index };
    for (const [name, from] of Object.entries(pages)) {
      for (const a of from.querySelectorAll('a')) {
        const [file, id] = a.getAttribute('href').split('#');
        expect(id ? pages[file || name].getElementById(id) : files.get(file), a.outerHTML).toBeTruthy();
      }
    }
    expect(index.querySelector('#main [href="proof.html#main"]')).not.toBeNull();
  });

  test('show in every form with their steps by hand, laws, horizon and the rules that they spare', () => {
    const results = resultsOf(run);
    const screen = claimText(results.claims[3], results.claims, () => '') + summaryText(results, 'out', true);
    for (const form of [index.body.textContent, files.get('summary.md'), screen]) {
      expect(form).toContain('0 steps by hand, 1 law, a horizon of 2⁴⁰ rounds');
      expect(form).toMatch(/Holds without:? ?the cap/);
    }
  });
});

test('a proof stands beside a sample that misses a constant of ours', async () => {
  const missed = judgement(
    't',
    'refuted',
    { role: 'theorem', expected: 'verified' },
    { refutation: { scope: 'reading' } },
  );
  const run = report([{ ...missed, findings: [...proved('t', {}, WHERE).findings, ...missed.findings] }]);
  const [files, results] = [await reportFiles(run), resultsOf(run)];
  for (const form of [files.get('index.html'), files.get('summary.md'), summaryText(results, 'out', true)]) {
    expect(form).toContain('missed our bound, proof stands');
    expect(form).not.toMatch(/has a gap|only sampled/i);
  }
  expect(pageOf(files.get('proof.html')).getElementById('t')).not.toBeNull();
});

test.runIf(process.env.CI)('no law or statement is wider than a phone', async () => {
  const files = await reportFiles(report([proved('t', {}, WHERE, FORMULAS)]));
  const file = sandbox().path('proof.html');
  writeFileSync(file, files.get('proof.html'));
  const page = await open(file, { viewport: { width: 390, height: 800 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
