import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scenarioOf } from '../../properties/scenarios.ts';
import { atMost, never } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { binomialAtMost, lowerBound, medianInterval, runsToExceed } from '../../src/evidence/statistics.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { upTo } from '../../src/model/node-set.ts';
import { Random } from '../../src/random/stream.ts';
import { claimOf, JADE, judged, witnessOf } from '../lemmas/checking.ts';
import { clopperPearson } from './intervals.ts';

describe('Clopper-Pearson', () => {
  it.each([
    [0, 100, 0.05, 0, 0.0362166926451764],
    [5, 100, 0.05, 0.0164318791820522, 0.112834911105463],
    [500, 1000, 0.01, 0.458852553307045, 0.541147446692955],
    [3, 1e6, 1e-6, 1.44747761955383e-8, 2.21482092724534e-5],
  ])('for %i of %i at α = %f agrees with SciPy', (k, n, alpha, ...expected) => {
    for (const [end, value] of clopperPearson(k, n, alpha).entries())
      expect(Math.abs(value - expected[end])).toBeLessThanOrEqual(1e-8 * expected[end]);
  });

  it('covers every bias at least as often as it says', () => {
    for (const n of [1, 7, 40]) {
      const intervals = upTo(n + 1).map((k) => clopperPearson(k, n, 0.1));
      for (const p of upTo(99).map((i) => (i + 1) / 100)) {
        const chances = intervals.map(([low, high], k) =>
          p < low || p > high ? binomialAtMost(k, n, p) - binomialAtMost(k - 1, n, p) : 0,
        );
        expect(chances.reduce((a, b) => a + b)).toBeLessThanOrEqual(0.1);
      }
    }
  });

  it('knows the fewest runs that can confirm a miss', () => {
    const runs = runsToExceed(0.05, 1e-5);
    expect([lowerBound(runs, runs, 1e-5) > 0.05, lowerBound(runs - 1, runs - 1, 1e-5) > 0.05]).toEqual([true, false]);
  });
});

it('encloses the median of a skewed law as often as it says, and gives up on too few values', () => {
  const random = new Random('median');
  const intervals = upTo(2000).map(() =>
    medianInterval(
      upTo(15).map(() => -Math.log(1 - random.uniform())),
      0.05,
    ),
  );
  const missed = intervals.filter(([low, high]) => Math.LN2 < low || Math.LN2 > high).length;
  expect(missed).toBeGreaterThan(0);
  expect(lowerBound(missed, 2000, 1e-6)).toBeLessThan(0.05);
  expect(medianInterval([1, 2, 3, 4, 5], 0.05)).toBeUndefined();
});

describe('a likely claim', () => {
  /** Its runs are coins that miss with this probability, where `allowed` is allowed. */
  const coin = (bias, allowed) =>
    likely({
      scenarios: fc
        .integer({ min: 1, max: 50 })
        .map((nodes) => scenarioOf({ kind: 'clique', nodes }, 0.1, { kind: 'none' }, 1)),
      premise: () => true,
      measure: ({ seed }) => [never('heads', Number(new Random(seed).uniform() < bias))],
      allowed: () => allowed,
      sample: { trials: 1, each: 8 },
      shrinks: 3,
    });

  it('that is true at its very boundary is refuted no more often than its share of the error budget', () => {
    // At the real share, one in 10,000, no test could see a refutation. This one is large enough to show some.
    const alpha = 0.4;
    const trial = (seed) =>
      coin(0.5, 0.5).trial({ index: 0, effort: 'quick', subject: JADE, key: [seed], alpha, tighten: 0, keep() {} });
    const refuted = upTo(500).filter((seed) => trial(seed).refutation).length;
    expect(refuted).toBeGreaterThan(0);
    expect(refuted / 500).toBeLessThan(alpha / 2);
    expect(upTo(100).filter((seed) => judged(claimOf(coin(0.5, 0.5)), { seed }).verdict === 'refuted')).toEqual([]);
  });

  it('is refuted by a coin that nearly always misses, and supported by one that never does', () => {
    expect(judged(claimOf(coin(0.999, 0.1)))).toMatchObject({ verdict: 'refuted', scope: 'reading' });
    expect(judged(claimOf(coin(0, 0.1))).verdict).toBe('supported');
  });

  it('is never supported by a sample with more misses than it allows, though fresh runs do not miss', () => {
    const findings = upTo(40).map((seed) => judged(claimOf(coin(0.2, 0.001)), { seed }).findings[0]);
    expect(findings.map(({ verdict }) => verdict)).toContain('inconclusive');
    for (const { verdict, evidence } of findings) if (verdict === 'supported') expect(evidence).toContain('; 0 missed');
  });

  it('is not supported by a coin that misses too often to rule out and too seldom to confirm', () => {
    expect(upTo(20).map((seed) => judged(claimOf(coin(0.75, 0.5)), { seed }).verdict)).not.toContain('supported');
  });
});

describe('a sure claim', () => {
  const numbers = fc.integer({ min: 0, max: 1_000_000 });

  it('is vacuous when few cases meet its premise', () => {
    expect(judged(claimOf(forAll(numbers, (n) => (n % 50 === 0 ? [atMost('n', n, 1e9)] : undefined)))).verdict).toBe(
      'vacuous',
    );
  });

  it('shrinks without slipping to another inequality', () => {
    const check = forAll(fc.noBias(numbers), (n) => [atMost('large', n, 1000), never('small', Number(n < 10))]);
    expect(witnessOf(judged(claimOf(check))).value).toBe(1001);
  });

  it('does not take a fault in a check for a counterexample', () => {
    expect(() => judged(claimOf(forAll(numbers, () => JSON.parse('{'))))).toThrow(SyntaxError);
  });
});
