import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cohorts } from '../../src/adversaries/periodic.ts';
import { digest } from '../../src/files/write.ts';
import { quote } from '../../src/formats/shell.ts';
import { upTo } from '../../src/model/node-set.ts';
import { BIN, sandbox } from './run.ts';

const QUICK = ['--effort', 'quick', '--workers', '1'];
const [ONE, TWO] = ['invariant.bound', 'geometry.dominating-set'];
const SCENARIO = { topology: { kind: 'clique', nodes: 2 }, adversary: { kind: 'none' }, rounds: 3 };
const read = (path) => readFileSync(path, 'utf8');

describe('a report', () => {
  it('is kept whole when a narrower one replaces it, and only then', () => {
    const { run, path } = sandbox();
    run('check', ONE, TWO, ...QUICK, '--out', 'o');
    const before = readdirSync(path('o')).map((name) => [name, read(path('o', name))]);
    expect(run('check', ONE, ...QUICK, '--out', 'o').stderr).toContain('kept in o.check-1');
    expect(before.map(([name]) => [name, read(path('o.check-1', name))])).toEqual(before);
    expect(run('check', ONE, ...QUICK, '--out', 'o').stderr).not.toContain('kept');
  });

  it('has one writer at a time, and a run that was killed holds nothing', async () => {
    const { run, folder, path } = sandbox();
    const first = spawn(process.execPath, [BIN, 'check', '--workers', '1', '--out', 'o'], {
      cwd: folder,
      stdio: 'ignore',
    });
    await expect
      .poll(() => existsSync(path('o')) && readdirSync(path('o')).join(), { timeout: 20_000 })
      .toContain('lock');
    const second = run('check', ONE, ...QUICK, '--out', 'o');
    first.kill('SIGKILL');
    await once(first, 'exit');
    expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('another run is writing to o')]);
    expect(run('check', ONE, ...QUICK, '--out', 'o').status).toBe(0);
    expect(readdirSync(path('o')).join()).not.toContain('lock');
  });

  it('is not cleared through a link', () => {
    const { run, write, path } = sandbox();
    for (const name of ['o', 'mine']) mkdirSync(path(name));
    write('mine/a.txt', 'precious');
    symlinkSync(path('mine'), path('o', 'link'));
    write('o/.jadecheck-files.json', { 'link/a.txt': digest('precious') });
    expect(run('check', ONE, ...QUICK, '--out', 'o').status).toBe(0);
    expect(read(path('mine', 'a.txt'))).toBe('precious');
  });
});

it.each([
  ['simulate s.json --trace s.json', /it is the input s.json/],
  ['simulate s.json --html twin.json', /it is the input s.json/],
  ['simulate s.json --protocol p.mjs --trace helper.mjs', /it is the input .*helper.mjs/],
  ['simulate s.json --trace a --html ./a', /twice/],
  ['exact s.json --prism s.json', /it is the input/],
  ['attack scenario.json --window 2 --epsilon 0.5 --out .', /it is the input scenario.json/],
])('%s is refused', (command, message) => {
  const { run, write, path } = sandbox();
  for (const name of ['s.json', 'scenario.json']) write(name, SCENARIO);
  write('helper.mjs', "export { jade as default } from 'jadecheck';");
  write('p.mjs', "export { default } from './helper.mjs';");
  linkSync(path('s.json'), path('twin.json'));
  const { status, stderr } = run(...command.split(' '));
  expect([status, stderr, read(path('s.json'))]).toEqual([2, expect.stringMatching(message), JSON.stringify(SCENARIO)]);
});

