// The path of a protocol designer: init, parameters, known losses, and the files that CI shows.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import * as floor from '../../examples/floor.ts';
import { jade, simulate } from '../../index.ts';
import { sortLosses } from '../../src/compare/accept.ts';
import { loadProtocol } from '../../src/protocols/load.ts';
import { BIN, sandbox } from '../cli/run.ts';
import { sourceOf } from './variants.ts';

const FLOOR = readFileSync(new URL('../../examples/floor.ts', import.meta.url), 'utf8');
const QUICK = ['--effort', 'quick'];
const JAMMED = { topology: { kind: 'clique', nodes: 1 }, adversary: { kind: 'random', epsilon: 0 }, rounds: 2000 };
const lowest = (depth) => 1.1 ** -Math.floor(Math.log(depth) / Math.log(1.1)) / 24;

it.each(['mine.ts', 'mine.cts', 'mine.mjs', 'mine.cjs'])(
  'init writes a %s that is proved, and never overwrites',
  (name) => {
    const { run, write, path } = sandbox();
    expect(run('init', name).stdout).toContain(`jadecheck compare ${name} --effort quick`);
    expect(run('check', 'invariant.window', ...QUICK, '--protocol', name, '--json').json().claims[0].grade).toBe(
      'proved',
    );
    write(name, 'my work');
    expect([run('init', name).status, readFileSync(path(name), 'utf8')]).toEqual([2, 'my work']);
  },
);

it('follows an alias of the tsconfig, and names one that it cannot', async () => {
  const { write, path } = sandbox();
  mkdirSync(path('lib'));
  write('lib/base.ts', sourceOf('other field names'));
  write('tsconfig.json', { compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } });
  const { rules } = await loadProtocol(path(write('mine.ts', "export { default } from '@lib/base';")));
  expect(rules({ gamma: 0.1, pHat: 0.1 }).initial).toHaveProperty('backoff');
  await expect(loadProtocol(path(write('other.ts', "export { default } from '@app/base';")))).rejects.toThrow(
    /@app\/base.*alias/,
  );
});

