import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { type BigNumber, big } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';

const PRINTED = { c: 2, loss: 1 };

/** f²·e^(−1/(loss·γ)) at α = 1, for γ = 1/(c(log T + log log n)). A larger α only makes it worse. */
export function unionBound(
  name: string,
  { c, loss }: typeof PRINTED,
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
      return [atMost('the union bound', subframe.pow(2).times(inverseGamma.div(-loss).exp()), allowed(logN))];
    },
    { name, scope },
  );
}

export const moderate = (logN: BigNumber): BigNumber => big(1).div(logN);

const PLACE = 'Proof of Theorem 3, last paragraph';

export const atProofGamma: Claim = {
  id: 'theorem-3.gamma',
  role: 'step',
  place: PLACE,
  statement:
    'All the proofs are valid at γ = 1/(2(log T + log log n)), so at that γ the bound of Lemma 9 has f²·e^(−1/γ) ≤ 1/log n.',
  brief: "At the proof's γ, the bound of Lemma 9 is at most 1/log n.",
  reading:
    'There e^(−1/γ) is (T log n)^(−2.89), and f² is at least log⁶n, so the bound grows with n and passes any constant, ' +
    'such as 10^30. Lemma 9 itself asks only that γ be small enough.',
  expected: 'refuted',
  repair: 'theorem-3.gamma.repaired',
  shortfall: 'At the smaller γ the cap exceeds √|F|, which the same paragraph needs it not to.',
  bypass: 'lemma-9.suffices',
  checks: [
    unionBound('generated', PRINTED, moderate, 'reading'),
    unionBound('limit', PRINTED, () => big(1e30), 'paper'),
  ],
};

export const atSmallerGamma: Claim = {
  id: 'theorem-3.gamma.repaired',
  role: 'repair',
  place: PLACE,
  statement: 'At γ = 1/(128(log T + log log n)), f²·e^(−1/(16γ)) ≤ 1/log n.',
  brief: 'At a γ 64 times smaller, the bound of Lemma 9 is at most 1/log n.',
  reading:
    'For T and n from 16 and ε from 1/100. The 16 is what the other repairs cost the exponent of Lemma 9. This mends the ' +
    'one inequality only: at such a γ and a large T or n, the cap exceeds √|F|, which the same paragraph needs it not to.',
  expected: 'supported',
  checks: [unionBound('generated', { c: 128, loss: 16 }, moderate, 'paper')],
};
