// The steps in the proof of Lemma 9 that are plain calculus.
import { type Claim, type Lemma, proof, type Statement } from '../../properties/language.ts';
import * as evidence from './lemma-9-inequalities.evidence.ts';

const forUnitSquare = (...shows: string[]): Statement => ({ given: ['0 < x ≤ 1', '0 < γ ≤ 1'], shows });

const CASE_1: Lemma = {
  given: ['0 < γ ≤ 0.633'],
  shows: ['((1 + γ)² + 5)² ≤ 36(1 + γ)'],
  proof({ say, have, conclude }) {
    say('The right side less the left is γ·(12 − 16γ − 4γ² − γ³).');
    const square = have('γ² ≤ 0.633²');
    conclude(have('γ·(12 − 16γ − 4γ² − γ³) ≥ 0', have('16γ + 4γ² + γ³ ≤ 12', square)));
  },
};

const PRINTED_TAYLOR = forUnitSquare('1 − x·ln(1 + γ)/2 ≥ 1 − x·(1 − γ/2)·γ/2');

const TAYLOR: Lemma = {
  title: 'The Taylor step',
  says: 'ln(1 + γ) is at most γ, and 1 + γ is at most 2.',
  ...forUnitSquare('1 − x·ln(1 + γ)/2 ≥ 1 − x·γ/2 ≥ 1 − x·γ/(1 + γ)'),
  proof: ({ have, conclude }) => conclude(have('ln(1 + γ) ≤ γ'), have('γ/(1 + γ) ≥ γ/2', have('1/(1 + γ) ≥ 1/2'))),
};

const CASE_2: Lemma = {
  ...forUnitSquare('1 − x·γ/(1 + γ) ≤ (1 + γ)^(−x/2)', '1 − x·γ/(1 + γ) ≤ 1 − x·(1 − γ/2)·γ/2'),
  proof({ have, use, law, conclude }) {
    const tangent = have('(1 + γ)^(−x/2) ≥ 1 − x·ln(1 + γ)/2', law('powerByExp', ['1 + γ', '−x/2']));
    conclude(use(TAYLOR), tangent, have('x·γ² ≥ 0'));
  },
};

const EXPONENT: Lemma = {
  given: ['0 < γ', '0 < φ'],
  shows: ['1/ln(1 + γ) ≥ 1/γ', '(1/γ + φ)²/(2φ) ≥ 1/γ'],
  proof({ have, conclude }) {
    const steps = have('1/ln(1 + γ) ≥ 1/γ', have('γ/ln(1 + γ) ≥ 1'));
    const square = have('(1/γ + φ)²/(2φ) ≥ 2φ·(1/γ)/(2φ)', have('(1/γ + φ)² ≥ 2φ·(1/γ)'));
    conclude(steps, square, have('2φ·(1/γ)/(2φ) = 1/γ'));
  },
};

export const caseOne: Claim = {
  id: 'lemma-9.case-1',
  role: 'step',
  place: 'Proof of Lemma 9, Case 1',
  statement: '(1+γ)/6 + 5/(6(1+γ)) ≤ (1+γ)^(−1/2).',
  reading:
    'Both sides are multiplied by 6(1+γ) and squared. It fails from γ = 0.634, but the paper takes γ to be small.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  checks: [proof(CASE_1), ...evidence.caseOne(CASE_1)],
};

export const caseTwo: Claim = {
  id: 'lemma-9.case-2',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − xγ/(1+γ) is at most (1+γ)^(−x/2) and 1 − x(1 − γ/2)γ/2.',
  reading:
    'x is the chance that no node of the sector sends, given that at most one does, and γ is the step by which a ' +
    'node changes its sending probability.',
  expected: 'verified',
  restsOn: ['lemma-9.taylor-step'],
  checks: [proof(CASE_2), ...evidence.caseTwo(CASE_2)],
};

export const taylorStep: Claim = {
  id: 'lemma-9.taylor-step',
  role: 'step',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − x(1 − γ/2)γ/2.',
  reading: 'The step needs (1 − γ/2)γ to be above ln(1+γ), and it is below.',
  expected: 'refuted',
  repair: 'lemma-9.taylor-step.repaired',
  checks: evidence.taylorStep(PRINTED_TAYLOR),
};

export const taylorStepRepaired: Claim = {
  id: 'lemma-9.taylor-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9, Case 2',
  statement: '1 − x·ln(1+γ)/2 ≥ 1 − xγ/2 ≥ 1 − xγ/(1+γ).',
  reading: 'This weaker chain is all that Case 2 needs.',
  expected: 'verified',
  checks: [proof(TAYLOR), ...evidence.taylorStepRepaired(TAYLOR)],
};

export const exponent: Claim = {
  id: 'lemma-9.exponent',
  role: 'step',
  place: 'Proof of Lemma 9, after Fact 4',
  statement:
    "The exponent that Azuma's inequality gets is at least 1/γ. From green to yellow takes 1/γ steps of 1 + γ, and " +
    '(1/γ + φ)²/(2φ) ≥ 1/γ.',
  reading:
    "Green and yellow are two levels of a sector's contention, a factor of e apart. The steps are counted from the " +
    'last green round.',
  expected: 'verified',
  checks: [proof(EXPONENT), ...evidence.exponent(EXPONENT)],
};
