// The steps in the proof of Lemma 9 that are plain calculus.

import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { have, LAWS, proof, type Statement, sampled, textbook } from '../../src/evidence/proof/index.ts';

const forUnitSquare = (...shows: string[]): Statement => ({ given: ['0 < x ≤ 1', '0 < γ ≤ 1'], shows });

function onUnitSquare(statement: Statement): Check {
  const cases = fc.record({ x: fractions(1, 100, 100), gamma: fractions(1, 100, 100) });
  return sampled(statement, cases, ({ x, gamma }) => [{ x, γ: gamma }]);
}

const CASE_1: Statement = { given: ['0 < γ ≤ 0.633'], shows: ['((1 + γ)² + 5)² ≤ 36(1 + γ)'] };
const CASE_2 = forUnitSquare('1 − x·γ/(1 + γ) ≤ (1 + γ)^(−x/2)', '1 − x·γ/(1 + γ) ≤ 1 − x·(1 − γ/2)·γ/2');
const TAYLOR = forUnitSquare('1 − x·ln(1 + γ)/2 ≥ 1 − x·γ/2 ≥ 1 − x·γ/(1 + γ)');
const EXPONENT: Statement = {
  given: ['0 < γ', '0 < φ'],
  shows: ['1/ln(1 + γ) ≥ 1/γ', '(1/γ + φ)²/(2φ) ≥ 1/γ'],
};

const HALF = have('1/(1 + γ) ≥ 1/2');
const SIGNS = { since: ['x·(γ − ln(1 + γ))', 'x·γ·(1/(1 + γ) − 1/2)', 'x·γ²'] };

export const caseOne: Claim = {
  id: 'lemma-9.case-1',
  role: 'step',
  place: 'Proof of Lemma 9, Case 1',
  statement: '(1+γ)/6 + 5/(6(1+γ)) ≤ (1+γ)^(−1/2).',
  reading:
    'Multiplied by 6(1+γ) and squared, for γ up to 0.633. It fails from 0.634, but the paper takes γ to be small.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  checks: [
    proof(CASE_1, []),
    sampled(CASE_1, fc.record({ gamma: fractions(1, 633, 1000) }), ({ gamma }) => [{ γ: gamma }]),
  ],
};

export const caseTwo: Claim = {
  id: 'lemma-9.case-2',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − xγ/(1+γ) ≤ (1+γ)^(−x/2), and it is also at most 1 − x(1 − γ/2)γ/2.',
  brief: '1 − xγ/(1+γ) ≤ (1+γ)^(−x/2).',
  reading: 'For x and γ in (0, 1].',
  expected: 'verified',
  restsOn: ['lemma-9.taylor-step'],
  checks: [
    proof(CASE_2, [HALF, textbook(LAWS.powerByExp, { b: '1 + γ', t: '−x/2', s: '−x/2·ln(1 + γ)' })], SIGNS),
    onUnitSquare(CASE_2),
  ],
};

export const taylorStep: Claim = {
  id: 'lemma-9.taylor-step',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − x(1 − γ/2)γ/2.',
  reading: 'For x and γ in (0, 1]. (1 − γ/2)γ is below ln(1+γ), not above it.',
  expected: 'refuted',
  repair: 'lemma-9.taylor-step.repaired',
  checks: [onUnitSquare(forUnitSquare('1 − x·ln(1 + γ)/2 ≥ 1 − x·(1 − γ/2)·γ/2'))],
};

export const taylorStepRepaired: Claim = {
  id: 'lemma-9.taylor-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − xγ/2 ≥ 1 − xγ/(1+γ).',
  reading: 'For x and γ in (0, 1]. That is all that Case 2 needs.',
  expected: 'verified',
  checks: [proof(TAYLOR, [HALF], SIGNS), onUnitSquare(TAYLOR)],
};

export const exponent: Claim = {
  id: 'lemma-9.exponent',
  role: 'step',
  place: 'Proof of Lemma 9, after Fact 4',
  statement: 'From green to yellow takes 1/γ steps of 1 + γ, and the exponent (1/γ + φ)²/(2φ) is at least 1/γ.',
  brief: "The exponent that Azuma's inequality gets is at least 1/γ.",
  reading: 'Counting the steps from the last green round. Sampled for γ in (0, 1] and φ up to 200.',
  expected: 'verified',
  checks: [
    proof(EXPONENT, [], {
      since: [
        '1/γ·(1/ln(1 + γ))·(γ − ln(1 + γ))',
        '(γ·(1/γ) − 1)·(1/ln(1 + γ))',
        '(ln(1 + γ)·(1/ln(1 + γ)) − 1)·(1/γ)',
        '1/(2φ)·((1/γ)² + φ²)',
        '(2φ·(1/(2φ)) − 1)·(1/γ)',
      ],
    }),
    sampled(EXPONENT, fc.record({ gamma: fractions(1, 100, 100), phi: fractions(1, 800, 4) }), ({ gamma, phi }) => [
      { γ: gamma, φ: phi },
    ]),
  ],
};
