// Exit 0 must mean that the run reached its end, wherever the user's code runs.
import { execFile, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { assertHolds, atLeast, compare, forAll, histories, jade, simulate } from '../../index.ts';
import { vet } from '../../src/protocols/vet.ts';
import { BIN, sandbox } from '../cli/run.ts';
import { altered } from '../compare/variants.ts';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;
const QUICK = ['--effort', 'quick'];
const SCENARIO = { topology: { kind: 'clique', nodes: 3 }, adversary: { kind: 'none' }, rounds: 10 };

/** Level 41 is reached as the file is tried out on the main thread, and level 900 only on a worker. */
const doing = (what, level, top = '') => `import { jade } from ${JSON.stringify(LIBRARY)}; ${top}
  export default (parameters) => {
    const rules = jade(parameters);
    return { ...rules, step(state, seen) { if (state.level === ${level}) { ${what} } return rules.step(state, seen); } };
  };`;

function inScript(box, source) {
  const script = box.write('script.mjs', `import * as library from ${JSON.stringify(LIBRARY)}; ${source}`);
  return spawnSync(process.execPath, [script], { cwd: box.folder, encoding: 'utf8' });
}

describe('process.exit()', () => {
  it.each([
    ['on the main thread', doing('process.exit(0)', 41), /mine.mjs: step.*process.exit\(\) was called/],
    ['on a worker', doing('process.exit(0)', 900), /mine.mjs: step.*process.exit\(\) was called/],
    ['imported by name', doing('exit(0)', 900, "import { exit } from 'node:process';"), /process.exit\(\) was called/],
    ['as the file loads', doing('', 0, 'process.exit(0);'), /cannot be loaded.*process.exit\(\) was called/],
    ['from a timer', doing('', 0, 'setTimeout(() => process.exit(0), 0);'), /before it had a verdict|process.exit/],
    ['or an await that never ends', doing('', 0, 'await new Promise(() => {});'), /in mine.mjs: its top level/],
  ])('%s ends check with exit 2', (_, source, message) => {
    const { run, write } = sandbox();
    const { status, stderr } = run('check', 'invariant.recovery', ...QUICK, '--protocol', write('mine.mjs', source));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  it('fails a script that uses the library, from a protocol or from a predicate', () => {
    const box = sandbox();
    box.write('mine.mjs', doing('process.exit(0)', 41));
    expect(inScript(box, "library.compare((await import('./mine.mjs')).default);")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was called'),
    });
    expect(
      inScript(box, 'library.assertHolds(library.forAll(library.histories(9), () => process.exit(0)), library.jade);')
        .status,
    ).toBe(2);
    expect(
      inScript(box, `library.simulate(${JSON.stringify(SCENARIO)}, (given) => library.jade(given)); process.exit(7);`)
        .status,
    ).toBe(7);
  });
});

// Each of these waits out the watchdog, so they wait together.
it('a loop that never ends is stopped, with its file and function, but many slow calls are not', async () => {
  const { folder, write } = sandbox();
  const nap = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});`;
  const start = (...args) =>
    new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: folder }, (error, _, stderr) =>
        resolve([error ? error.code : 0, stderr]),
      ),
    );
  const simulating = [BIN, 'simulate', write('s.json', SCENARIO), '--protocol'];
  write('deep.mjs', doing('for (;;);', 900));
  write('early.mjs', doing('for (;;);', 41));
  write('slow.mjs', doing(`if (naps++ < 9) ${nap(2000)}`, 41, 'let naps = 0;'));
  write('plain.mjs', doing('', 0));
  write('j.mjs', `export default () => (view) => { while (view.probability(0) < 1) ${nap(50)} };`);
  write('jam.json', { ...SCENARIO, adversary: { kind: 'anti-idle', window: 10, epsilon: 0.5, uniform: 'n' } });
  write(
    'script.mjs',
    `import { compare } from ${JSON.stringify(LIBRARY)}; compare((await import('./early.mjs')).default);`,
  );

  const [onWorker, inLibrary, jammer, slow] = await Promise.all([
    start(BIN, 'check', 'invariant.recovery', ...QUICK, '--workers', '1', '--protocol', 'deep.mjs'),
    start('script.mjs'),
    // It keeps calling the protocol, which does return.
    start(BIN, 'simulate', 'jam.json', '--jammer', 'j.mjs', '--protocol', 'plain.mjs', '--engine', 'reference'),
    start(...simulating, 'slow.mjs'),
  ]);
  expect(onWorker).toEqual([2, expect.stringContaining('deep.mjs: step has not returned')]);
  expect(inLibrary).toEqual([2, expect.stringContaining('the protocol: step has not returned')]);
  expect(jammer).toEqual([2, expect.stringContaining('j.mjs: the jammer has not returned')]);
  expect(slow).toEqual([0, expect.any(String)]);
});

describe('a predicate', () => {
  const trying = (predicate) => () => assertHolds(forAll(histories(20), predicate), jade);

  it.each([() => true, () => atLeast('one', 1, 0), () => [atLeast('one', 1, 0)]])('%s holds', (predicate) => {
    expect(trying(predicate)).not.toThrow();
  });

  it.each([
    [() => false, /is refuted/],
    [(history) => history.length < 3 && [atLeast('one', 1, 0)], /is refuted/],
    [() => atLeast('zero', 0, 1), /is refuted.*zero: 0 < 1/],
    [() => undefined, /is vacuous/],
    [async () => true, /returned a promise; return true or false/],
    [() => [], /returned \[\]; return true or false/],
    [() => null, /returned null/],
    [() => 1, /returned 1/],
    [() => [true], /returned \[ true \]/],
  ])('%s fails', (predicate, message) => {
    expect(trying(predicate)).toThrow(message);
  });
});

describe('a factory that gives two answers is refused', () => {
  let made = 0;
  it.each([
    ['its start', altered(({ initial }) => ({ initial: { ...initial, level: made++ % 7 === 6 ? 1 : 0 } }))],
    [
      'its p',
      altered(({ sendProbability }, share = 1 + made++) => ({
        sendProbability: (state) => sendProbability(state) / share,
      })),
    ],
  ])('in %s', (_, rules) => {
    expect(() => vet(rules, 'mine.ts')).toThrow(
      /gives two answers.*no coins of their own and no identity.*2\/\(w \+ 1\)/,
    );
  });

  it('and so is a file that gives another protocol each time that it loads', () => {
    const { run, write } = sandbox();
    const source = doing(
      'return { ...state, level: threadId };',
      41,
      "import { threadId } from 'node:worker_threads';",
    );
    const { status, stderr } = run('check', 'invariant.counter', ...QUICK, '--protocol', write('mine.mjs', source));
    expect([status, stderr]).toEqual([2, expect.stringContaining('loaded twice, it gives two protocols')]);
  });
});

it('warns of a member that is nearly a known one, and of no other', () => {
  const more = { treshold: () => 1, Step: 1, mesage: 1, describe: () => '', cap: 3, label: '' };
  expect(
    vet(
      altered(() => more),
      'mine.ts',
    ).warnings.map((text) => /"(\w+)".* (\w+)\?/.exec(text).slice(1)),
  ).toEqual([
    ['treshold', 'threshold'],
    ['Step', 'step'],
    ['mesage', 'message'],
  ]);
});

it('the last lines of check say what was not checked, and why', () => {
  const { stdout } = sandbox().run('check', 'lemma-3', 'invariant.counter', ...QUICK, '--protocol', 'fixed');
  expect(stdout.split('\n').slice(-6).join('\n')).toContain(
    'Not checked: 2 claims, as the protocol has no threshold T_v',
  );
});

it.each([
  [{ mode: 'waiting' }, 'For a string, number the cases'],
  [{ past: [1] }, 'For an array, use a field for each entry'],
])('a state such as %o is shown the way round', (initial, advice) => {
  expect(() =>
    simulate(
      SCENARIO,
      altered(() => ({ initial })),
    ),
  ).toThrow(advice);
});

it('where no node receives, fairness has no meaning and nothing is mended', () => {
  const { measures, report } = compare(({ pHat }) => ({
    name: 'loud',
    initial: {},
    sendProbability: () => 24 * pHat,
    step: (state) => state,
  }));
  const fairness = measures.filter(({ measure }) => measure === 'fairness');
  expect(new Set(fairness.map(({ standing, meaningless }) => `${standing}: ${meaningless}`))).toEqual(
    new Set(['undecided: next to nothing was received']),
  );
  expect(report).not.toMatch(/^\s*mended/m);
});
