import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { sourceOf } from './variants.ts';

const EXAMPLES = fileURLToPath(new URL('../../examples/', import.meta.url));
const FIXTURE = JSON.parse(readFileSync(new URL('../fixtures/comparison-v1.json', import.meta.url), 'utf8'));
const SMALL = { topology: { kind: 'clique', nodes: 4 }, adversary: { kind: 'none' }, rounds: 500 };

/** Every path to a value in some JSON, with the items of a list taken together. */
const fieldsOf = (value, path = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, part]) => fieldsOf(part, Array.isArray(value) ? path : `${path}.${key}`))
    : [path];

test('a regression exits with 1, and saves files that show it again', () => {
  const box = sandbox();
  const file = box.write("<b>it's.ts", sourceOf('idle does not raise p'));
  const own = box.write('<i>.json', SMALL);
  const run = box.run('compare', file, '--effort', 'quick', '--scenario', own, '--out', 'out', '--json');
  const result = run.json();
  expect([run.status, result.regression, result.differs]).toEqual([1, true, true]);
  expect(JSON.parse(readFileSync(box.path('out', 'compare.json'), 'utf8'))).toEqual(result);
  expect(fieldsOf(result)).toEqual(expect.arrayContaining([...new Set(fieldsOf(FIXTURE))]));
  expect(result.skipped).toContain('theorem-1a');
  expect(result.scenarios.at(-1).name).toBe('<i>.json');

  const again = (verb, path, protocol) => box.run(verb, `out/${path}`, '--protocol', protocol, '--json');
  const { counterexample } = result.claims.find(({ id }) => id === 'invariant.recovery');
  expect([file, 'jade'].map((protocol) => again('replay', counterexample, protocol).status)).toEqual([1, 0]);
  expect(again('replay', result.difference.trace, file).json().nodes[0].p).toBe(result.difference.candidate);
  const { scenario } = result.scenarios[0].regression;
  const [ours, theirs] = [file, 'jade'].map((protocol) => again('simulate', scenario, protocol).json().throughput);
  expect(ours).toBeLessThan(0.95 * theirs);

  const page = readFileSync(box.path('out', 'index.html'), 'utf8');
  expect(page).toContain('&lt;b&gt;it&#39;s.ts against jade');
  expect(page).not.toMatch(/<b>it|<i>\.json/);
});

test('a rare collapse fails, is told in every file with a run that shows it, and can be accepted', () => {
  const box = sandbox();
  const file = box.write('settled.mjs', readFileSync(new URL('../fixtures/settled.mjs', import.meta.url), 'utf8'));
  const args = ['compare', file, '--effort', 'quick', '--out', 'out'];
  const { status, stdout } = box.run(...args);
  const read = (name) => readFileSync(box.path('out', name), 'utf8');
  const { regression, collapse } = JSON.parse(read('compare.json')).scenarios.find(({ name }) => name === 'crowd');
  expect([status, regression]).toEqual([1, collapse]);
  for (const text of [stdout, ...['index.html', 'summary.md', 'junit.xml'].map(read)]) {
    expect(text).toMatch(/it collapses in \d+ of 450 runs, and the baseline in 0/);
    expect(text).toMatch(/simulate \S*8-crowd\.collapse\.json --protocol \S*settled\.mjs/);
  }
  const command = /jadecheck (simulate .*)/.exec(stdout)[1].split(' ');
  expect(box.run(...command, '--json').json().throughput).toBeLessThan(collapse.threshold);
  expect(box.run(...args, '--accept', 'crowd:collapses', '--accept', 'invariant.window')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Accepted: .*crowd:collapses/),
  });
});

test.each([
  [['nothing'], /no protocol is called "nothing"/],
  [['jade', '--against', 'gone.ts'], /gone\.ts: no such file/],
  [['jade', '--tolerance', '5'], /such as 0\.05 or 5%/],
  [['jade', '--range', '5'], /--range is for/],
  [['jade', '--scenario', 'greedy.json'], /greedy\.json: .*node 0/],
])('compare %j exits with 2 and writes nothing', (args, message) => {
  const box = sandbox();
  const groups = [{ nodes: 'all', jam: [[1, 9]] }];
  box.write('greedy.json', { ...SMALL, adversary: { kind: 'periodic', period: 10, groups, window: 10, epsilon: 0.5 } });
  const { status, stderr } = box.run('compare', ...args);
  expect(stderr).toMatch(message);
  expect([status, readdirSync(box.folder)]).toEqual([2, ['greedy.json']]);
});

test('a difference alone fails only with --strict, and the workers change nothing', () => {
  const box = sandbox();
  const file = box.write('shy.ts', sourceOf('starts below p̂'));
  const motes = box.write('motes.csv', 'x,y\n0,0\n3,0\n6,0\n');
  const args = ['compare', file, '--effort', 'quick', '--json', '--topology', motes, '--range', '4'];
  const [plain, strict] = [box.run(...args, '--workers', '1'), box.run(...args, '--workers', '2', '--strict')];
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(strict.json()).toEqual({ ...plain.json(), strict: true, regression: true });
  // Three nodes in a line have 4/3 neighbours each, which seldom collide.
  const { name, measures } = plain.json().scenarios.at(-1);
  expect(name).toBe('motes.csv');
  expect(measures[0].baseline.median).toBeCloseTo(0.05, 2);
});

test('Jade passes against itself, in the example scenarios too', () => {
  const box = sandbox();
  const scenarios = ['paper', 'corridor', 'crowded-room'].flatMap((name) => [
    '--scenario',
    `${EXAMPLES}scenarios/${name}.json`,
  ]);
  const { status, stdout } = box.run(
    'compare',
    'jade',
    '--effort',
    'quick',
    '--strict',
    '--tolerance',
    '0%',
    ...scenarios,
  );
  expect(stdout).toMatch(/every sequence to depth 8\d\d[\s\S]*0 better, 0 worse, 40 same, 0 undecided/);
  expect(stdout).toMatch(/Not measured: collapses in\s\S*paper\.json\.\s/);
  expect(status).toBe(0);
});
