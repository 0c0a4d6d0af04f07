// What a newcomer sees first: in the README, the page, summary.md and the terminal.
import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { briefOf } from '../../src/evidence/claim.ts';
import { resultsOf } from '../../src/formats/results.ts';
import jade from '../../src/model/jade.ts';
import { reportFiles } from '../../src/report/files.ts';
import { keyClaims, titleOf } from '../../src/report/overview.ts';
import { matches } from '../../src/report/search.ts';
import { MEANINGS, wordOf } from '../../src/report/standings.ts';
import { claimLine, claimText, listText, summaryText } from '../../src/report/terminal.ts';
import { record } from '../../src/viewer/recorder.ts';
import { sandbox } from '../cli/run.ts';
import { DEFAULT_RESULTS, defaultRun, judgement, report, TRACE } from './samples.ts';

const files = await reportFiles(defaultRun());
const pageOf = (made) => parseHTML(made.get('index.html')).document;
const page = pageOf(files);
const texts = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);
const widest = (text) => Math.max(...text.split('\n').map(({ length }) => length));

afterEach(() => vi.unstubAllEnvs());

describe('the four key checks, each with its grade,', () => {
  const WANTED = [
    ['Lemma 1', 'proved'],
    ['Lemma 3', 'proved'],
    ['Lemma 11', 'proved'],
    ['Theorem 5', 'proved'],
  ];

  test('open the page', () => {
    const rows = [...page.querySelectorAll('.glance .panel:first-child dl > div')];
    expect(rows.map((row) => [texts(row, '.title')[0].slice(0, -1), texts(row, '.badge')[0].slice(2)])).toEqual(WANTED);
  });

  test('open summary.md and close the terminal', () => {
    const top = files.get('summary.md').split('\n## ')[0];
    const closing = summaryText(DEFAULT_RESULTS, 'out', true).split('The key checks')[1];
    for (const [title, grade] of WANTED) {
      expect(top).toMatch(new RegExp(`^\\| \\*\\*${title}\\.\\*\\* .* ${grade} \\|`, 'm'));
      expect(closing).toMatch(new RegExp(`^  ${grade} +${title}\\. `, 'm'));
    }
  });

  test('and the theorems are in the README as the default run has them', () => {
    const rows = readFileSync(new URL('../../README.md', import.meta.url), 'utf8').split('\n');
    for (const { claim } of keyClaims(DEFAULT_RESULTS).flatMap(([, listed]) => listed)) {
      const row = rows.find((line) => line.startsWith('| ') && line.includes(`\`${claim.id}\``));
      expect(row?.split(' | ')[1].replaceAll('*', ''), titleOf(claim)).toBe(wordOf(claim));
    }
  });
});

describe('the words', () => {
  const told = async (...judgements) => {
    const [made, results] = [await reportFiles(report(judgements)), resultsOf(report(judgements))];
    const lines = results.claims.map((claim) => claimText(claim, results.claims, () => 'replay'));
    const screen = [...lines, summaryText(results, 'out', false)].join('');
    return [pageOf(made).querySelector('main').textContent, made.get('summary.md'), screen];
  };

  test('of the default run are explained from one table, in every form', () => {
    const forms = [page.body.textContent, files.get('summary.md'), summaryText(DEFAULT_RESULTS, 'out', true)];
    for (const word of new Set(DEFAULT_RESULTS.claims.map(wordOf)))
      for (const form of forms) expect(form).toContain(MEANINGS[word]);
  });

  test.each(['refuted', 'supported'])('never call a miss of our own bound false (expected: %s)', async (expected) => {
    const missed = judgement('t', 'refuted', { role: 'theorem', expected }, { refutation: { scope: 'reading' } });
    for (const form of await told(missed)) {
      expect(form).toContain('1 missed our bound');
      expect(form).not.toMatch(/false/i);
    }
  });

  test('never call an exhaustive search proved', async () => {
    for (const form of await told({ ...judgement('t', 'verified'), grade: 'exhaustive' }))
      expect(form).toSatisfy((text) => text.includes('1 is sampled') && !/proved/i.test(text));
  });

  test.each([
    ['mended', 'supported', { expected: 'refuted' }],
    ['broken', 'refuted', { expected: 'verified' }],
    ['changed', 'refuted', { expected: 'supported', descriptive: true }],
    ['changed', 'vacuous', { expected: 'verified' }],
  ])('say %s of a claim that is %s, with %j', async (word, verdict, description) => {
    for (const form of await told(judgement('t', verdict, description))) expect(form).toContain(`t (${word})`);
  });
});

