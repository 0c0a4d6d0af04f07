import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { solve } from '../../../src/engines/exact/index.ts';
import { toPrism } from '../../../src/formats/prism.ts';
import { clique, path, rulesOf, scenario } from './cases.ts';

const installed = spawnSync('prism', ['-version']).status === 0;
if (!installed) console.warn('prism is not on PATH, so the exported models are not run');

const folder = mkdtempSync(join(tmpdir(), 'jadecheck-'));
afterAll(() => rmSync(folder, { recursive: true }));

const optimal = (window, epsilon, uniform) => ({ kind: 'optimal', window, epsilon, uniform });
const schedule = {
  kind: 'periodic',
  period: 3,
  groups: [
    { nodes: [0], jam: [[1, 2]] },
    { nodes: [1], jam: [[2, 2]] },
  ],
};
const moody = { protocol: { name: 'moody', gamma: 0.1, pHat: 1e-7 } };
const hostile = { histories: [[['busy', 3]], []], held: { from: 2, probability: 0.4 } };

const quick = [
  ['random jamming, histories and a held node', scenario(path(3), { kind: 'random', epsilon: 0.3 }, 4, hostile)],
  ['a schedule, under another protocol', scenario(path(3), schedule, 7, moody)],
  ['the optimal adversary, node by node', scenario(clique(2), optimal(3, '1/3', 'n'), 6)],
];
const more = [
  ['no jamming', scenario(path(4), { kind: 'none' }, 4)],
  ['a 1-uniform adversary', scenario(clique(3), optimal(4, 0.3, 1), 8)],
  ['a window longer than the run', scenario(clique(2), optimal(1_000_000_000_000, 0.999999, 1), 5)],
  ['a window of one round', scenario(clique(2), optimal(1, '1/2', 'n'), 3)],
  [
    'a lone node with one state',
    scenario(clique(1), optimal(2, '1/2', 'n'), 3, { protocol: { name: 'fixed', gamma: 0.1, pHat: 0.5 } }),
  ],
];
const runs = process.env.CI
  ? ['-explicit', '-sparse'].flatMap((engine) => [...quick, ...more].map((each) => [engine, ...each]))
  : quick.map((each) => ['-sparse', ...each]);

test.skipIf(!installed).each(runs)('prism %s agrees on the exported model: %s', (engine, _, given) => {
  const { model, properties } = toPrism(given, rulesOf(given));
  writeFileSync(join(folder, 'model.prism'), model);
  writeFileSync(join(folder, 'model.props'), properties);
  const output = execFileSync('prism', ['model.prism', 'model.props', engine], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 120_000,
  });
  const results = [...output.matchAll(/^Result: (\S+)/gm)].map(([, figure]) => Number(figure));
  const { expectedReceptions, probabilityOfNoReception } = solve(given, rulesOf(given));
  expect(results, output).toEqual([
    expect.closeTo(expectedReceptions, 10),
    expect.closeTo(probabilityOfNoReception, 10),
  ]);
});

test("the user's text cannot leave its comment", () => {
  const given = scenario(clique(2), { kind: 'none' }, 2, { protocol: { name: 'x\nmodule y', gamma: 0.1, pHat: 0.5 } });
  const rules = () => ({
    name: 'x',
    initial: { 'a\r\nmodule y': 0 },
    sendProbability: () => 0.5,
    step: (state) => state,
  });
  const lines = toPrism(given, rules)
    .model.split(/[\r\n]/)
    .filter((line) => line.includes('module y'));
  expect(lines.map((line) => line.slice(0, 2))).toEqual(['//', '//']);
});
