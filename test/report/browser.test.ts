import { writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { atLeast } from '../../src/evidence/inequality.ts';
import jade from '../../src/model/jade.ts';
import { reportFiles } from '../../src/report/files.ts';
import { runPage } from '../../src/viewer/page.ts';
import { record } from '../../src/viewer/recorder.ts';
import { sandbox } from '../cli/run.ts';
import { closeBrowser, open, shownValues } from './browser.ts';
import { defaultRun, HOSTILE, STARVED, TRACE } from './samples.ts';

afterAll(closeBrowser);

const rounded = ({ p, ...counts }) => ({ ...counts, p: Number(p.toPrecision(3)) });
const roundOf = (page) => page.textContent('.slider output');

function openRecording(recording, options) {
  const file = sandbox().path('run.html');
  writeFileSync(file, runPage({ title: file, settings: {}, lines: [], recording }));
  return open(file, options);
}

test('a reader filters the report, opens a counterexample and steps to what `replay` finds', async () => {
  const { run, path } = sandbox();
  run('check', 'theorem-3.penalty-count', '--effort', 'quick', '--out', 'out');
  const replayed = run('replay', 'out/counterexamples/theorem-3.penalty-count.json', '--json').json();
  const page = await open(path('out/index.html'));
  const visible = () => page.locator('.claim:visible h3').allTextContents();

  await page.check('[value=false]');
  expect(
    await page.locator('.glance, #false').evaluateAll((parts) => parts.some((part) => part.checkVisibility())),
  ).toBe(false);
  expect(await visible()).toEqual(['theorem-3.penalty-count']);
  await page.click('.claim:visible .watch summary');
  await page.click('[data-do=forward]');
  expect(await roundOf(page)).toBe(`Round 2 of ${replayed.rounds}`);
  expect(await page.locator('.violating').count()).toBe(0);
  for (let round = 2; round < replayed.rounds; round++) await page.keyboard.press('ArrowRight');
  expect(await page.locator('.violating').count()).toBe(1);
  expect(await shownValues(page)).toMatchObject(rounded(replayed.nodes[await page.inputValue('.viewer select')]));
  expect(await page.textContent('.breach-note')).toContain(replayed.evidence.replace('_', ''));

  await page.click('.claim:visible a.ref[href$=repaired]');
  expect(await visible()).toContain('theorem-3.penalty-count.repaired');
  await page.fill('[type=search]', 'CAP  Repaired');
  expect(await visible()).toEqual(['theorem-3.penalty-count.repaired']);
});

test.each([
  [1280, 800],
  [390, 844],
])('at %i px the key checks and the search are on the first screen', async (width, height) => {
  const file = sandbox().path('index.html');
  writeFileSync(file, (await reportFiles(defaultRun())).get('index.html'));
  const page = await open(file, { viewport: { width, height } });
  const checks = await page.locator('.glance .panel').first().boundingBox();
  expect(checks.y + checks.height).toBeLessThan(height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

  await page.fill('[type=search]', 'q0');
  expect(await page.locator('.claim:visible h3').first().textContent()).toBe('lemma-1');
  expect((await page.locator('#lemma-1').boundingBox()).y).toBeLessThan(height / 2);
});

test('a bound that belongs on no plot of a node gets one of its own', async () => {
  const page = await openRecording(record(TRACE, jade, atLeast('open rounds', 6, 8, { node: 0 })));
  expect(await page.locator('figure:has(.strip .bound):has(.strip .breach) figcaption b').allTextContents()).toEqual([
    'The claim: open rounds',
  ]);
});

test('`simulate --html` shows the run that it prints, and says why a node starves', async () => {
  const { run, path, write } = sandbox();
  const printed = run(
    'simulate',
    write('s.json', STARVED),
    '--engine',
    'reference',
    '--html',
    'run.html',
    '--json',
  ).json();
  const page = await open(path('run.html'));
  expect(await page.textContent('.account')).toMatch(/node 0 is unjammed 50%.*100% of its neighbours.*backed off/);
  expect(await page.textContent('.summarised')).toContain('one round in 13');
  await page.press('.viewer', 'End');
  for (const node of printed.nodes) {
    expect(await shownValues(page)).toMatchObject({ ...rounded(node), throughput: +printed.throughput.toPrecision(3) });
    await page.keyboard.press('ArrowDown');
  }
  expect(await page.inputValue('select')).toBe('8');
});

test('the pointer and the keys move through a run, and the bound is drawn where it belongs', async () => {
  const missed = atLeast('s_v/f_v', 0.04, 0.1, { series: 'ratio', node: 0, round: 2345 });
  const page = await openRecording(record(STARVED, jade, missed));
  await page.click('[data-segment="0"]');
  expect(await page.locator('.strip .bound').count()).toBe(1);

  const { x, y, width, height } = await page.locator('.strip .cell-idle').boundingBox();
  await page.mouse.move(x + 5, y + height - 5);
  await page.mouse.down();
  await page.mouse.move(x + (width * 2594) / 5000, y, { steps: 2 });
  await page.mouse.up();
  expect([await roundOf(page), await page.inputValue('select')]).toEqual(['Round 2,600 of 5,000', '8']);
  expect(await page.locator('.strip .bound').count()).toBe(0);

  const glyph = await page.locator('.nodes path').nth(3).boundingBox();
  await page.mouse.click(glyph.x + glyph.width / 2, glyph.y + glyph.height / 2);
  expect(await page.inputValue('select')).toBe('3');

  await page.press('.viewer', 'v');
  expect([await roundOf(page), await page.inputValue('select')]).toEqual(['Round 2,345 of 5,000', '0']);
  const middle = async (selector) => {
    const box = await page.locator(selector).first().boundingBox();
    return box.x + box.width / 2;
  };
  expect(Math.abs((await middle('.cursor')) - (await middle('.strip .violation')))).toBeLessThan(1.5);

  await page.click('[data-segment="2"]');
  await page.keyboard.press('Shift+ArrowLeft');
  expect(await roundOf(page)).toBe('Round 2,335 of 5,000');
  await page.press('.viewer', ' ');
  await page.waitForFunction(() => document.querySelector('output').textContent === 'Round 2,375 of 5,000');
});

test('names stay text, and the page fits a phone', async () => {
  const { run, path, write } = sandbox();
  const file = write('"<b>&.json', { ...TRACE, names: [HOSTILE, '<b>', 'c'] });
  expect(run('replay', file, '--html', 'run.html').status).toBe(0);
  const page = await open(path('run.html'), { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
  expect(await page.textContent('.now')).toContain(`Node ${HOSTILE.slice(0, -1)}\ufffd sends`);
  expect(await page.$$eval('.nodes path', (nodes) => nodes.map((node) => node.className.baseVal))).toEqual([
    'event-s',
    'event-r',
    'event-r',
  ]);
  expect([await page.textContent('h1'), await page.locator('img, h1 *, option *').count()]).toEqual([file, 0]);
  await page.$eval('output', (output) => output.replaceChildren('Round 1,000,000 of 1,000,000'));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a run with no round, and a node that is not followed, can be shown', async () => {
  const empty = await openRecording(record({ ...TRACE, rounds: [] }, jade));
  expect(await roundOf(empty)).toBe('Round 0 of 0');

  const topology = { kind: 'uniform', nodes: 500, side: 4 };
  const recording = record({ ...STARVED, topology, adversary: { kind: 'none' }, rounds: 50 }, jade);
  const page = await openRecording(recording);
  const glyph = await page.locator('.nodes path').nth(1).boundingBox();
  await page.mouse.click(glyph.x + glyph.width / 2, glyph.y + glyph.height / 2);
  expect(await page.textContent('.account')).toContain('not followed');
  const { degree, received } = recording.drawn[1];
  expect(await shownValues(page)).toMatchObject({ degree, received, unjammed: 50 });
});
