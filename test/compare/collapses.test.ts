import { describe, expect, test } from 'vitest';
import { BENCHMARKS, ownBenchmark } from '../../src/compare/benchmarks.ts';
import { collapsePairs, compareCollapses, throughputOf } from '../../src/compare/collapses.ts';
import { measureRun } from '../../src/compare/measures.ts';
import { INTERVAL_ALPHA } from '../../src/compare/paired.ts';
import { comparePerformance } from '../../src/compare/performance.ts';
import { binomialAtMost } from '../../src/evidence/statistics.ts';
import jade from '../../src/model/jade.ts';
import { upTo } from '../../src/model/node-set.ts';
import { fixed } from '../../src/protocols/index.ts';
import { design } from '../../src/sweep/index.ts';
import settled from '../fixtures/settled.mjs';
import { mutant, QUICK } from './variants.ts';

const CROWD = BENCHMARKS.find(({ name }) => name === 'crowd');
const TERMS = { ...QUICK, tolerance: 0.05 };

/** Pairs in which only the candidate collapses, only the baseline, both and neither. */
function weighed({ ours = 0, theirs = 0, both = 0, pairs = 300, alpha = INTERVAL_ALPHA }) {
  const kinds = [
    [ours, [0, 1]],
    [theirs, [1, 0]],
    [both, [0, 0]],
    [pairs - ours - theirs - both, [1, 1]],
  ];
  const played = kinds.flatMap(([times, pair]) => Array(times).fill(pair));
  return compareCollapses(played, 0.25, alpha);
}

describe('the test', () => {
  test.each([
    ['same', {}],
    ['same', { both: 100 }],
    ['undecided', { ours: 1 }],
    ['undecided', { ours: 14 }],
    ['worse', { ours: 15 }],
    ['worse', { ours: 15, both: 200 }],
    ['better', { theirs: 15 }],
    ['undecided', { ours: 40, theirs: 40 }],
  ])('says %s of %j', (standing, counts) => {
    expect(weighed(counts).standing).toBe(standing);
  });

  describe.each([
    ['compare', INTERVAL_ALPHA],
    ['a sweep of 1 point', design(1, BENCHMARKS, QUICK).alpha],
    ['a sweep of 1,000 points', design(1000, BENCHMARKS, QUICK).alpha],
  ])('in %s', (_, alpha) => {
    test.each([
      ['quick', 10],
      ['quick', 15],
      ['standard', 30],
      ['deep', 100],
    ])('at %s effort finds one run in %i with a chance of at least 0.99', (effort, oneIn) => {
      const pairs = collapsePairs(effort, alpha);
      const chance = (k) => binomialAtMost(k, pairs, 1 / oneIn) - binomialAtMost(k - 1, pairs, 1 / oneIn);
      const found = upTo(120).filter((ours) => weighed({ ours, pairs, alpha }).standing === 'worse');
      expect(found.reduce((power, ours) => power + chance(ours), 0)).toBeGreaterThanOrEqual(0.99);
    });
  });

  test('excludes one run in thirty whenever it says the same, even at quick effort', () => {
    expect(weighed({ pairs: collapsePairs('quick', INTERVAL_ALPHA) }).change.interval[1]).toBeLessThan(1 / 30);
  });

  test('has an interval that covers every difference at least as often as it says', () => {
    const [pairs, alpha] = [25, 0.2];
    const chance = (k, n, p) => binomialAtMost(k, n, p) - binomialAtMost(k - 1, n, p);
    const outcomes = upTo(pairs + 1).flatMap((ours) =>
      upTo(pairs + 1 - ours).map((theirs) => [
        ours,
        theirs,
        ...weighed({ ours, theirs, pairs, alpha }).change.interval,
      ]),
    );
    for (const unlike of [0.02, 0.1, 0.3, 0.6, 0.95]) {
      for (const first of [0.01, 0.2, 0.5, 0.7, 0.99]) {
        const truth = unlike * (2 * first - 1);
        const missed = outcomes
          .filter(([, , low, high]) => truth < low || truth > high)
          .map(([ours, theirs]) => chance(ours + theirs, pairs, unlike) * chance(ours, ours + theirs, first));
        expect(missed.reduce((a, b) => a + b, 0)).toBeLessThanOrEqual(alpha);
      }
    }
  });
});

test.each([CROWD, BENCHMARKS[3], BENCHMARKS[4]])(
  'in $name, stopping a run early never changes its outcome',
  (benchmark) => {
    for (const seed of upTo(20)) {
      const scenario = { ...benchmark.scenario, seed };
      const { throughput } = measureRun(scenario, settled);
      expect(throughputOf(scenario, settled)).toBe(throughput);
      for (const threshold of [0.02, 0.07, throughput, throughput + 1e-9])
        expect(throughputOf(scenario, settled, threshold) < threshold).toBe(throughput < threshold);
    }
  },
);

describe('in a crowd', () => {
  test('a rare collapse is a loss at any tolerance, its saved seed collapses, and no other measure changes', () => {
    const criteria = { ...TERMS, tolerance: 0.5 };
    const { measures, regression, collapse } = comparePerformance(CROWD, [settled, jade], criteria);
    expect(regression).toBeUndefined();
    expect(collapse).toMatchObject({ standing: 'worse', threshold: measures[0].baseline.median / 4 });
    const ends = [settled, jade].map((rules) => measureRun(collapse.scenario, rules).throughput);
    expect(ends.map((throughput) => throughput < collapse.threshold)).toEqual([true, false]);
    const without = { ...CROWD, measures: ['throughput', 'start-up'] };
    expect(comparePerformance(without, [settled, jade], criteria).measures).toEqual(measures.slice(0, 2));
  });

  test.each([
    ['same', 'Jade against itself', jade, jade],
    ['same', 'a rewrite', mutant('p by exp and log'), jade],
    ['same', 'a protocol that collapses, against itself', settled, settled],
    ['better', 'Jade against one that collapses', jade, settled],
  ])('%s: %s', (standing, _, ...rules) => {
    const { measures, collapse } = comparePerformance(CROWD, rules, TERMS);
    expect([measures.at(-1).standing, collapse]).toEqual([standing, undefined]);
  });

  test('it has no meaning against a baseline that receives nothing', () => {
    const { measures } = comparePerformance(CROWD, [jade, fixed], TERMS);
    expect(measures.at(-1)).toMatchObject({ standing: 'undecided', pairs: 0, meaningless: expect.any(String) });
  });
});

test.each([
  [1000, 1000, true],
  [1000, 1001, false],
  [2, 20_000, true],
  [2, 20_001, false],
])("a user's scenario of %i nodes and %i rounds has the measure: %s", (nodes, rounds, expected) => {
  const { measures } = ownBenchmark('mine', { ...CROWD.scenario, topology: { kind: 'clique', nodes }, rounds });
  expect(measures.includes('collapses')).toBe(expected);
});
