import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { afterAll, expect, it } from 'vitest';
import { ownBenchmark } from '../../src/compare/benchmarks.ts';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import { design } from '../../src/sweep/index.ts';
import { scheduleNotes, variantsOf } from '../../src/sweep/vary.ts';
import { sandbox } from '../cli/run.ts';
import { QUICK } from '../compare/variants.ts';
import { closeBrowser, open } from '../report/browser.ts';

afterAll(closeBrowser);

/** Too long for `collapses`, which would take most of the time. */
const CLIQUE = { topology: { kind: 'clique', nodes: 2 }, adversary: { kind: 'random', epsilon: 0.5 }, rounds: 20_001 };
const BURSTS = { kind: 'periodic', period: 10, window: 10, epsilon: 0.3, groups: [{ nodes: [3], jam: [[1, 5]] }] };
const benchmark = (changes = {}) =>
  ownBenchmark('s.json', { ...CLIQUE, protocol: DEFAULT_PROTOCOL, seed: 1, ...changes });
const bursts = benchmark({ topology: { kind: 'clique', nodes: 4 }, adversary: BURSTS });

function sweep(protocol, ...flags) {
  const { run, write, path } = sandbox();
  const args = ['--scenario', write('s.json', CLIQUE), '--effort', 'quick', '--json', '--out', 'out', '--workers', '1'];
  const { status, json } = run('sweep', protocol, ...args, ...flags);
  const rows = parse(readFileSync(path('out/sweep.csv')), { columns: true, cast: true });
  return { status, ...json(), rows, page: path('out/index.html') };
}

it('gives the throughput that a fixed p must have at each size, beside Jade, and fails if strict', async () => {
  const { status, points, best, rows, page } = sweep('fixed', '--vary', 'nodes=3,90', '--strict');
  expect([status, best]).toEqual([1, undefined]);
  expect(points.map(({ varied, worse }) => [varied, worse.includes('s.json:throughput')])).toEqual([
    [{ nodes: 3 }, false],
    [{ nodes: 90 }, true],
  ]);
  const throughputs = rows.filter(({ measure }) => measure === 'throughput');
  expect(throughputs.map(({ nodes }) => nodes)).toEqual([3, 90]);
  for (const { nodes, candidate_low, candidate_high } of throughputs) {
    const exact = ((nodes - 1) / 24) * (23 / 24) ** (nodes - 1);
    expect([candidate_low < exact, exact < candidate_high, candidate_high - candidate_low < 0.02]).not.toContain(false);
  }
  const plots = (await open(page)).locator('svg.plot');
  expect(await plots.count()).toBe(4);
  expect(await plots.first().textContent()).toMatch(/s\.json: throughput.*jade.*fixed.*nodes/s);
  expect(await plots.first().locator('[aria-label=rule] line').count()).toBe(4);
});

it('draws Jade alone over two names', () => {
  const { points, rows, page } = sweep('jade', '--vary', 'nodes=2,4', '--vary', 'epsilon=1/4,1');
  expect(points.map(({ varied }) => Object.values(varied).join())).toEqual(['2,0.25', '2,1', '4,0.25', '4,1']);
  const [jammed, free] = rows.filter(({ measure }) => measure === 'start-up');
  expect(jammed.baseline_low).toBeGreaterThan(2 * free.baseline_high);
  expect(readFileSync(page, 'utf8')).toContain('It was measured alone');
});

it('chooses the best parameters over all the values, and measures them again at each', () => {
  const floor = fileURLToPath(new URL('../../examples/floor.ts', import.meta.url));
  const { points, best } = sweep(floor, '--param', 'floor=1,8', '--vary', 'nodes=2,60');
  expect(points.map(({ parameters, varied }) => `${parameters.floor},${varied.nodes}`)).toEqual([
    '1,2',
    '1,60',
    '8,2',
    '8,60',
  ]);
  expect([best.parameters, best.scenarios.map(({ varied }) => varied.nodes)]).toEqual([{ floor: 8 }, [2, 60]]);
  expect(best.scenarios[1].measures[0].candidate).not.toEqual(points[3].scenarios[0].measures[0].candidate);
});

it('keeps all three intervals of every measure within the one budget', () => {
  const variants = variantsOf([benchmark({ rounds: 1000 })], { nodes: [10, 2000] });
  expect(variants.map(({ measures }) => measures.length)).toEqual([5, 4]);
  const { alpha, errorBudget } = design(4, variants, QUICK);
  expect(errorBudget).toBe(0.01);
  expect(alpha * (4 + 1) * 3 * 9).toBeCloseTo(0.01, 12);
});

it.each([
  [[], { nodes: [2] }, 'give one with --scenario'],
  [[benchmark()], { side: [2] }, 'only nodes, epsilon and window'],
  [[benchmark()], { window: [9] }, 'adversary is of the kind "random" and has no "window"'],
  [[benchmark({ topology: { kind: 'points', points: [[0, 0]] } })], { nodes: [2] }, 'a fixed list of positions'],
  [[benchmark()], { nodes: [2, 2.5] }, 's.json (nodes=2.5): topology.nodes: found 2.5'],
  [[benchmark()], { epsilon: [1.5] }, 'adversary.epsilon: found 1.5'],
  [[bursts], { nodes: [3] }, 'there is no node 3'],
  [[bursts], { epsilon: [0.1, 0.9] }, 's.json (epsilon=0.9): adversary: the schedule is not bounded'],
])('refuses case %#', (benchmarks, vary, message) => {
  expect(() => variantsOf(benchmarks, vary)).toThrow(message);
});

it('says that a schedule does not follow its bound', () => {
  const notes = (vary) => scheduleNotes(variantsOf([bursts], vary), vary);
  expect(notes({ epsilon: [0.1, 0.2] })).toEqual([expect.stringContaining('the same at every epsilon')]);
  expect(notes({ nodes: [4, 5] })).toEqual([]);
});

it("varies the bound that a user's jammer is held to", () => {
  const { run, write } = sandbox();
  const scenario = write('s.json', { ...CLIQUE, adversary: { kind: 'bounded', window: 10, epsilon: 0.5 } });
  const jammer = write('all.mjs', "export default () => () => 'all';");
  const flags = ['--scenario', scenario, '--jammer', jammer, '--vary', 'epsilon=0.2,1', '--effort', 'quick', '--json'];
  const { points } = run('sweep', 'jade', ...flags).json();
  const [jammed, free] = points.map(({ scenarios }) => scenarios[0].measures[3].baseline.median);
  expect(jammed).toBeGreaterThan(3 * free);
});
