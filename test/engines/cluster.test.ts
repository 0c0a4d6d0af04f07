import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { BIN, sandbox } from '../cli/run.ts';

const RECIPE = fileURLToPath(new URL('../../examples/cluster/parallel.sh', import.meta.url));
const CLAIMS = ['invariant.probability', 'invariant.counter', '--effort', 'quick'];

// CI installs GNU Parallel; a checkout need not have it.
describe('the GNU Parallel recipe', () => {
  const recipe = ({ folder }, ...args) => spawnSync(RECIPE, args, { cwd: folder, encoding: 'utf8' });

  it.each([
    ['jade', 0],
    ['fixed', 1],
  ])('gives the results and the exit code of one process, for %s', (protocol, status) => {
    const box = sandbox();
    expect(box.run('check', ...CLAIMS, '--protocol', protocol, '--out', 'one').status).toBe(status);
    expect(recipe(box, '2', 'two {}', ...CLAIMS, '--protocol', protocol).status).toBe(status);
    const results = (out) => readFileSync(box.path(out, 'results.json'), 'utf8');
    expect(results('two {}')).toBe(results('one'));
    expect(readdirSync(box.folder).sort()).toEqual(['one', 'two {}']);
  });

  it('tries the folder first, and keeps the shards if the merge fails', () => {
    const box = sandbox();
    const early = recipe(box, '2', `${box.write('file', '')}/out`, ...CLAIMS);
    expect([early.status, readdirSync(box.folder)]).toEqual([2, ['file']]);
    mkdirSync(box.path('out', 'results.json'), { recursive: true });
    const { status, stderr } = recipe(box, '2', 'out', ...CLAIMS);
    const kept = /kept.* in (.*)/.exec(stderr)[1];
    expect([status, box.run('merge', `${kept}/1`, `${kept}/2`, '--out', 'again').status]).toEqual([2, 0]);
  });

  it('names a shard that is killed, and runs it alone on --resume', () => {
    const box = sandbox();
    // It notes each shard that starts, and the first dies once.
    const command = `#!/usr/bin/env bash
      [[ $* =~ --shard\\ ([0-9]) ]] && echo "\${BASH_REMATCH[1]}" >> started
      [[ $* == *'--shard 1/2'* ]] && mkdir died && kill -KILL $$
      exec "$BIN" "$@"`;
    chmodSync(box.path(box.write('command', command)), 0o755);
    const env = { ...process.env, BIN, JADECHECK: box.path('command') };
    const call = (...args) => spawnSync(RECIPE, args, { cwd: box.folder, encoding: 'utf8', env });
    const read = (...names) => readFileSync(box.path(...names), 'utf8');

    const first = call('2', 'the report', ...CLAIMS);
    expect([first.status, first.stderr.match(/shard .* is missing/g)]).toEqual([2, ['shard 1/2 is missing']]);
    const kept = /--resume (.*)/.exec(first.stderr)[1];
    // What a shard leaves when it is killed on another machine.
    mkdirSync(box.path(kept, '1'));
    box.write(`${kept}/1/.jadecheck-lock-elsewhere-1`, '');
    box.write('started', '');
    expect([call('--resume', kept).status, read('started')]).toEqual([0, '1\n']);
    box.run('check', ...CLAIMS, '--workers', '1', '--out', 'one');
    expect(read('the report', 'results.json')).toBe(read('one', 'results.json'));
    expect(call('--resume', 'one')).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: one is not/) });
  });

  it('stops at a shard that fails, and leaves nothing behind', () => {
    const box = sandbox();
    const { status, stderr } = recipe(box, '2', 'out', 'no such; claim');
    expect([status, readdirSync(box.folder)]).toEqual([2, []]);
    expect(stderr).toContain('"no such; claim"');
    expect(stderr).not.toContain('is missing');
  });
});
