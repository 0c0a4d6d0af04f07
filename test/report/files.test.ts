import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { maths } from '../../src/html/maths.ts';
import { plotFile } from '../../src/html/plot.ts';
import { html } from '../../src/html/template.ts';
import jade from '../../src/model/jade.ts';
import { reportFiles } from '../../src/report/files.ts';
import { standingOf } from '../../src/report/standings.ts';
import { record } from '../../src/viewer/recorder.ts';
import { HOSTILE, judgement, report, STARVED } from './samples.ts';

/** The elements of a well-formed XML file, each with its own text. */
function elementsOf(xml) {
  const [all, open, parser] = [[], [], new SaxesParser()];
  parser.on('opentag', ({ name, attributes }) => open.push(all[all.push({ ...attributes, tag: name, text: '' }) - 1]));
  parser.on('text', (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all;
}

const texts = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);
const pageOf = (files) => parseHTML(files.get('index.html')).document;

const FIGURE = {
  title: 'Throughput',
  x: { label: 'nodes', log: true },
  y: { label: 'share' },
  claimed: { label: 'claimed', x: [60], y: [0.2, 0.35] },
  rows: [
    { series: 'uniform', x: 10, y: -0.5, low: -0.6, high: 0.1 + 0.2 },
    { series: 'uniform', x: 1000, y: 1 / 3 },
  ],
};

const PROOF = [
  judgement('slip', 'refuted', { repair: 'slip.repaired' }),
  judgement('slip.repaired', 'verified', { role: 'repair' }),
  judgement('gap', 'refuted', { repair: 'gap.repaired' }),
  judgement('gap.repaired', 'refuted', { role: 'repair', expected: 'verified' }, { refutation: { scope: 'reading' } }),
  judgement('lemma', 'supported', { restsOn: ['slip', 'elsewhere'] }, { figure: FIGURE }),
  judgement('theorem', 'refuted', { role: 'theorem', restsOn: ['lemma', 'gap'] }),
];

describe('a report', async () => {
  const files = await reportFiles(report(PROOF, { claims: [...PROOF.map(({ claim }) => claim.id), 'late'] }));
  const page = pageOf(files);

  test('keeps results that fall apart from slips, and repaired slips from the others', () => {
    const under = (standing) => texts(page, `[data-standing=${standing}] :is(li, td:first-child) > a code`);
    expect(['falls', 'fatal', 'repaired', 'unexpected', 'proved', 'sampled'].map(under)).toEqual([
      ['theorem'],
      ['gap'],
      ['slip'],
      ['gap.repaired'],
      ['slip.repaired'],
      ['lemma'],
    ]);
    expect(texts(page, '.warning')).toEqual([
      'Partial run: 1 claim not finished.',
      'Not as expected for Jade: gap.repaired (broken).',
    ]);
    expect(texts(page, '.facts dd').slice(0, 4)).toEqual(['jade', '7', 'quick', '0.01 for the whole run']);
  });

  test('calls a false step repaired only if its repair held and mends the proof', () => {
    const step = {
      id: 'step',
      role: 'step',
      verdict: 'refuted',
      expected: 'refuted',
      scope: 'paper',
      repair: 'repair',
    };
    const repair = (verdict) => ({ id: 'repair', role: 'repair', verdict });
    const fallen = { id: 'result', role: 'theorem', verdict: 'refuted', scope: 'paper', restsOn: ['step'] };
    const others = [[], [repair('inconclusive')], [repair('supported')], [repair('supported'), fallen]];
    expect(others.map((all) => standingOf(step, all))).toEqual(['slip', 'slip', 'repaired', 'repaired']);
    const short = { ...step, shortfall: 'It needs more.' };
    expect(others.slice(2).map((all) => standingOf(short, all))).toEqual(['slip', 'fatal']);
  });

  test('shows what each false step touches, and whether its repair holds', () => {
    expect([...page.querySelectorAll('.steps tbody tr')].map((row) => texts(row, 'a'))).toEqual([
      ['✗x ≤ 1 gap', '✗Here', '✗x ≤ 1 gap.repaired'],
      ['✗x ≤ 1 slip', '~x ≤ 1 lemma', '✓x ≤ 1 slip.repaired'],
    ]);
    expect(files.get('summary.md')).toContain('| \\~ x ≤ 1 `lemma` | ✓ x ≤ 1 `slip.repaired` |');
  });

  test('draws each step below what rests on it, in a box with its repair', () => {
    const boxOf = (id) => page.querySelector(`.proof [href="#${id}"]`).parentNode;
    const top = (id) => Number(/,(\d+)/.exec(boxOf(id).getAttribute('transform'))[1]);
    expect(top('slip')).toBeGreaterThan(top('lemma'));
    expect(top('lemma')).toBeGreaterThan(top('theorem'));
    expect(page.querySelectorAll('.proof > path').length).toBe(3);
    expect(texts(boxOf('gap'), 'text')).toEqual(['✗ gap', '✗ repair fails']);
  });

  test('links only to what is there', () => {
    const anchors = [...page.querySelectorAll('a')].map((a) => a.getAttribute('href'));
    expect(anchors.filter((href) => !page.getElementById(href.slice(1)))).toEqual([]);
    const paths = [...files.get('summary.md').matchAll(/\]\((.*?)\)/g)].map(([, path]) => path);
    expect(paths).toEqual(expect.arrayContaining(['plots/lemma.svg', 'plots/lemma.csv', 'counterexamples/slip.json']));
    expect(paths.filter((path) => !files.has(path))).toEqual([]);
  });

  test('fails in JUnit only where a verdict is unexpected', () => {
    const elements = elementsOf(files.get('junit.xml'));
    const casesWith = (tag) => elements.filter((_, i) => elements[i + 1]?.tag === tag).map(({ name }) => name);
    expect(elements[1]).toMatchObject({ tag: 'testsuite', tests: '7', failures: '1', skipped: '1' });
    expect([casesWith('failure'), casesWith('skipped')]).toEqual([['gap.repaired'], ['late']]);
  });

  test('gives a figure as CSV, and as SVG with its legend and the claimed range', () => {
    expect(files.get('plots/lemma.csv')).toBe(
      'series,nodes,share,low,high\nuniform,10,-0.5,-0.6,0.3\nuniform,1000,0.333333,,\n',
    );
    const elements = elementsOf(files.get('plots/lemma.svg'));
    expect(elements.map(({ text }) => text)).toEqual(expect.arrayContaining(['uniform', 'claimed', 'nodes', 'share']));
    // 60 to 1,000 is 61% of a logarithmic axis from 10 to 1,000, which is 532 wide.
    expect(Number(elements.findLast(({ tag }) => tag === 'rect').width)).toBeCloseTo(532 * 0.611, 0);
  });
});

