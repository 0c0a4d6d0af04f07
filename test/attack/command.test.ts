import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../cli/run.ts';

const QUICK = ['--effort', 'quick'];
/** So short a run that the search soon has nothing left to try. */
const SMALL = {
  topology: { kind: 'clique', nodes: 2 },
  adversary: { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 },
  rounds: 4,
};

test('saves the same bytes on any number of workers, and a scenario that `simulate` plays', () => {
  const box = sandbox();
  const adversary = { kind: 'burst', window: 200, epsilon: 0.08 };
  box.write('in.json', { topology: { kind: 'uniform', nodes: 50, side: 0.5 }, adversary, rounds: 20_000 });
  const [one, two] = ['1', '2'].map((n) =>
    box.run('attack', 'in.json', ...QUICK, '--workers', n, '--out', n, '--json'),
  );
  expect([one.status, two.status]).toEqual([0, 0]);
  expect(two.stdout).toBe(one.stdout);
  expect(readFileSync(box.path('1', 'attack.json'), 'utf8')).toBe(one.stdout);
  const [page, other] = ['1', '2'].map((out) => readFileSync(box.path(out, 'index.html'), 'utf8'));
  expect(page === other).toBe(true);

  const { throughput, interval, baseline, uniform, scenario } = one.json();
  expect(uniform).toBe(1);
  expect(interval[0] <= throughput && throughput <= interval[1]).toBe(true);
  expect(throughput).toBeLessThan(0.01);
  expect(baseline.throughput).toBeGreaterThan(0.3);
  expect(scenario).toMatchObject({ rounds: 20_000, adversary: { window: 200, epsilon: 0.08 } });
  expect(JSON.parse(readFileSync(box.path('1', 'scenario.json'), 'utf8'))).toEqual(scenario);
  expect(box.run('simulate', '1/scenario.json', '--json').json().throughput).toBeLessThan(0.01);
});

test('starves a named node of a file of positions, within the bound that the flags give', () => {
  const box = sandbox();
  box.write('motes.csv', `name,x,y\n${[...Array(26).keys()].map((v) => `m${v},${v / 10},0`).join('\n')}\n`);
  const flags = ['--window', '1500', '--epsilon', '1/3', '--uniform', '2', '--victim', 'm7'];
  const { status, stdout } = box.run('attack', '--topology', 'motes.csv', '--range', '3', ...flags, ...QUICK);
  expect(status).toBe(0);
  expect(stdout).toContain('The worst 2-uniform jammer found against node "m7" under jade');
  const saved = JSON.parse(readFileSync(box.path('reports/latest/attack.json'), 'utf8'));
  expect(saved).toMatchObject({ victim: 7, scenario: { adversary: { window: 1500, epsilon: '1/3' } } });
  expect(saved.throughput).toBeLessThan(saved.baseline.throughput / 2);
});

test('attacks a protocol file, and keeps its name and those of the nodes as text', () => {
  const box = sandbox();
  const name = '<b>gate';
  const rules =
    'export default () => ({ name: "half", initial: {}, sendProbability: () => 0.5, step: (state) => state });';
  const topology = {
    kind: 'points',
    points: [
      [0, 0],
      [0.5, 0],
    ],
    names: ['sink', name],
  };
  const input = box.write('in.json', { ...SMALL, topology, rounds: 400 });
  const flags = ['--protocol', box.write('my rules.mjs', rules), '--victim', name, '--workers', '1', '--out', 'out'];
  const { status, stdout } = box.run('attack', input, ...QUICK, ...flags);
  expect(status).toBe(0);
  expect(stdout).toContain("simulate out/scenario.json --protocol 'my rules.mjs'");
  // A node receives when it listens and the other sends.
  const { throughput, victim, scenario } = JSON.parse(readFileSync(box.path('out/attack.json'), 'utf8'));
  expect(victim).toBe(1);
  expect(throughput).toBeCloseTo(0.25, 1);
  expect(JSON.parse(readFileSync(box.path('out/scenario.json'), 'utf8'))).toEqual(scenario);
  const page = readFileSync(box.path('out/index.html'), 'utf8');
  expect(page).toContain('&lt;b&gt;gate');
  expect(page).not.toContain(name);
  expect(page).toContain('<div class="viewer"');
});

test('keeps every field of version 1', () => {
  const box = sandbox();
  const fields = (value) =>
    Object.entries(value).flatMap(([key, field]) =>
      field?.constructor === Object ? fields(field).map((inner) => `${key}.${inner}`) : key,
    );
  const fixture = JSON.parse(readFileSync(new URL('../fixtures/attack-v1.json', import.meta.url), 'utf8'));
  const report = box.run('attack', box.write('in.json', SMALL), ...QUICK, '--workers', '1', '--json').json();
  expect(fields(report)).toEqual(expect.arrayContaining(fields(fixture)));
  expect(report).toMatchObject({ format: fixture.format, version: fixture.version });
  expect(report.exact.optimum).toBeCloseTo(fixture.exact.optimum, 12);
});

test.each([
  [{ adversary: { kind: 'random', epsilon: 0.3 } }, [], 'in.json: adversary: this "random" has no bound'],
  [{}, ['--victim', '2'], '--victim: there is no node 2'],
  [{}, ['--victim', 'gate'], 'no node is called "gate"; give a number from 0 to 1'],
  [{}, ['--epsilon', '0'], '--epsilon: found 0; expected a number or a fraction'],
  [{}, ['--uniform', '0'], 'Expected a whole number from 1, or n'],
  [{}, ['--out', 'in.json/report'], 'a file is in the way'],
])('refuses bad input before any work (%#)', (change, flags, message) => {
  const box = sandbox();
  const { status, stdout, stderr } = box.run('attack', box.write('in.json', { ...SMALL, ...change }), ...flags);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(existsSync(box.path('reports'))).toBe(false);
});
