import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-2.evidence.ts';

export const upperTail: Claim = {
  id: 'lemma-2.upper',
  role: 'step',
  place: 'Lemma 2, first half',
  statement:
    'The upper Chernoff bound holds if E[∏X_i] ≤ ∏p_i. The premise is of every set of variables, and the bound is ' +
    'on P[X ≥ (1+δ)μ].',
  reading:
    'X is the sum of variables that are 0 or 1 and may depend on each other, and μ is the sum of the p_i. The ' +
    'probability is computed exactly for a few variables, with the tightest p_i that meet the premise.',
  expected: 'supported',
  checks: evidence.upperTail,
};

export const lowerTail: Claim = {
  id: 'lemma-2.lower',
  role: 'step',
  place: 'Lemma 2, second half',
  statement:
    'The lower Chernoff bound holds if E[∏X_i] ≥ ∏p_i. The premise is of every set of variables, and the bound is ' +
    'on P[X ≤ (1−δ)μ].',
  reading:
    'X is the sum of variables that are 0 or 1 and may depend on each other, and μ is the sum of the p_i. This ' +
    'premise admits variables that are all 0 together.',
  expected: 'refuted',
  repair: 'lemma-2.lower.repaired',
  checks: evidence.lowerTail,
};

export const lowerTailRepaired: Claim = {
  id: 'lemma-2.lower.repaired',
  role: 'repair',
  place: 'Lemma 2, second half',
  statement:
    'The lower Chernoff bound holds if E[∏(1 − X_i)] ≤ ∏(1 − p_i). The premise is of every set of variables, and ' +
    'the bound is on P[X ≤ (1−δ)μ].',
  reading:
    'Events that each have probability at least p_i, whatever came before, meet this premise, and those are what ' +
    'the proofs use. The probability is computed exactly for a few variables, with the tightest p_i that meet it.',
  expected: 'supported',
  checks: evidence.lowerTailRepaired,
};
