import { describe, expect, test } from 'vitest';
import { BENCHMARKS, ownBenchmark } from '../../src/compare/benchmarks.ts';
import { measureRun } from '../../src/compare/measures.ts';
import { compareMedians, INTERVAL_ALPHA } from '../../src/compare/paired.ts';
import { comparePerformance, PAIRS } from '../../src/compare/performance.ts';
import { simplificationsOf } from '../../src/compare/smaller.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { begin, DEFAULT_PROTOCOL, nodeCount } from '../../src/engines/scenario.ts';
import { runsToExceed } from '../../src/evidence/statistics.ts';
import { requireConsistent, scenario as schema } from '../../src/formats/scenario.ts';
import jade from '../../src/model/jade.ts';
import { fixed } from '../../src/protocols/index.ts';
import { mutant, QUICK } from './variants.ts';

const scenarioOn = (topology, adversary = { kind: 'none' }, rounds = 200) => ({
  topology,
  protocol: DEFAULT_PROTOCOL,
  adversary,
  rounds,
  seed: 1,
});

describe('a standing', () => {
  const standing = (measure, pairs, tolerance = 0.05) =>
    compareMedians(
      pairs.map((pair) => pair.map((value) => ({ [measure]: value }))),
      measure,
      1000,
      tolerance,
    ).standing;
  const times = (count, pair) => Array(count).fill(pair);

  test.each([
    ['worse', 'throughput', times(14, [0.27, 0.3])],
    ['better', 'throughput', times(14, [0.33, 0.3])],
    ['same', 'throughput', times(14, [0.29, 0.3])],
    ['worse', 'start-up', times(14, [110, 100])],
    ['better', 'recovery', times(14, [90, 100])],
    ['better', 'worst node', times(14, [0.1, 0])],
    ['same', 'worst node', times(14, [0, 0])],
    ['worse', 'start-up', times(14, [null, 100])],
    ['undecided', 'fairness', times(14, [null, 0.5])],
    ['undecided', 'start-up', times(14, [null, null])],
    ['undecided', 'throughput', times(13, [0.3, 0.3])],
    ['undecided', 'throughput', [...times(13, [0.1, 0.3]), [0.3, 0.3]]],
    ['undecided', 'throughput', [...times(12, [0.3, 0.3]), [0.2, 0.3], [0.4, 0.3]]],
  ])('%#: is %s in %s', (expected, measure, pairs) => {
    expect(standing(measure, pairs)).toBe(expected);
  });

  test('moves with the tolerance', () => {
    expect(standing('throughput', times(14, [0.27, 0.3]), 0.15)).toBe('same');
  });

  test('has enough pairs at quick effort', () => {
    expect(PAIRS.quick).toBe(runsToExceed(1 / 2, INTERVAL_ALPHA / 2));
  });
});

describe('a run', () => {
  /** Sends unless it just has, or was told to keep quiet by a history. */
  const byTurns = () => ({
    name: 'by turns',
    initial: { turn: true, quiet: false },
    sendProbability: ({ turn, quiet }) => Number(turn && !quiet),
    step: ({ quiet }, seen) => ({ turn: seen !== 'sent', quiet: quiet || seen === 'busy' }),
  });
  const points = [0, 0.5, 5].map((x) => [x, 0]);

  test('is measured without its lone nodes, except in throughput', () => {
    const readings = measureRun({ ...scenarioOn({ kind: 'points', points }), histories: [[], [['sent', 1]]] }, byTurns);
    expect(readings).toEqual({ throughput: 1 / 3, 'worst node': 0.5, fairness: 1, 'start-up': 40, recovery: 40 });
  });

  test('with one sender of two has a fairness of a half', () => {
    const readings = measureRun({ ...scenarioOn({ kind: 'points', points }), histories: [[], [['busy', 1]]] }, byTurns);
    expect(readings).toMatchObject({ 'worst node': 0, fairness: 0.5, 'start-up': 79 });
  });
});

describe('in a scenario', () => {
  const benchmark = ownBenchmark(
    'mine',
    scenarioOn({ kind: 'uniform', nodes: 400, side: 1 }, { kind: 'random', epsilon: 0.8 }, 500),
  );
  const criteria = { ...QUICK, tolerance: 0.05 };

  test('a rewrite is the same even with no tolerance', () => {
    const { measures, regression } = comparePerformance(benchmark, [mutant('p by exp and log'), jade], {
      ...criteria,
      tolerance: 0,
    });
    expect(measures.map(({ standing }) => standing)).toEqual(Array(5).fill('same'));
    expect(regression).toBeUndefined();
  });

  test('a regression is shrunk, and its saved seed shows it', () => {
    const { regression } = comparePerformance(benchmark, [fixed, jade], criteria);
    expect(regression).toMatchObject({ measure: 'throughput', standing: 'worse', shrunk: true });
    expect(nodeCount(regression.scenario.topology) * regression.scenario.rounds).toBeLessThanOrEqual((400 * 500) / 2);
    const [ours, theirs] = [fixed, jade].map((rules) => measureRun(regression.scenario, rules).throughput);
    expect(ours).toBeLessThan(0.95 * theirs);
  });
});

test.each([
  ...BENCHMARKS.map(({ name, scenario }) => [name, scenario]),
  ['crowds', scenarioOn({ kind: 'crowds', crowds: [0, 1, 2].map((x) => ({ at: [x, 0], nodes: 3 })) })],
  ['named points', scenarioOn({ kind: 'points', points: [0, 1, 2].map((x) => [x, 0]), names: ['a', 'b', 'c'] })],
  [
    'groups',
    scenarioOn(
      { kind: 'gaussian', nodes: 9, sigma: 1 },
      { kind: 'burst', window: 10, epsilon: 0.3, groups: [[3], [8]] },
    ),
  ],
  ['held nodes', { ...scenarioOn({ kind: 'clique', nodes: 9 }), held: { from: 6, probability: 0.1 } }],
])('every simplification of "%s" ends, and gives scenarios that can be read and played', (_, first) => {
  let tried = 0;
  for (const simplify of simplificationsOf(first)) {
    for (let scenario = simplify(first); scenario; scenario = simplify(scenario), tried++) {
      const read = schema.parse(JSON.parse(JSON.stringify(scenario)));
      requireConsistent(read);
      begin(read, jade, referenceEngine).advance();
    }
  }
  expect(tried).toBeGreaterThan(5);
});
