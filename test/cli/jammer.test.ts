import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ask, conclude } from '../../src/compare/index.ts';
import { comparisonJunit } from '../../src/compare/junit.ts';
import { comparisonDocument } from '../../src/compare/report.ts';
import { comparisonFiles } from '../../src/compare/saved.ts';
import { documentText } from '../../src/document/blocks.ts';
import { guardJammer } from '../../src/engines/jammer.ts';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import { whereStarted } from '../../src/formats/shell.ts';
import { QUICK } from '../compare/variants.ts';
import { BIN, sandbox } from './run.ts';

const SCENARIO = {
  topology: { kind: 'clique', nodes: 6 },
  adversary: { kind: 'bounded', window: 20, epsilon: 0.5 },
  rounds: 300,
};
const ALL = "export default () => () => 'all';";
const SWEEP = ['sweep', 'jade', '--param', 'gamma=0.2', '--effort', 'quick', '--workers', '1', '--scenario', 's.json'];

function withJammer(source, scenario = SCENARIO) {
  const box = sandbox();
  box.write('s.json', scenario);
  box.write('j.mjs', source);
  return box;
}

test('a run is recorded with its bound, and replays without the file; what the jammer logs stays out of the JSON', () => {
  const box = withJammer("export default () => { console.log('begun'); return () => 'all'; };");
  const played = box.run('simulate', 's.json', '--jammer', 'j.mjs', '--trace', 't.json', '--html', 'a.html', '--json');
  const { jammer, ...summary } = played.json();
  const trace = JSON.parse(readFileSync(box.path('t.json'), 'utf8'));
  expect(played.stderr).toBe('begun\n');
  expect(trace).toMatchObject({ window: 20, epsilon: 0.5 });
  expect(jammer).toEqual({ wished: 1800, denied: 1800 - trace.rounds.flatMap(({ jammed }) => jammed).length });
  expect(jammer.denied).toBeGreaterThanOrEqual(900);
  rmSync(box.path('j.mjs'));
  expect(box.run('replay', 't.json', '--html', 'b.html', '--json').json()).toMatchObject(summary);
});

test.each(['mine.ts', 'mine.cjs'])('init writes %s, and a command that plays it', (name) => {
  const box = sandbox();
  const { next } = box.run('init', name, '--jammer', '--json').json();
  const command = next.replace(/^.*?jadecheck /, `"${process.execPath}" "${BIN}" `);
  const { stdout } = spawnSync(command, { shell: true, cwd: box.folder, encoding: 'utf8' });
  expect(stdout).toMatch(/jammer +wished for [1-9][\d,]+ node-rounds, and the bound denied [1-9]/);
});

test.each([
  [['exact', 's.json'], /not "bounded"/],
  [['compare', 'jade', '--jammer', 'j.mjs'], /give one with --scenario/],
  [['simulate', 's.json', '--jammer', 'burst'], /found "burst"; expected a .ts/],
])('%j is refused', (args, message) => {
  const { status, stderr } = withJammer(ALL).run(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a jammer that remembers an earlier run is refused where there are many', () => {
  const box = withJammer("let runs = 0; export default () => (runs++ ? () => 'all' : () => []);");
  const { status, stderr } = box.run(...SWEEP, '--jammer', 'j.mjs');
  expect([status, stderr]).toEqual([2, expect.stringContaining('j.mjs: it is not deterministic')]);
});

test('a sweep measures against the jammer, in the given scenario only', () => {
  // This bound lets every round of the run be jammed.
  const box = withJammer(ALL, { ...SCENARIO, adversary: { kind: 'bounded', window: 100, epsilon: 0.5 }, rounds: 50 });
  const { jammer, points } = box.run(...SWEEP, '--jammer', 'j.mjs', '--json').json();
  const silent = points[0].scenarios.filter(({ measures: [throughput] }) => throughput.meaningless);
  expect([jammer.file, silent.map(({ name }) => name)]).toEqual(['j.mjs', ['s.json']]);
});

test('a loss that needs the jammer keeps its nodes, and is saved with a command that shows it', () => {
  // It jams only a protocol whose state is marked, and leaves that one no round in which it can receive.
  const selective = () => (view) => (view.state(5).marked && view.round % 2 ? 'all' : []);
  const protocol = (marked) => () => ({
    name: 'odd',
    initial: { odd: false, marked },
    sendProbability: ({ odd }) => (odd ? 0.2 : 0),
    step: (state) => ({ ...state, odd: !state.odd }),
  });
  const box = withJammer(`export default ${selective};`);
  box.write('a.mjs', `export default (${protocol})(true);`);

  // A whole comparison takes long, so only this scenario's part of it is made.
  const [rules, jammer] = [[protocol(true), protocol(false)], guardJammer(selective, 'j.mjs')];
  const adversary = { ...SCENARIO.adversary, epsilon: 0.4 };
  const scenario = { ...SCENARIO, adversary, protocol: DEFAULT_PROTOCOL, seed: 1 };
  const criteria = { ...QUICK, strict: false, tolerance: 0.05 };
  const subjects = rules.map((own) => ({ rules: own }));
  const answer = ask({ benchmark: { name: 's', scenario, measures: ['throughput'] } }, [], subjects, criteria, jammer);
  const compared = {
    ...conclude([{ behaviour: { searches: [] } }, answer], [], criteria),
    candidate: { name: 'a.mjs', file: 'a.mjs' },
    baseline: { name: 'b.mjs' },
    jammer: { name: 'j.mjs', file: 'j.mjs' },
    warnings: [],
  };
  const here = whereStarted('jadecheck');
  const document = comparisonDocument(compared, rules, here, undefined, jammer);
  const command = 'simulate scenarios/1-s.json --protocol a.mjs --jammer j.mjs';
  for (const text of [documentText(document), comparisonJunit(compared, here)]) expect(text).toContain(command);

  mkdirSync(box.path('scenarios'));
  for (const [path, content] of comparisonFiles(compared)) box.write(path, content);
  const { throughput, nodes, rounds } = box.run(...command.split(' '), '--json').json();
  expect([throughput, nodes.length]).toEqual([0, 6]);
  expect(rounds).toBeLessThan(SCENARIO.rounds);
});
