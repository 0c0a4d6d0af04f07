import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { big, type Fraction, fraction, product, total } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, type Inequality } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { inEveryRound, ONE_ROUND } from './one-round.ts';

export const oneExponent: Claim = {
  id: 'lemma-10',
  role: 'step',
  place: 'Lemma 10',
  statement:
    'Given at most one sender in the sector, some φ in [0, 1] has E[p′_S] ≤ (1+γ)^(−φ)·p_S and p′_S ≤ (1+γ)^(2φ)·p_S.',
  reading: `${ONE_ROUND} φ is taken as small as the second inequality allows. The paper takes γ to be small; from about 0.28 the lemma fails.`,
  expected: 'supported',
  restsOn: ['lemma-9.case-1', 'lemma-9.case-2', 'lemma-10.equation-2'],
  tests: 'rules',
  checks: [
    inEveryRound(({ contention, quietMean, quietMost }) => {
      const growth = quietMost.gt(contention) ? quietMost.div(contention) : big(1);
      return atMost('E[p′_S]/p_S', quietMean.div(contention), big(1).div(growth.sqrt()));
    }),
  ],
};

/** Σ x_i·f(a_i), for three positive x_i that sum to 1. */
type Mean = (f: (a: Fraction) => Fraction) => Fraction;

function forWeightedMeans(values: fc.Arbitrary<string[]>, compare: (mean: Mean) => Inequality): Check[] {
  const weight = fc.integer({ min: 1, max: 50 });
  return [
    forAll(fc.record({ abc: values, weights: fc.tuple(weight, weight, weight) }), ({ abc, weights }) => [
      compare((f) => total(abc.map((a, i) => f(fraction(a)).mul(weights[i]))).div(total(weights.map(fraction)))),
    ]),
  ];
}

const anyPositive = fc.array(fractions(1, 60, 10), { minLength: 3, maxLength: 3 });
/** As in the proof: a = √(1+γ), b between 1 and that, and c = 1. */
const asInProof = fc.tuple(fractions(100, 125, 100), fractions(100, 125, 100), fractions(1, 1, 1));

const square = (a: Fraction): Fraction => a.mul(a);
const meanTimesInverse = (mean: Mean): Fraction => mean((a) => a.inverse()).mul(mean((a) => a));
const equationTwo = (power: number): Check[] =>
  forWeightedMeans(asInProof, (mean) =>
    atMost(
      'the left side',
      product([...Array<Fraction>(power).fill(mean((a) => a.inverse())), mean(square)]),
      fraction(1),
    ),
  );

const PLACE = 'Proof of Lemma 10';
const EXACTLY = 'In exact fractions, for a, b and c up to 6.';

export const firstClaim: Claim = {
  id: 'lemma-10.claim-1',
  role: 'step',
  place: `${PLACE}, first claim`,
  statement: '(Σ a_i·x_i)² ≤ Σ a_i²·x_i.',
  reading: EXACTLY,
  expected: 'supported',
  checks: forWeightedMeans(anyPositive, (mean) => atMost('the left side', square(mean((a) => a)), mean(square))),
};

export const secondClaim: Claim = {
  id: 'lemma-10.claim-2',
  role: 'step',
  place: `${PLACE}, second claim`,
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≤ 1.',
  reading: `${EXACTLY} The Cauchy-Schwarz inequality says the opposite.`,
  expected: 'refuted',
  repair: 'lemma-10.claim-2.repaired',
  checks: forWeightedMeans(anyPositive, (mean) => atMost('the left side', meanTimesInverse(mean), fraction(1))),
};

export const secondClaimRepaired: Claim = {
  id: 'lemma-10.claim-2.repaired',
  role: 'repair',
  place: `${PLACE}, second claim`,
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≥ 1.',
  reading: `${EXACTLY} This way round it is of no use to the proof, which needs the repair of equation (2) instead.`,
  expected: 'supported',
  checks: forWeightedMeans(anyPositive, (mean) => atLeast('the left side', meanTimesInverse(mean), fraction(1))),
};

export const printedEquation: Claim = {
  id: 'lemma-10.equation-2',
  role: 'step',
  place: `${PLACE}, equation (2)`,
  statement: '(Σ x_i/a_i)² (Σ a_i²·x_i) ≤ 1.',
  reading: 'In exact fractions, for a and b from 1 to 1.25, and c = 1.',
  expected: 'refuted',
  restsOn: ['lemma-10.claim-1', 'lemma-10.claim-2'],
  repair: 'lemma-10.equation-2.repaired',
  checks: equationTwo(2),
};

export const repairedEquation: Claim = {
  id: 'lemma-10.equation-2.repaired',
  role: 'repair',
  place: `${PLACE}, equation (2)`,
  statement: '(Σ x_i/a_i)³ (Σ a_i²·x_i) ≤ 1.',
  reading: 'On the same range. It proves Lemma 10 with 3φ in place of 2φ, which changes only constants.',
  expected: 'supported',
  checks: equationTwo(3),
};
