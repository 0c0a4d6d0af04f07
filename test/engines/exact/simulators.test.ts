import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../src/engines/exact/index.ts';
import { fastEngine } from '../../../src/engines/fast/index.ts';
import { referenceEngine } from '../../../src/engines/reference.ts';
import { nodeCount, simulate } from '../../../src/engines/scenario.ts';
import { sum } from '../../../src/model/measures.ts';
import { upTo } from '../../../src/model/node-set.ts';
import { Random } from '../../../src/random/stream.ts';
import { clopperPearson } from '../../evidence/intervals.ts';
import { clique, oblivious, rulesOf, scenario, scenarios } from './cases.ts';

const CASES = 30;
const RUNS = 1500;
/** Two intervals a case and two engines share a chance of 1 in 1,000 that sound engines fail. */
const ALPHA = 1e-3 / (4 * CASES);

/** Which of the exact figures lie outside the intervals of this engine's runs. */
function missed(given, engine, exact) {
  const nodes = upTo(nodeCount(given.topology));
  const totals = upTo(RUNS).map((index) => {
    const run = simulate({ ...given, seed: given.seed + index }, rulesOf(given), engine);
    return sum(nodes, (v) => run.received(v));
  });
  // A run's total, as a share of the most there can be, is the chance of a coin. So the mean too has an exact interval.
  const most = (nodes.length - 1) * given.rounds;
  const coins = new Random(given.seed, 'rounding');
  const events = {
    expectedReceptions: [totals.filter((total) => coins.uniform() * most < total), exact.expectedReceptions / most],
    probabilityOfNoReception: [totals.filter((total) => total === 0), exact.probabilityOfNoReception],
  };
  return Object.keys(events).filter((figure) => {
    const [runs, probability] = events[figure];
    const [low, high] = clopperPearson(runs.length, RUNS, ALPHA);
    // The exact sums can pass 0 or 1 in their last digit.
    return probability < low - 1e-12 || probability > high + 1e-12;
  });
}

const engines = Object.entries({ reference: referenceEngine, fast: fastEngine });

test.each(engines)("the %s engine's intervals cover the exact values", (_, engine) => {
  const cases = fc.oneof(scenarios(2, 8, oblivious), scenarios(3, 5, oblivious), scenarios(4, 3, oblivious));
  const audible = cases.filter((given) => solve(given, rulesOf(given)).expectedReceptions > 0);
  const property = fc.property(audible, (given) => {
    expect(missed(given, engine, solve(given, rulesOf(given)))).toEqual([]);
  });
  // Shrinking would look for unlucky seeds, and spend the error budget many times over.
  fc.assert(property, { seed: 1, numRuns: CASES, endOnFailure: true });
});

test('the intervals are narrow enough to catch a jammer that is too weak', () => {
  const exact = solve(scenario(clique(2), { kind: 'random', epsilon: 0.3 }, 5), rulesOf(scenario()));
  const weaker = scenario(clique(2), { kind: 'random', epsilon: 0.5 }, 5);
  expect(missed(weaker, fastEngine, exact)).toEqual(['expectedReceptions', 'probabilityOfNoReception']);
});
