import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { BENCHMARKS } from '../../src/compare/benchmarks.ts';
import { binomialAtMost } from '../../src/evidence/statistics.ts';
import { combinations, design, seedsOf } from '../../src/sweep/index.ts';
import { sandbox } from '../cli/run.ts';
import { QUICK } from '../compare/variants.ts';

const FLOOR = fileURLToPath(new URL('../../examples/floor.ts', import.meta.url));
const measure = ({ scenarios }, name, wanted) =>
  scenarios.find((one) => one.name === name).measures.find((one) => one.measure === wanted);

it('shows the trade-off of the floor, in JSON, CSV and plots, and scores the best point again', () => {
  const { run, path } = sandbox();
  const { status, json } = run('sweep', FLOOR, '--param', 'floor=2,128', '--effort', 'quick', '--json', '--out', 'out');
  const { points, best } = json();
  expect([status, points.map(({ parameters }) => parameters), best.parameters]).toEqual([
    0,
    [{ floor: 2 }, { floor: 128 }],
    { floor: 128 },
  ]);
  expect(points.map((point) => measure(point, 'crowd', 'throughput').standing === 'worse')).toEqual([true, false]);
  const [high, low] = points.map((point) => measure(point, 'dense, random', 'fairness').candidate.median);
  expect(high).toBeGreaterThan(low);
  expect(measure(best, 'dense, random', 'fairness').candidate.median).not.toBe(low);
  expect(parse(readFileSync(path('out/sweep.csv')), { columns: true })).toHaveLength(2 * 26);
  expect(readFileSync(path('out/index.html'), 'utf8').match(/class="plot"/g)).toHaveLength(BENCHMARKS.length);
});

it('sweeps γ for the candidate alone', () => {
  const { points } = sandbox().run('sweep', 'jade', '--param', 'gamma=0.1,1/20', '--effort', 'quick', '--json').json();
  expect(points.map((point) => Math.sign(measure(point, 'crowd', 'start-up').change.median))).toEqual([0, 1]);
});

it('counts a rare collapse as a loss, unless it is accepted', () => {
  const settled = fileURLToPath(new URL('../fixtures/settled.mjs', import.meta.url));
  const args = ['sweep', settled, '--param', 'gamma=0.1', '--effort', 'quick', '--strict', '--json'];
  const { status, json } = sandbox().run(...args);
  expect([status, json().points[0].worse, json().best.worse]).toEqual([1, ['crowd:collapses'], ['crowd:collapses']]);
  expect(sandbox().run(...args, '--accept', 'crowd:collapses').status).toBe(0);
});

it.each([
  [[], 'give the values to try, such as --param gamma=0.05,0.1 or'],
  [['--param', 'flor=1,2'], 'did you mean floor?'],
  [['--param', 'gamma=0,1'], 'gamma=0'],
  [['--param', 'floor=1,,2'], 'NAME=A,B,C'],
  [['--param', 'floor=1', '--param', 'floor=2'], 'given twice'],
])('refuses %j', (flags, message) => {
  expect(sandbox().run('sweep', FLOOR, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it('has one error budget for the whole grid, enough pairs for an interval at that, and fresh seeds for the best', () => {
  const plan = design(200, BENCHMARKS, QUICK);
  expect(plan.alpha * 201 * 25).toBeCloseTo(0.01, 12);
  expect(plan.alpha * 201 * 26).toBeLessThanOrEqual(plan.errorBudget);
  expect(2 * binomialAtMost(0, plan.pairs, 1 / 2)).toBeLessThanOrEqual(plan.alpha);
  expect(new Set(['grid', 'again'].flatMap((stage) => seedsOf(plan, BENCHMARKS[0], stage))).size).toBe(2 * plan.pairs);
  expect(() => combinations({ a: Array(40).fill(1), b: Array(40).fill(1) })).toThrow('limit of 1,000 points');
});