describe('the page', () => {
  test('lists every claim once by its standing, with its statement', () => {
    const listed = texts(page, '[data-standing] :is(li, td:first-child) > a code');
    expect(listed.sort()).toEqual(claims.map(({ id }) => id).sort());
    expect(texts(page, '#proved li')).toContain('✓q′ grows by at most 3φ in a round. lemma-9.increment-step.repaired');
  });

  test('keeps exhaustive apart from proved and from sampled', async () => {
    const graded = ['proved', 'exhaustive', 'sampled'].map((grade) => ({
      ...judgement(`is-${grade}`, 'verified'),
      grade,
    }));
    const made = pageOf(await reportFiles(report(graded)));
    for (const { grade } of graded) expect(texts(made, `#${grade} code`)).toEqual([`is-${grade}`]);
  });

  test('shows the attack of Theorem 5 as a confirmation, and not its target as true', () => {
    const card = page.getElementById('theorem-5.strongly-competitive');
    expect(texts(card, '.badge.good')).toEqual(['✓ false, paper agrees']);
    expect(texts(card, '.statement')[0]).toMatch(/^False, as the paper says: “Every node receives/);
    expect(texts(page, '#confirmed li')[0]).toMatch(/^✓False, as the paper says/);
  });

  test('has no red cross for what the paper never claimed, unless that is news', async () => {
    expect(texts(page.getElementById('lemma-11.from-start'), '.badge.plain')).toEqual(['✗ false, not claimed']);
    const broken = judgement('ours', 'refuted', { role: 'beyond', expected: 'verified' });
    expect(texts(pageOf(await reportFiles(report([broken]))), '.badge.bad')).toEqual([
      '✗ false',
      '✗ broken: it holds for Jade',
    ]);
  });

  test('does not let a theorem pass for more than surviving the one attack, nor a long warning fill the screen', async () => {
    const survivors = Array.from({ length: 20 }, (_, i) =>
      judgement(`theorem-${i}`, 'supported', { role: 'theorem', expected: 'refuted' }),
    );
    const made = pageOf(await reportFiles(report(survivors)));
    expect(texts(made, '.glance dd .note')[0]).toBe('Only the attack that works on Jade was tried.');
    expect(texts(made, 'details.warning')[0]).toContain('theorem-19 (mended)');
  });

  test('opens a false theorem with the run to watch, and has the limit after', async () => {
    const fallen = judgement('t', 'refuted', { role: 'theorem' }, { refutation: { lines: ['the limit'] } });
    const refutation = { scope: 'reading', lines: ['the ring'], recording: record(TRACE, jade) };
    fallen.findings.push(...judgement('t', 'refuted', {}, { check: 'runs', refutation }).findings);
    const card = pageOf(await reportFiles(report([fallen]))).getElementById('t');
    expect(texts(card, 'pre:not(.command), details[open] > summary')).toEqual([
      'the ring',
      'Watch the counterexample',
      'the limit',
    ]);
  });

  const found = (query) =>
    [...page.querySelectorAll('.claim')].filter((card) => matches(card.dataset.words, query)).map(({ id }) => id);

  test.each([
    ['q0', 'lemma-1'],
    ['q_0', 'lemma-1'],
    ['rho', 'lemma-9'],
    ['ρ_red', 'lemma-11'],
    ['\\rho_{red}', 'lemma-11'],
    ['sector contention', 'lemma-11'],
    ['2.5', 'lemma-3'],
    ['increases', 'lemma-3'],
    ['2-uniform counterexample', 'theorem-5'],
    ['Theorem 1(b)', 'theorem-1b'],
    ['p_hat', 'invariant.probability'],
  ])('finds by %s the claim %s, and not everything', (query, id) => {
    expect(found(query)).toContain(id);
    expect(found(query).length).toBeLessThan(15);
  });

  test('does not take Lemma 10 for Lemma 1', () => {
    expect(found('Lemma 1')).toEqual(['lemma-1']);
  });
});

describe('the terminal', () => {
  const all = DEFAULT_RESULTS.claims;

  test('has room on one line for every statement in brief', () => {
    vi.stubEnv('COLUMNS', '120');
    for (const claim of claims) expect(briefOf(claim).length, claim.id).toBeLessThanOrEqual(66);
    for (const claim of all) expect(claimLine(claim, all)).toContain(briefOf(claim));
  });

  test.each([200, 120, 80, 60])('fits %i columns, and never more than 120', (columns) => {
    vi.stubEnv('COLUMNS', String(columns));
    const printed = [
      ...all.flatMap((claim) => [claimLine(claim, all), ...claimText(claim, all, () => 'replay')]),
      summaryText(DEFAULT_RESULTS, 'out', true),
      listText(claims, true),
    ];
    expect(widest(printed.join('\n'))).toBeLessThanOrEqual(Math.min(columns, 120));
  });

  test('says how to see the evidence only where it was not shown', () => {
    const results = resultsOf(defaultRun());
    expect([true, false].map((isBrief) => summaryText(results, 'out', isBrief).includes('--verbose'))).toEqual([
      true,
      false,
    ]);
  });

  test('gives the evidence of a claim that is named, and marks a false step by its repair', () => {
    const { status, stdout } = sandbox().run('check', 'lemma-5', '--effort', 'quick');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Section 3.1: throughput\nfalse, repaired +lemma-5\n {4}Lemma 5: A disk of radius 2/);
    expect(stdout).toContain('regions needed: 21 > 20');
  });

  test('`list` selects as `check` does, and shows what is expected', () => {
    const { run } = sandbox();
    expect(run('list', 'lemma-5', 'lemma-2.5').stdout.match(/^\S+ {2}expected: .*/gm)).toEqual([
      'lemma-3  expected: it holds',
      'lemma-5  expected: it fails',
      'lemma-5.repaired  expected: it holds',
    ]);
    expect(run('list', 'lemma-13')).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean') });
  });
});