describe('merge refuses', () => {
  const shard = ({ run }, i, ...more) =>
    run('check', TWO, ONE, ...QUICK, '--shard', `${i}/2`, '--out', `s${i}`, ...more);

  it('shards of a protocol whose import has changed', () => {
    const box = sandbox();
    box.write(
      'p.mjs',
      "import { rare } from './rare.mjs';\nexport default () => ({ name: 'p', rare, initial: {}, sendProbability: () => 0.1, step: () => ({}) });",
    );
    for (const i of [1, 2]) {
      box.write('rare.mjs', `export const rare = ${i};`);
      shard(box, i, '--protocol', 'p.mjs');
    }
    expect(box.run('merge', 's1', 's2').stderr).toMatch(/does not match.*its protocol is/);
  });

  it('shards of other code, and malformed ones with a good checksum', () => {
    const box = sandbox();
    for (const i of [1, 2]) shard(box, i);
    const root = join(dirname(BIN), '../..');
    for (const name of ['dist', 'package.json']) cpSync(join(root, name), box.path('other', name), { recursive: true });
    symlinkSync(join(root, 'node_modules'), box.path('other', 'node_modules'));
    box.write(
      'other/dist/src/model/jade.js',
      read(box.path('other/dist/src/model/jade.js')).replace('level += 1', 'level += 2'),
    );
    const other = spawnSync(process.execPath, ['other/dist/bin/jadecheck.js', 'merge', 's1', 's2'], {
      cwd: box.folder,
      encoding: 'utf8',
    });
    expect([other.status, other.stderr]).toEqual([2, expect.stringContaining('another build')]);

    const { checksum: _, ...whole } = JSON.parse(read(box.path('s1', 'shard.json')));
    const refutation = { scope: 'paper', witness: { format: 'jadecheck-runs' }, evidence: '', lines: [], missed: {} };
    for (const [outcomes, message] of [
      [[], 'they hold 1 trial, and their claims have 2'],
      [[null], 'shard.json: outcomes[0]: found null'],
      [[{}], 'shard.json: outcomes[0]: found {}; expected the outcome of a trial'],
      [[{ data: null }], 'shard.json: outcomes[0].data: found null'],
      [[{ notApplicable: 1 }], 'shard.json: outcomes[0].notApplicable: found 1'],
      [[{ data: {}, refutation: {} }], 'shard.json: outcomes[0].refutation.scope: missing'],
      [[{ data: {}, refutation }], 'shard.json: outcomes[0].refutation.witness.scenario: missing'],
    ]) {
      const body = { ...whole, outcomes };
      box.write('s1/shard.json', { ...body, checksum: digest(JSON.stringify(body)) });
      expect(box.run('merge', 's1', 's2')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    }
  });
});

it.each(['TypeError', 'RangeError'])('merge does not blame sound shards for a %s of ours', (kind) => {
  const { run, write, folder } = sandbox();
  run('check', TWO, ...QUICK, '--shard', '1/1', '--out', 's');
  const built = (name) => JSON.stringify(new URL(`../../dist/${name}`, import.meta.url));
  write(
    'faulty.mjs',
    `import { claims } from ${built('lemmas/index.js')};
     import { main } from ${built('src/cli/program.js')};
     claims.find(({ id }) => id === '${TWO}').checks.at(-1).conclude = () => { throw new ${kind}('ours'); };
     await main({ claims: async () => claims }, ['merge', 's']);`,
  );
  const { status, stderr } = spawnSync(process.execPath, ['faulty.mjs'], { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([3, expect.stringContaining('jadecheck failed: ours')]);
});

describe('a limit', () => {
  it('counts the edges for --itf', () => {
    const { run, write } = sandbox();
    const trace = {
      format: 'jadecheck-trace',
      version: 1,
      points: Array(3200).fill([0, 0]),
      rounds: [{ jammed: [], senders: [] }],
    };
    const { status, stderr } = run('replay', write('t.json', trace), '--itf', 'o.json');
    expect([status, stderr]).toEqual([2, expect.stringContaining('edges for --itf')]);
  });

  it('is not needed for many groups of all nodes, and stops many different sets', () => {
    const groups = upTo(5000).map((i) => ({ nodes: 'all', jam: [[2 * i + 1, 2 * i + 1]] }));
    expect(cohorts({ groups }, 100_000).map(({ nodes, spans }) => [nodes.length, spans.length])).toEqual([
      [100_000, 5000],
    ]);
    const each = upTo(1000).map((v) => ({ nodes: [v], jam: [] }));
    expect(() => cohorts({ groups: [...groups, ...each] }, 1000)).toThrow(/jams in a period/);
  });
});

const UNPROVED = [
  'invariant.bound',
  'invariant.locality',
  'invariant.renumbering',
  'simulation.throughput',
  'simulation.density',
  'simulation.threshold',
];

it('check stops once its reader has gone, and sends it no colour', async () => {
  const { NO_COLOR: _, FORCE_COLOR: __, ...env } = process.env;
  const child = spawn(process.execPath, [BIN, 'check', ...UNPROVED, '--workers', '1'], {
    cwd: sandbox().folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [first] = await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(String(first)).not.toContain('\x1b');
  expect((await once(child, 'exit'))[0]).toBe(130);
});

it.each([
  ['C:\\runs\\a.json', 'C:\\runs\\a.json'],
  ["my run's & more.json", '"my run\'s & more.json"'],
  ['100%PATH%', '"100"^%"PATH"^%""'],
  ['a b\\', '"a b\\\\"'],
])('cmd.exe gets %s', (word, quoted) => {
  expect(quote(word, 'win32')).toBe(quoted);
});
