import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sourceOf } from '../compare/variants.ts';
import { BIN, sandbox } from './run.ts';

const QUICK = ['--effort', 'quick'];

it('check gives grades and assumptions, and writes the same obligations on any workers', () => {
  const { run, path } = sandbox();
  const ids = ['lemma-1', 'lemma-3', 'lemma-5.repaired', 'fact-4.repaired'];
  const { claims } = run('check', ...ids, ...QUICK, '--json', '--workers', '1', '--out', 'one').json();
  expect(claims.map(({ id, verdict, grade }) => [id, verdict, grade])).toEqual([
    ['lemma-1', 'verified', 'proved'],
    ['lemma-3', 'verified', 'proved'],
    ['lemma-5.repaired', 'verified', 'proved'],
    ['fact-4.repaired', 'supported', 'sampled'],
  ]);
  expect(claims[0].assumes).toContainEqual(expect.stringContaining("The model's round"));
  expect(readFileSync(path('one/index.html'), 'utf8')).toContain('Each message undoes at most one rise');

  const { stdout } = run('check', ...ids, ...QUICK, '--workers', '2', '--out', 'two');
  expect(stdout).toContain('Of 4 claims, 3 are proved and 1 is sampled.');
  expect(readdirSync(path('one/proofs/lemma-3')).length).toBeGreaterThan(10);
  const [one, two] = ['one', 'two'].map((out) => readFileSync(path(out, '.jadecheck-files.json'), 'utf8'));
  expect(one).toBe(two);
});

it('a protocol outside the subset is sampled, passes, and is told which line stopped the proof', () => {
  const { run, write } = sandbox();
  const source = sourceOf('other field names').replace('ticks += 1;', 'for (let i = 0; i < 1; i++) ticks += 1;');
  const line = source.split('\n').findIndex((text) => text.includes('for (let')) + 1;
  const { status, stdout } = run('check', 'invariant.counter', ...QUICK, '--protocol', write('loop.ts', source));
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`sampled +invariant.counter.*proof: not proved.*line ${line} has a loop`, 's'));
  expect(stdout).toContain('Not proved for this protocol, and left to their other checks: invariant.counter.');
});

it.runIf(process.platform === 'linux')('where the solver cannot start, check says so and samples', () => {
  // Its memory takes more address space than this.
  const script = `ulimit -v 6000000; exec "$0" "$1" check lemma-1 --effort quick --workers 1`;
  const { status, stdout } = spawnSync('sh', ['-c', script, process.execPath, BIN], {
    cwd: sandbox().folder,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/sampled +lemma-1[\s\S]*1 proof gave way to sampling, as the solver could not run/),
  ]);
});

it('compare tells which proofs are lost, and does not fail for that', () => {
  const { run, write } = sandbox();
  // The same p, in a spelling that is not rewritten to a power of 1 + γ.
  const source = sourceOf('p by exp and log').replace(
    '- level * Math.log1p(gamma)',
    '+ level * Math.log(1 - gamma / (1 + gamma))',
  );
  const { status, json } = run('compare', write('exp.ts', source), ...QUICK, '--json');
  const outcomes = Object.fromEntries(json().proofs.map(({ id, outcome }) => [id, outcome]));
  expect([status, outcomes]).toMatchObject([0, { 'lemma-3': 'kept', 'lemma-9': 'lost', 'lemma-11': 'lost' }]);
});
