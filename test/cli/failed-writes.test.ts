import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture } from '../released/fixtures.ts';
import { BIN, sandbox } from './run.ts';

const QUICK = '--effort quick --workers 1';
const CHECK = `check lemma-5.repaired ${QUICK}`;
const SCENARIO = { topology: { kind: 'clique', nodes: 2 }, adversary: { kind: 'none' }, rounds: 200 };
const VIOLATED = fixture('counterexamples-v1/fact-4.json');

/** A sandbox with a scenario in it, and a shell in which `jadecheck` is the built command. */
function shell() {
  const box = sandbox();
  box.write('s.json', SCENARIO);
  const sh = (line) => {
    const script = `jadecheck() { "$NODE" "$BIN" "$@"; }; ${line}`;
    const env = { ...process.env, NODE: process.execPath, BIN };
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd: box.folder, env, encoding: 'utf8' });
    return { status, stdout, stderr };
  };
  return { ...box, sh };
}

const lost = (cause) => `error: cannot write standard output: ${cause}\n`;
const contents = (folder) => readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]);

describe.runIf(existsSync('/dev/full'))('exit 2 and one line', () => {
  it.each(['--help', '--version', 'check --help', 'list', 'list --json', 'simulate s.json', 'init mine.ts'])(
    'for %s > /dev/full',
    (command) => {
      const { status, stderr } = shell().sh(`jadecheck ${command} > /dev/full`);
      expect([status, stderr]).toEqual([2, lost('the disk is full')]);
    },
  );

  it.each(['', '--json'])('for check %s > /dev/full, which still saves its report', (flag) => {
    const { sh, path } = shell();
    const { status, stderr } = sh(`jadecheck ${CHECK} ${flag} --out o > /dev/full`);
    expect([status, stderr.replace(/^(Interrupted: )?\d+ trials? in .*\n/m, '')]).toEqual([
      2,
      lost('the disk is full'),
    ]);
    expect(readdirSync(path('o'))).toContain('results.json');
  });

  it.each([
    ['a file that is open for reading', 'jadecheck list 1< s.json', 'it is not open for writing'],
    ['a folder', 'jadecheck list 1< .', 'it is not open for writing'],
    ['the wrong end of a pipe', 'echo | jadecheck list 1<&0', 'it is not open for writing'],
    ['a file that takes only the start', 'ulimit -f 1; jadecheck list --json > o', 'the file is larger than allowed'],
  ])('for standard output to %s', (_, line, cause) => {
    expect(shell().sh(line)).toMatchObject({ status: 2, stderr: lost(cause) });
  });

  it.each([
    ['simulate s.json --trace o', 'o'],
    ['simulate s.json --html o', 'o'],
    [`replay '${fixture('counterexamples-v1/theorem-3.penalty-count.json')}' --itf o`, 'o'],
    ['exact s.json --prism o', 'o'],
    ['init mine.ts', 'mine.ts'],
  ])('for a file too large from %s, which leaves the old one whole', (command, name) => {
    const { sh, write, folder } = shell();
    write('o', 'precious');
    const before = contents(folder);
    const stderr = `error: cannot write ${name}: the file is larger than allowed\n`;
    expect(sh(`ulimit -f 1; jadecheck ${command}`)).toEqual({ status: 2, stdout: '', stderr });
    expect(contents(folder)).toEqual(before);
  });

  it('for a report too large, which leaves the old one whole, and no half of a copy', () => {
    const { sh, path, folder } = shell();
    sh(`jadecheck ${CHECK} geometry.dominating-set --out o`);
    const before = contents(path('o'));
    for (const more of ['geometry.dominating-set', '']) {
      const { status, stderr } = sh(`ulimit -f 1; jadecheck ${CHECK} ${more} --out o`);
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: cannot write o.*larger than allowed\n$/)]);
      expect([contents(path('o')), readdirSync(folder)]).toEqual([before, ['o', 's.json']]);
    }
  });

  it('for a folder in the way', () => {
    const { sh, path } = shell();
    mkdirSync(path('o', 'results.json'), { recursive: true });
    const stderr = 'error: cannot write o/results.json: it is there already, and not as a file\n';
    expect(sh(`jadecheck ${CHECK} --out o`)).toMatchObject({ status: 2, stderr });
  });
});

describe.runIf(existsSync('/dev/full'))('with standard error full, exit 2', () => {
  it('and the answer is still given', () => {
    const { status, stdout } = shell().sh(`jadecheck ${CHECK} --json 2> /dev/full`);
    expect([status, JSON.parse(stdout).claims.length]).toEqual([2, 1]);
  });

  it.each(['list > /dev/full', 'list nothing', '--no-such-flag', 'simulate s.json --protocol waits.mjs'])(
    'for %s',
    (command) => {
      const { sh, write } = shell();
      write('waits.mjs', 'await new Promise(() => {});');
      expect(sh(`jadecheck ${command} 2> /dev/full`).status).toBe(2);
    },
  );
});

it.each([
  ['stdout', ['list'], 0],
  ['stdout', ['--help'], 0],
  ['stdout', ['replay', VIOLATED], 1],
  ['stderr', CHECK.split(' '), 0],
  ['stderr', ['list', 'nothing'], 2],
])('a reader that has closed %s changes nothing for %j', async (closed, args, status) => {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: sandbox().folder });
  child[closed].destroy();
  const said = child[closed === 'stdout' ? 'stderr' : 'stdout'].toArray();
  expect((await once(child, 'exit'))[0]).toBe(status);
  if (closed === 'stdout') expect(await said).toEqual([]);
});
