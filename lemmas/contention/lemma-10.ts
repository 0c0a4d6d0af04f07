import type { Claim } from '../../properties/language.ts';
import { define, type Fold, have, induction, proof, type Statement, sums } from '../../src/evidence/proof/old.ts';
import { oneExponentProof } from '../arguments/one-exponent.ts';
import * as evidence from './lemma-10.evidence.ts';

export const oneExponent: Claim = {
  id: 'lemma-10',
  role: 'step',
  place: 'Lemma 10',
  statement:
    "One exponent φ bounds both a sector's mean fall and its rise. Given at most one sender in the sector, some φ " +
    'in [0, 1] has E[p′_S] ≤ (1+γ)^(−φ)·p_S and p′_S ≤ (1+γ)^(2φ)·p_S.',
  reading:
    'p_S is the sum of the sending probabilities in a crowded sector, and p′_S is that sum one round later. φ is ' +
    "taken as small as the second inequality allows. Our proof does without the paper's equation (2). The paper " +
    'takes γ to be small, and from about 0.28 the lemma fails.',
  expected: 'verified',
  restsOn: ['lemma-9.case-1', 'lemma-9.case-2', 'lemma-10.equation-2'],
  tests: 'rules',
  checks: [
    oneExponentProof('Take the φ with (1+γ)^(2φ) = most/p_S', evidence.withOneExponent),
    ...evidence.oneExponent,
  ],
};

/** Of any number of a, with weights x that sum to 1. */
function ofMeans(range: string, shows: string): Statement & { fold: Fold } {
  const totals = sums({ W: 'x', A: 'a·x', B: 'a²·x', C: 'x/a' });
  return {
    fold: { over: 'the terms', each: ['a', 'x'], given: [range, 'x > 0'], totals },
    given: ['W = 1'],
    shows: [shows],
  };
}

const FIRST = ofMeans('a > 0', 'A² ≤ B');
const PRINTED_SECOND = ofMeans('a > 0', 'A·C ≤ 1');
const SECOND = ofMeans('a > 0', 'A·C ≥ 1');
const SQUARED = ofMeans('1 ≤ a ≤ 1.25', 'C²·B ≤ 1');
const CUBED = ofMeans('1 ≤ a ≤ 1.25', 'C³·B ≤ 1');

export const firstClaim: Claim = {
  id: 'lemma-10.claim-1',
  role: 'step',
  place: 'Proof of Lemma 10, first claim',
  statement: '(Σ a_i·x_i)² ≤ Σ a_i²·x_i.',
  reading: 'The a_i are any number of positive values, and the weights x_i sum to 1.',
  expected: 'verified',
  checks: [
    proof(FIRST, [define({ t: 'A' }), induction(FIRST.fold, [['B − 2t·A + t²·W ≥ 0', { since: ['x·(a − t)²'] }]])], {
      via: 't W',
    }),
    ...evidence.firstClaim(FIRST),
  ],
};

export const secondClaim: Claim = {
  id: 'lemma-10.claim-2',
  role: 'step',
  place: 'Proof of Lemma 10, second claim',
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≤ 1.',
  reading: 'The a_i are positive, and the weights x_i sum to 1. The Cauchy-Schwarz inequality says the opposite.',
  expected: 'refuted',
  repair: 'lemma-10.claim-2.repaired',
  checks: evidence.secondClaim(PRINTED_SECOND),
};

export const secondClaimRepaired: Claim = {
  id: 'lemma-10.claim-2.repaired',
  role: 'repair',
  place: 'Proof of Lemma 10, second claim',
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≥ 1.',
  reading:
    'The a_i are any number of positive values, and the weights x_i sum to 1. This way round it is of no use to the ' +
    'proof, which needs the repair of equation (2) instead.',
  expected: 'verified',
  checks: [
    proof(
      SECOND,
      [
        define({ t: 'A' }),
        induction(SECOND.fold, [
          ['A > 0 ∨ A = W = 0', { since: ['a·x'] }],
          ['t²·C − 2t·W + A ≥ 0', { since: ['x·(1/a)·(t − a)²', '(a·(1/a) − 1)·x·(a − 2t)'] }],
        ]),
      ],
      { since: ['A·(1 − A·C)'], via: 't W' },
    ),
    ...evidence.secondClaimRepaired(SECOND),
  ],
};

export const printedEquation: Claim = {
  id: 'lemma-10.equation-2',
  role: 'step',
  place: 'Proof of Lemma 10, equation (2)',
  statement: '(Σ x_i/a_i)² (Σ a_i²·x_i) ≤ 1.',
  reading:
    'The weights x_i sum to 1. As in the proof, there are three a_i, of which one is 1 and the others are a little ' +
    'above it.',
  expected: 'refuted',
  restsOn: ['lemma-10.claim-1', 'lemma-10.claim-2'],
  repair: 'lemma-10.equation-2.repaired',
  checks: evidence.printedEquation(SQUARED),
};

export const repairedEquation: Claim = {
  id: 'lemma-10.equation-2.repaired',
  role: 'repair',
  place: 'Proof of Lemma 10, equation (2)',
  statement: '(Σ x_i/a_i)³ (Σ a_i²·x_i) ≤ 1.',
  reading:
    'The weights x_i sum to 1, and each a_i is 1 or a little above it. This proves Lemma 10 with 3φ in place of 2φ, ' +
    'which changes only constants.',
  expected: 'verified',
  checks: [
    proof(
      CUBED,
      [
        induction(
          CUBED.fold,
          [
            ['C ≥ 0', { since: ['x·(1/a)'] }],
            ['3C + B ≤ 4W', { since: ['x·(4 − 3/a − a²)'] }],
          ],
          have('3/a + a² ≤ 4', {
            since: ['1/a·(a − 1)·(3 − a − a²)', '(a·(1/a) − 1)·(4 − a²)', '(1.25 − a)·(a + 2.25)'],
          }),
        ),
      ],
      { since: ['C·C·C·(4 − 3C − B)', '(C − 1)²·(3C² + 2C + 1)'], via: 'W' },
    ),
    ...evidence.repairedEquation(CUBED),
  ],
};