test.each([[[]], [[{ series: 'one', x: 0, y: 0 }]], [[{ series: 'one', x: 1, y: null }]]])(
  'a figure with no point to draw is still a picture: %j',
  async (rows) => {
    const svg = await plotFile({ ...FIGURE, y: { label: 'p', log: true }, rows });
    expect(elementsOf(svg)[0].tag).toBe('svg');
    expect(svg).not.toMatch(/NaN|undefined/);
  },
);

test('a result that repairs another claim keeps its place in the graph', async () => {
  const claims = [
    judgement('step', 'verified'),
    judgement('theorem', 'supported', { role: 'theorem', restsOn: ['step'] }),
    judgement('stronger', 'refuted', { repair: 'theorem' }),
  ];
  expect(texts(pageOf(await reportFiles(report(claims))), '.proof text')).toEqual(['✓ step', '~ theorem']);
});

test('every tick of a logarithmic axis has its label', async () => {
  const rows = [64, 256, 7500].map((x) => ({ series: 'one', x, y: 1 }));
  const labels = elementsOf(await plotFile({ ...FIGURE, rows })).map(({ text }) => text);
  expect(labels).toEqual(expect.arrayContaining(['64', '256', '7,500']));
});

test('names stay text in every file', async () => {
  const shown = HOSTILE.replace('\u0007', '\ufffd');
  const figure = { ...FIGURE, title: HOSTILE, y: { label: HOSTILE }, rows: [{ series: HOSTILE, x: 1, y: 1 }] };
  const finding = { evidence: HOSTILE, figure, refutation: { lines: [HOSTILE] } };
  const protocol = { name: HOSTILE, file: "it's ```\n</code>.ts" };
  const files = await reportFiles(report([judgement('a', 'refuted', { role: 'theorem' }, finding)], { protocol }));
  const command = "jadecheck replay counterexamples/a.json --protocol 'it'\\''s ```\n</code>.ts'";

  const page = pageOf(files);
  expect(page.querySelectorAll('img, main script').length).toBe(0);
  expect(texts(page, '.facts dd')[0]).toBe(shown);
  expect(texts(page, '.warning')[0]).toContain(`These verdicts are for ${shown} in Jade’s place`);
  expect(texts(page, 'pre')).toEqual([shown, command]);
  expect(elementsOf(files.get('junit.xml')).find(({ name }) => name === 'protocol').value).toBe(shown);
  // The picture's own title, its legend and its axis.
  expect(elementsOf(files.get('plots/a.svg')).filter(({ text }) => text === shown).length).toBe(3);
  expect(parse(files.get('plots/a.csv')).map((row) => row.includes(`'${HOSTILE}`))).toEqual([true, true]);
  expect(files.get('summary.md')).toContain(
    '| =\\</script\\>\\<img src=x onerror="document.title=1"\\>\'\\&amp; \\`\\` \\| \\[a\\](b) \\]\\]\\> \ufffd | 7 |',
  );
  expect(files.get('summary.md')).toContain(`\`\`\`\`sh\n${command}\n\`\`\`\``);
});

test('subscripts and superscripts are set, and other underscores are left', () => {
  expect(html`${maths('p_v < ρ_red, p′_S, my_protocol, e^(−1/(2c_i))·X_(i−1)')}`.markup).toBe(
    'p<sub>v</sub> &lt; ρ<sub>red</sub>, p′<sub>S</sub>, my_protocol, e<sup>−1/(2c<sub>i</sub>)</sup>·X<sub>i−1</sub>',
  );
});

test.runIf(process.env.CI)(
  'a page with more runs than fit in 5 MB keeps those of the results, and says how to watch the others',
  async () => {
    const topology = { kind: 'uniform', nodes: 2000, side: 20 };
    const recording = record({ ...STARVED, topology, adversary: { kind: 'random', epsilon: 0.5 }, rounds: 900 }, jade);
    const judgements = Array.from({ length: 16 }, (_, i) =>
      judgement(`claim-${i}`, 'refuted', { role: i === 15 ? 'theorem' : 'step' }, { refutation: { recording } }),
    );
    const files = await reportFiles(report(judgements));
    expect(Buffer.byteLength(files.get('index.html'))).toBeLessThan(5e6);
    expect(pageOf(files).querySelector('#claim-15 .viewer')).not.toBeNull();
    expect(pageOf(files).querySelector('#claim-14').textContent).toContain('no room for this run');
  },
);
