// The steps in the proof of Lemma 9 that are plain calculus.
import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { type BigNumber, big, fraction } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, type Inequality } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';

function onUnitSquare(compare: (x: BigNumber, gamma: BigNumber) => Inequality[]): Check[] {
  return [
    forAll(fc.record({ x: fractions(1, 100, 100), gamma: fractions(1, 100, 100) }), ({ x, gamma }) =>
      compare(big(x), big(gamma)),
    ),
  ];
}

/** 1 − xγ/(1+γ) and 1 − x·ln(1+γ)/2 */
const drift = (x: BigNumber, gamma: BigNumber): BigNumber => big(1).minus(x.times(gamma).div(gamma.plus(1)));
const tangent = (x: BigNumber, gamma: BigNumber): BigNumber => big(1).minus(x.times(gamma.plus(1).ln()).div(2));

/** 1 − x(1 − γ/2)γ/2 */
const series = (x: BigNumber, gamma: BigNumber): BigNumber =>
  big(1).minus(
    x
      .times(big(1).minus(gamma.div(2)))
      .times(gamma)
      .div(2),
  );

export const caseOne: Claim = {
  id: 'lemma-9.case-1',
  role: 'step',
  place: 'Proof of Lemma 9, Case 1',
  statement: '(1+γ)/6 + 5/(6(1+γ)) ≤ (1+γ)^(−1/2).',
  reading: 'Squared, in exact fractions, for γ up to 0.633. It fails from 0.634, but the paper takes γ to be small.',
  expected: 'supported',
  restsOn: ['lemma-1'],
  checks: [
    forAll(fc.record({ gamma: fractions(1, 633, 1000) }), ({ gamma }) => {
      const factor = fraction(gamma).add(1);
      const left = factor.add(factor.inverse().mul(5)).div(6);
      return [atMost('the left side, squared', left.mul(left), factor.inverse())];
    }),
  ],
};

export const caseTwo: Claim = {
  id: 'lemma-9.case-2',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − xγ/(1+γ) ≤ (1+γ)^(−x/2), and it is also at most 1 − x(1 − γ/2)γ/2.',
  reading: 'For x and γ in (0, 1].',
  expected: 'supported',
  restsOn: ['lemma-9.taylor-step'],
  checks: onUnitSquare((x, gamma) => [
    atMost('the left side', drift(x, gamma), gamma.plus(1).pow(x.div(-2))),
    atMost('the left side, against the series', drift(x, gamma), series(x, gamma)),
  ]),
};

export const taylorStep: Claim = {
  id: 'lemma-9.taylor-step',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − x(1 − γ/2)γ/2.',
  reading: 'For x and γ in (0, 1]. (1 − γ/2)γ is below ln(1+γ), not above it.',
  expected: 'refuted',
  repair: 'lemma-9.taylor-step.repaired',
  checks: onUnitSquare((x, gamma) => [atLeast('the left side', tangent(x, gamma), series(x, gamma))]),
};

export const taylorStepRepaired: Claim = {
  id: 'lemma-9.taylor-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − xγ/2 ≥ 1 − xγ/(1+γ).',
  reading: 'For x and γ in (0, 1]. That is all that Case 2 needs.',
  expected: 'supported',
  checks: onUnitSquare((x, gamma) => {
    const middle = big(1).minus(x.times(gamma).div(2));
    return [atLeast('the left side', tangent(x, gamma), middle), atLeast('the middle', middle, drift(x, gamma))];
  }),
};

export const exponent: Claim = {
  id: 'lemma-9.exponent',
  role: 'step',
  place: 'Proof of Lemma 9, after Fact 4',
  statement: 'From green to yellow takes 1/γ steps of 1 + γ, and the exponent (1/γ + φ)²/(2φ) is at least 1/γ.',
  reading: 'For γ in (0, 1] and φ up to 200, counting the steps from the last green round.',
  expected: 'supported',
  checks: [
    forAll(fc.record({ gamma: fractions(1, 100, 100), phi: fractions(1, 800, 4) }), ({ gamma, phi }) => {
      const steps = big(1).div(big(gamma));
      return [
        atLeast('steps from green to yellow', big(1).div(big(gamma).plus(1).ln()), steps),
        atLeast('the exponent', steps.plus(big(phi)).pow(2).div(big(phi).times(2)), steps),
      ];
    }),
  ],
};
