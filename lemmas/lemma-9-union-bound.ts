import fc from 'fast-check';
import { fractions } from '../properties/parameters.ts';
import { settlingTime } from '../properties/scenarios.ts';
import type { Check } from '../src/evidence/check.ts';
import type { Claim } from '../src/evidence/claim.ts';
import { atMost, formatNumber } from '../src/evidence/comparison.ts';
import { type BigNumber, big } from '../src/evidence/exact.ts';
import { forAll } from '../src/evidence/sure.ts';
import { upTo } from '../src/node-set.ts';

/** f²·e^(−1/γ) at α = 1, for γ = 1/(c(log T + log log n)). A larger α only makes it worse. */
function unionBound(
  c: number,
  name: string,
  allowed: (logN: BigNumber) => BigNumber,
  scope: 'paper' | 'reading',
): Check {
  const cases = fc.record({
    logT: fc.integer({ min: 4, max: 30 }),
    logLogN: fc.integer({ min: 2, max: 60 }),
    epsilon: fractions(1, 50, 100),
  });
  return forAll(
    cases,
    ({ logT, logLogN, epsilon }) => {
      const [logN, inverseGamma] = [big(2).pow(logLogN), big(c * (logT + logLogN))];
      const subframe = big(2)
        .pow(logT)
        .plus(logN.pow(3).times(inverseGamma.pow(2)).div(big(epsilon)));
      return [atMost('f²·e^(−1/γ)', subframe.pow(2).times(inverseGamma.neg().exp()), allowed(logN))];
    },
    { name, scope },
  );
}

/** At the n, T and ε of the paper's simulations. */
const inSimulations = (gamma: number): number => (200 + settlingTime(500, gamma, 0.3)) ** 2 * Math.exp(-1 / gamma);
const firstUseful = upTo(1000).findLast((step) => inSimulations(step / 10_000) < 1) ?? 0;

const moderate = (logN: BigNumber): BigNumber => big(1).div(logN);

export const atProofGamma: Claim = {
  id: 'lemma-9.union-bound',
  role: 'step',
  place: 'End of the proof of Lemma 9, and last paragraph of the proof of Theorem 3',
  statement: 'f²·e^(−1/γ) ≤ 1/log n at γ = 1/(2(log T + log log n)), for which all the proofs are said to be valid.',
  reading:
    'There e^(−1/γ) is (T log n)^(−2.89), and f² is at least log⁶n, so the bound grows with n and passes any constant, ' +
    `such as 10^30. For the paper's simulations (n = 500, T = 200, ε = 0.3) it is ${formatNumber(inSimulations(0.1), 2)} at ` +
    `γ = 0.1, and under 1 only for γ ≤ ${firstUseful / 10_000}.`,
  expected: 'refuted',
  repair: 'lemma-9.union-bound.repaired',
  checks: [unionBound(2, 'generated', moderate, 'reading'), unionBound(2, 'limit', () => big(1e30), 'paper')],
};

export const atSmallerGamma: Claim = {
  id: 'lemma-9.union-bound.repaired',
  role: 'repair',
  place: 'End of the proof of Lemma 9',
  statement: 'f²·e^(−1/γ) ≤ 1/log n at γ = 1/(8(log T + log log n)).',
  reading:
    'For T and n from 16 and ε from 1/100. That restores Lemma 9. The cap is then above √|F|, which the last paragraph of the ' +
    'proof of Theorem 3 relies on to go from one frame to many.',
  expected: 'supported',
  checks: [unionBound(8, 'generated', moderate, 'paper')],
};
