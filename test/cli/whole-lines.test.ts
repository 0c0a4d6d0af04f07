import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BIN, sandbox } from './run.ts';

const adversary = { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 };
const SCENARIO = { topology: { kind: 'clique', nodes: 1 }, adversary, rounds: 200 };
const COMMAND = ['exact', 's.json', '--json', '--trace', 'trace.json'];

test('a remark follows the whole answer, where both go to one pipe whose reader is behind', () => {
  const { folder, run, write } = sandbox();
  write('s.json', SCENARIO);
  // Linux's pipes hold 64 KiB. The spaces leave room for 4 KiB, and nothing is read until the answer is due.
  const script = `{ printf '%61440s' ''; "$@"; touch ended; } 2>&1 |
    { until [ -e trace.json ] || [ -e ended ]; do sleep 0.05; done; sleep 0.5; cat; }`;
  const log = spawnSync('sh', ['-c', script, 'sh', process.execPath, BIN, ...COMMAND], {
    cwd: folder,
    encoding: 'utf8',
  });
  const { stdout, stderr } = run(...COMMAND);
  expect(stdout.length).toBeGreaterThan(4096);
  expect(stderr).toMatch(/^replay with: /);
  expect(log.stdout.trimStart()).toBe(stdout + stderr);
});
