// The clone's .npmrc leans on the order in which npm reads its settings, so it is tried on the npm that is installed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BIN, sandbox } from './run.ts';

const inRoot = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

function npm(...args) {
  const { folder, write } = sandbox();
  write('.npmrc', inRoot('.npmrc'));
  write('package.json', { name: 'jadecheck', version: '1.0.0', scripts: { start: `node ${JSON.stringify(BIN)}` } });
  write('violated.json', inRoot('test/fixtures/counterexamples-v1/lemma-5.json'));
  // An npm that runs these tests hands its own settings down.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
  return spawnSync('npm', args, { cwd: folder, env, encoding: 'utf8' });
}

it.each([
  [['list', 'lemma-3'], 0, { claims: [{ id: 'lemma-3' }] }],
  [['replay', 'violated.json'], 1, { violated: true }],
])('`npm start -- %j --json` prints one JSON value, and exits with %i', (args, code, value) => {
  const { status, stdout } = npm('start', '--', ...args, '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([code, value]);
});

it.each([
  [['run', 'strat'], 'Missing script: "strat"'],
  [['ci'], 'package-lock.json'],
  [['start', '--', 'list', 'lemma-13', '--json'], 'did you mean'],
])('npm %j fails with a reason, and prints nothing on standard output', (args, reason) => {
  const { status, stdout, stderr } = npm(...args);
  expect([status > 0, stdout, stderr]).toEqual([true, '', expect.stringContaining(reason)]);
});
