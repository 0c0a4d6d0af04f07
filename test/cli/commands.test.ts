import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BIN, sandbox } from './run.ts';

const SOME = ['lemma-1', 'theorem-3.penalty-count', 'lemma-7.decay-step', 'finding.collapse', '--effort', 'quick'];

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

/** A protocol that does something first whenever it is set up in a worker. */
const inWorkers = (statement) => `
  import { isMainThread } from 'node:worker_threads';
  export default ({ pHat }) => {
    if (!isMainThread) { ${statement} }
    return { name: 'odd', initial: { n: 0 }, sendProbability: () => pHat, step: (state) => state };
  };`;

describe('check', () => {
  it('prints with --json what it saves, and every counterexample replays', () => {
    const box = sandbox();
    const checked = box.run('check', ...SOME, '--json');
    expect(checked.status).toBe(0);
    expect(checked.stdout).toBe(readFileSync(box.path('reports/latest/results.json'), 'utf8'));
    const refuted = checked.json().claims.filter(({ verdict }) => verdict === 'refuted');
    expect(refuted.map(({ id, scope }) => [id, scope])).toEqual([
      ['theorem-3.penalty-count', 'paper'],
      ['lemma-7.decay-step', 'paper'],
      ['finding.collapse', 'reading'],
    ]);
    for (const { id, counterexample } of refuted) {
      const replayed = box.run('replay', join('reports/latest', counterexample), '--json');
      expect([replayed.status, replayed.json().claim]).toEqual([1, id]);
    }
    const cured = box.run('replay', 'reports/latest/counterexamples/finding.collapse.json', '--protocol', 'fixed');
    expect(cured.status).toBe(0);
  });

  it('shows a refutation with its case and the command that replays it', () => {
    const { stdout } = sandbox().run('check', 'theorem-3.penalty-count', '--effort', 'quick', '--out', "it's here");
    expect(stdout).toContain('round 30: node 0 busy');
    expect(stdout).toContain(`replay 'it'\\''s here/counterexamples/theorem-3.penalty-count.json'`);
  });

  it('exits 1 when a verdict is not the one expected for Jade', () => {
    const { status, json } = sandbox().run('check', 'lemma-2.5', '--protocol', 'fixed', '--effort', 'quick', '--json');
    expect(status).toBe(1);
    expect(json().claims).toMatchObject([{ id: 'lemma-3', verdict: 'not-applicable', expected: 'verified' }]);
  });

  it.each([
    [['check', 'lemma-13'], 'did you mean lemma-1'],
    [['check', '--seed', 'x'], '--seed'],
    [['check', '--shard', '3/2'], '--shard'],
    [['check', '--workers', '0'], '--workers'],
    [['check', '--protocol', 'jaed'], 'jaed'],
    [['check', '--out', 'file/below'], 'cannot write'],
    [['replay', 'missing.json'], 'missing.json'],
    [['chekc'], 'check'],
  ])('refuses %j with exit 2', (args, cause) => {
    const box = sandbox();
    box.write('file', '');
    const { status, stdout, stderr } = box.run(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('names the claim whose worker died', () => {
    const box = sandbox();
    box.write('dies.mjs', inWorkers('process.reallyExit(7);'));
    const { status, stderr } = box.run('check', 'invariant.recovery', '--protocol', 'dies.mjs');
    expect(status).toBe(3);
    expect(stderr).toMatch(/worker died.*invariant\.recovery/);
  });

  it('keeps the finished claims when it is interrupted', async () => {
    const box = sandbox();
    const child = spawn(
      process.execPath,
      [BIN, 'check', 'lemma-5.repaired', 'simulation.threshold', '--effort', 'deep'],
      { cwd: box.folder },
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await new Promise((resolve) => child.on('close', resolve))).toBe(130);
    const results = JSON.parse(readFileSync(box.path('reports/latest/results.json'), 'utf8'));
    expect(results).toMatchObject({
      partial: true,
      unfinished: ['simulation.threshold'],
      claims: [{ id: 'lemma-5.repaired' }],
    });
  });

  it('replaces its own earlier report, and loses no other file', () => {
    const box = sandbox();
    mkdirSync(box.path('out/counterexamples'), { recursive: true });
    box.write('out/results.json', 'mine');
    box.write('out/counterexamples/notes.json', 'mine too');
    box.run('check', 'lemma-5', '--out', 'out');
    expect(existsSync(box.path('out/counterexamples/lemma-5.json'))).toBe(true);
    box.run('check', 'lemma-10.claim-1', '--out', 'out');
    const files = contents(box.path('out'));
    expect(files).toMatchObject({ 'results.json.kept': 'mine', 'counterexamples/notes.json': 'mine too' });
    expect(Object.keys(files).filter((name) => /lemma-5|kept\.kept|\.tmp$/.test(name))).toEqual([]);
  });
});

describe('shards', () => {
  it('give the same bytes as any number of workers', () => {
    const box = sandbox();
    box.run('check', ...SOME, '--workers', '1', '--out', 'one');
    box.run('check', ...SOME, '--workers', '3', '--out', 'three');
    for (const i of [1, 2, 3]) expect(box.run('check', ...SOME, '--shard', `${i}/3`, '--out', `s${i}`).status).toBe(0);
    expect(box.run('merge', 's3', 's1', 's2', '--out', 'merged').status).toBe(0);
    expect(contents(box.path('three'))).toEqual(contents(box.path('one')));
    expect(contents(box.path('merged'))).toEqual(contents(box.path('one')));
  });

  it('are refused by name when missing, repeated, mismatched or edited', () => {
    const box = sandbox();
    const shard = (slice, out, ...more) => box.run('check', 'lemma-5', '--shard', slice, '--out', out, ...more);
    shard('1/2', 'a');
    shard('2/2', 'b');
    shard('2/2', 'c', '--seed', '2');
    const refusal = (...folders) => {
      const { status, stderr } = box.run('merge', ...folders);
      expect(status).toBe(2);
      return stderr;
    };
    expect(refusal('a')).toContain('missing: shard 2/2');
    expect(refusal('a', 'b', 'b')).toContain('shard 2/2 (b) repeats');
    expect(refusal('a', 'c')).toContain('shard 2/2 (c) does not match shard 1/2 (a): its seed is 2, not 1');
    expect(refusal('a', 'nowhere')).toContain('nowhere');
    box.write('b/shard.json', readFileSync(box.path('b/shard.json'), 'utf8').replace('"seed":1', '"seed":2'));
    expect(refusal('a', 'b')).toContain('changed after it was written');
  });
});

describe('simulate and replay', () => {
  const paper = {
    topology: { kind: 'uniform', nodes: 500, side: 4 },
    adversary: { kind: 'random', epsilon: 0.3 },
    rounds: 10_000,
  };

  it.each(['fast', 'reference'])("gives the paper's figures on the %s engine", (engine) => {
    const box = sandbox();
    const { throughput, nodes } = box
      .run('simulate', box.write('paper.json', paper), '--engine', engine, '--json')
      .json();
    expect(throughput).toBeCloseTo(0.31, 1.5);
    expect(nodes.reduce((sum, node) => sum + node.threshold, 0) / 500).toBeCloseTo(3.8, 0.3);
  });

  it('replays a saved trace to the same states', () => {
    const box = sandbox();
    box.write('small.json', { ...paper, topology: { kind: 'gaussian', nodes: 40, sigma: 1 }, rounds: 300 });
    const simulated = box.run('simulate', 'small.json', '--trace', 'trace.json', '--json').json();
    const replayed = box.run('replay', 'trace.json', '--json');
    expect(replayed.status).toBe(0);
    expect(replayed.json()).toMatchObject(simulated);
  });

  it('refuses a schedule that is not bounded, with the node and the window', () => {
    const box = sandbox();
    const adversary = {
      kind: 'periodic',
      period: 3,
      window: 3,
      epsilon: '1/3',
      groups: [{ nodes: [7], jam: [[2, 3]] }],
    };
    const { status, stderr } = box.run('simulate', box.write('s.json', { ...paper, adversary }));
    expect(status).toBe(2);
    expect(stderr).toContain('node 7 is jammed in 4 of the 5 rounds 2 to 6');
  });

  it('refuses a saved value that is no case of its claim', () => {
    const box = sandbox();
    const saved = {
      format: 'jadecheck-value',
      version: 1,
      claim: 'lemma-9.case-2',
      protocol: { name: 'jade' },
      value: { x: '5', gamma: '-1/2' },
    };
    expect(box.run('replay', box.write('v.json', saved))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('v.json: value'),
    });
  });
});

it('lists every claim with its statement', () => {
  const { claims } = sandbox().run('list', '--json').json();
  expect(claims).toContainEqual(
    expect.objectContaining({ id: 'theorem-1b', statement: expect.stringContaining('2/ε') }),
  );
});
