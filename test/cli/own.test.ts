import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { acceptable, sortLosses } from '../../src/compare/accept.ts';
import { compareClaim } from '../../src/compare/claims.ts';
import { withOwn } from '../../src/evidence/own.ts';
import { loadProtocol } from '../../src/protocols/load.ts';
import { QUICK } from '../compare/variants.ts';
import { sandbox } from './run.ts';

const MINE = `export default ({ pHat }) => ({ name: 'mine', initial: { n: 0 }, sendProbability: () => pHat,
    step: ({ n }, seen) => ({ n: seen === 'idle' ? Math.min(n + 1, 5) : 0 }) });
  export const parameters = { most: 2 };
  export const invariants = { bounded: ({ n }) => n <= 5, small: ({ n }, { most }) => n <= most };`;

it('check, shards, merge and replay take the invariants of a file', { timeout: 120_000 }, () => {
  const { run, write, path } = sandbox();
  const check = ['check', 'own', '--protocol', write('mine.mjs', MINE), '--effort', 'quick', '--workers', '1'];
  for (const i of [1, 2]) run(...check, '--shard', `${i}/2`, '--out', `shard-${i}`);
  const merged = run('merge', 'shard-1', 'shard-2', '--out', 'all', '--json');
  expect(merged.status).toBe(1);
  expect(merged.json().claims).toMatchObject([
    { id: 'own.bounded', grade: 'proved' },
    { id: 'own.small', verdict: 'refuted', counterexample: 'counterexamples/own.small.json' },
  ]);
  const saved = 'all/counterexamples/own.small.json';
  expect(JSON.parse(readFileSync(path(saved), 'utf8')).rounds).toHaveLength(3);
  expect(run('replay', saved, '--protocol', 'mine.mjs').status).toBe(1);
  expect(run('replay', saved, '--protocol', 'mine.mjs', '--param', 'most=3').status).toBe(0);
  expect(run('check', 'own')).toMatchObject({ status: 2, stderr: expect.stringContaining('exports `invariants`') });
});

it('a refuted invariant is a loss whatever the baseline does, unless it is accepted', async () => {
  const { write, path } = sandbox();
  const subject = await loadProtocol(path(write('mine.mjs', MINE)));
  const claims = withOwn([], subject);
  const changes = claims.map((claim) => compareClaim(claim, [subject, subject], QUICK));
  expect(changes.map(({ outcome }) => outcome)).toEqual(['unchanged', 'broken']);
  expect(sortLosses([], changes, []).hasOtherLoss).toBe(true);
  expect(sortLosses(acceptable(['own.small'], claims, []), changes, []).hasOtherLoss).toBe(false);
});

it.each([
  ['[() => true]', 'expected functions by name'],
  ["{ '../x': () => true }", "an invariant is called '../x'"],
])('invariants = %s is refused', async (text, message) => {
  const { write, path } = sandbox();
  const file = write('mine.mjs', MINE.replace(/invariants = .*/, `invariants = ${text};`));
  await expect(loadProtocol(path(file))).rejects.toThrow(message);
});