describe('parameters', () => {
  it('have their defaults, and are set by a scenario and over that by the flag', () => {
    const { run, write } = sandbox();
    const p = (scenario, ...flags) =>
      run('simulate', write('s.json', scenario), '--protocol', write('floor.ts', FLOOR), '--json', ...flags).json()
        .nodes[0].p;
    const own = { ...JAMMED, protocol: { parameters: { floor: 4 } } };
    expect([p(JAMMED), p(own), p(own, '--param', 'floor=64')].map((value, i) => value / lowest([8, 4, 64][i]))).toEqual(
      Array(3).fill(expect.closeTo(1, 9)),
    );
  });

  it.each([
    [['--protocol', 'floor.ts', '--param', 'flor=3'], 'no parameter "flor"; did you mean floor?'],
    [['--protocol', 'floor.ts', '--param', 'floor=1,5'], 'Expected one number'],
    [['--protocol', 'floor.ts', '--param', 'floor='], 'NAME=NUMBER'],
    [['--param', 'floor=3'], 'jade has no parameter "floor"'],
  ])('%j is refused', (flags, message) => {
    const { run, write } = sandbox();
    write('floor.ts', FLOOR);
    expect(run('check', 'lemma-3', ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it('are recorded, and a counterexample replays with them', () => {
    const { run, write, path } = sandbox();
    const source = `${sourceOf('other field names').replace('backoff - 1, 0', 'backoff - 1, top').replace('{ gamma, pHat }', '{ gamma, pHat, top }')}
      export const parameters = { top: 0 };`;
    const { protocol, claims } = run(
      'check',
      'invariant.probability',
      ...QUICK,
      '--protocol',
      write('mine.ts', source),
      '--param',
      'top=-2',
      '--json',
    ).json();
    const saved = path('reports/latest', claims[0].counterexample);
    expect([protocol.parameters, JSON.parse(readFileSync(saved, 'utf8')).version]).toEqual([{ top: -2 }, 2]);
    expect(
      [[], ['--param', 'top=0']].map((flags) => run('replay', saved, '--protocol', 'mine.ts', ...flags).status),
    ).toEqual([1, 0]);
  });

  it('reach the library, with the whole file or its factory alone', () => {
    for (const rules of [floor, floor.default]) {
      expect(simulate(JAMMED, rules, { parameters: { floor: 64 } }).nodes[0].p / lowest(64)).toBeCloseTo(1, 9);
      expect(() => simulate(JAMMED, rules, { parameters: { depth: 64 } })).toThrow(
        'no parameter "depth"; did you mean floor?',
      );
    }
    expect(() => simulate(JAMMED, jade, { parameters: { depth: 64 } })).toThrow('no parameter "depth"');
  });
});

it('a loss that is accepted is shown and passes; any other fails; one that is gone is named', () => {
  const claims = [
    { id: 'a', outcome: 'broken' },
    { id: 'b', outcome: 'unchanged' },
  ];
  const scenarios = [
    {
      name: 'crowd',
      measures: [
        { measure: 'throughput', standing: 'worse' },
        { measure: 'start-up', standing: 'undecided' },
      ],
    },
  ];
  expect(sortLosses(['a', 'b', 'crowd:throughput', 'crowd:start-up'], claims, scenarios)).toEqual({
    accepted: ['a', 'crowd:throughput'],
    unneeded: ['b'],
    hasOtherLoss: false,
  });
  expect([['a'], ['crowd:throughput']].map((some) => sortLosses(some, claims, scenarios).hasOtherLoss)).toEqual([
    true,
    true,
  ]);
  expect(sandbox().run('compare', 'fixed', '--accept', 'crowd:thruput').stderr).toContain(
    'did you mean "crowd:throughput"?',
  );
});

it('compare writes junit.xml and summary.md, its commands work from its folder, and --accept passes it', () => {
  const { run, write, path } = sandbox();
  const flags = ['compare', write("my floor's.ts", FLOOR), '--param', 'floor=6', ...QUICK, '--out', 'a/b'];
  const { claims, scenarios } = run(...flags, '--json').json();
  const losses = [
    ...claims.filter(({ outcome }) => outcome === 'broken').map(({ id }) => id),
    ...scenarios.flatMap(({ name, measures }) =>
      measures.filter(({ standing }) => standing === 'worse').map(({ measure }) => `${name}:${measure}`),
    ),
  ];
  expect(losses).toContain('crowd:throughput');
  const read = (name) => readFileSync(path('a/b', name), 'utf8');
  expect(read('junit.xml').match(/<failure/g)).toHaveLength(losses.length);
  expect(read('summary.md')).toContain('**Regression: it breaks');
  const commands = [...parseHTML(read('index.html')).document.querySelectorAll('.command')].map(
    ({ textContent }) => textContent,
  );
  const statuses = [commands[0], commands[1], commands.at(-1)].map(
    (line) =>
      spawnSync('sh', ['-c', line.replace(/^(npx )?jadecheck/, () => '"$0" "$1"'), process.execPath, BIN], {
        cwd: path('a/b'),
      }).status,
  );
  expect(statuses).toEqual([0, 1, 0]);

  const { status, stdout } = run(...flags, ...[...losses, 'lemma-3'].flatMap((name) => ['--accept', name]));
  expect([status, read('junit.xml').includes('<failure')]).toEqual([0, false]);
  expect(stdout).toMatch(/worse, accepted[\s\S]*No longer needed after --accept: lemma-3\.\nNo other regression/);
});

it('replay shows the last round of a long trace', () => {
  const { run, write } = sandbox();
  const rounds = Array(3000).fill({ jammed: [0], senders: [] });
  const { stdout } = run(
    'replay',
    write('t.json', { format: 'jadecheck-trace', version: 1, points: [[0, 0]], rounds }),
  );
  expect(stdout).toMatch(/more rounds, and then:\n.*round 3000: node 0 busy, p → 5.03e-27, T → 5/s);
});
