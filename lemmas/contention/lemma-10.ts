import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { big, fraction, total } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost, type Inequality } from '../../src/evidence/inequality.ts';
import {
  byHand,
  define,
  type Fold,
  have,
  induction,
  proof,
  type Statement,
  sampled,
  sums,
} from '../../src/evidence/proof/index.ts';
import { byLemma1 } from '../protocol/lemma-1.ts';
import { A_NODE_BY_CLASS, inCliqueAfter, inEveryRound, ONE_ROUND, type OneRound } from './one-round.ts';

const nodeByNode = induction(
  {
    over: 'the nodes of the sector, given at most one sender in it',
    each: ['outside'],
    given: [],
    totals: sums({ p_S: 'p', mean: 'm', silent: 'none', lone: 'max(one, p_sent)' }),
  },
  ['0 ≤ mean ≤ p_S', '2mean + silent ≤ 3p_S', 'silent ≤ (1 + γ)·p_S', 'lone ≤ p_S'],
  A_NODE_BY_CLASS,
  define(
    { s: 'w·p/(1 − p)', m: 'w·none + s·p_sent + (1 − w − s)·one' },
    'the chance that it is the sender, and its expected p′',
  ),
  have('0 ≤ s ≤ 1/138', { via: 'w p p̂' }),
  have('0 ≤ one ≤ p ∧ 0 ≤ none ≤ (1 + γ)·p ∧ (none ≤ p ∨ (1 + γ)·one ≤ p)', {
    since: ['γ·p', 'γ·p_received'],
    via: 'outside p_idle p_busy',
  }),
  have('m ≥ 0', { since: ['w·none', 's·p_sent', '(1 − w − s)·one'] }),
  have('m ≤ p + w·(none − p) − 114/138·(p − one)', { since: ['s·(p − p_sent)', '(24/138 − w − s)·(p − one)'] }),
  have('(1 + γ)·one ≤ p ⇒ 5/6·γ·p ≤ p − one', { since: ['(1/5 − γ)·(p − one)'] }),
  have('m ≤ p ∧ 2m + none ≤ 3p', { since: ['(1/6 − w)·(none − p)', 'w·(p − none)', 'γ·p'], via: 'one' }),
);

/** `ending` says how the claim follows from the two inequalities. */
export function oneExponentProof(ending: string, compare: (round: OneRound) => Inequality): Check {
  return proof(
    {
      given: ['0 < γ ≤ 0.2', '0 < p̂ ≤ 1/24', 'P ≥ 5'],
      shows: ['mean²·most ≤ p_S³', 'p_S ≤ most ≤ (1 + γ)·p_S'],
    },
    [
      byLemma1('P'),
      define({ w: 'q₀/(q₀ + q₁)' }, 'the chance of no sender, given at most one'),
      have('0 ≤ w ≤ 1/6', { since: ['q₀·(P − 5)', '1/(q₀ + q₁)·(q₁ − 5q₀)', 'q₀·(1/(q₀ + q₁))'] }),
      nodeByNode,
      define({ most: 'max(p_S, max(silent, lone))' }),
      have('2mean + most ≤ 3p_S ∧ p_S ≤ most ≤ (1 + γ)·p_S', { since: ['γ·p_S'], via: 'silent lone' }),
      byHand(`P and p_S are both the sector's contention, mean is E[p′_S], and p′_S never passes most. ${ending}`),
    ],
    { since: ['mean²·(3p_S − 2mean − most)', '(p_S − mean)²·(p_S + 2mean)'], otherwise: inCliqueAfter(compare) },
  );
}

function withOneExponent({ contention, quietMean, quietMost }: OneRound): Inequality {
  const growth = quietMost.gt(contention) ? quietMost.div(contention) : big(1);
  return atMost('E[p′_S]/p_S', quietMean.div(contention), big(1).div(growth.sqrt()));
}

export const oneExponent: Claim = {
  id: 'lemma-10',
  role: 'step',
  place: 'Lemma 10',
  statement:
    'Given at most one sender in the sector, some φ in [0, 1] has E[p′_S] ≤ (1+γ)^(−φ)·p_S and p′_S ≤ (1+γ)^(2φ)·p_S.',
  brief: "One exponent φ bounds both a sector's mean fall and its rise.",
  reading: `Proved for γ ≤ 0.2 and p_S ≥ 5, without the paper's equation (2). ${ONE_ROUND} φ is taken as small as the second inequality allows. The paper takes γ to be small; from about 0.28 the lemma fails.`,
  expected: 'verified',
  restsOn: ['lemma-9.case-1', 'lemma-9.case-2', 'lemma-10.equation-2'],
  tests: 'rules',
  checks: [oneExponentProof('Take the φ with (1+γ)^(2φ) = most/p_S', withOneExponent), inEveryRound(withOneExponent)],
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

function onThree(statement: Statement, values: fc.Arbitrary<string[]>): Check {
  const weight = fc.integer({ min: 1, max: 50 });
  return sampled(
    statement,
    fc.record({ abc: values, weights: fc.tuple(weight, weight, weight) }),
    ({ abc, weights }) => [{}, abc.map((a, i) => ({ a, x: fraction(weights[i]).div(total(weights.map(fraction))) }))],
  );
}

const anyPositive = fc.array(fractions(1, 60, 10), { minLength: 3, maxLength: 3 });
/** As in the proof: a = √(1+γ), b between 1 and that, and c = 1. */
const asInProof = fc.tuple(fractions(100, 125, 100), fractions(100, 125, 100), fractions(1, 1, 1));

const FIRST = ofMeans('a > 0', 'A² ≤ B');
const SECOND = ofMeans('a > 0', 'A·C ≥ 1');
const CUBED = ofMeans('1 ≤ a ≤ 1.25', 'C³·B ≤ 1');

const PLACE = 'Proof of Lemma 10';
const EXACTLY = 'Sampled in exact fractions, for a, b and c up to 6.';

export const firstClaim: Claim = {
  id: 'lemma-10.claim-1',
  role: 'step',
  place: `${PLACE}, first claim`,
  statement: '(Σ a_i·x_i)² ≤ Σ a_i²·x_i.',
  reading: `Proved for any number of terms. ${EXACTLY}`,
  expected: 'verified',
  checks: [
    proof(FIRST, [define({ t: 'A' }), induction(FIRST.fold, [['B − 2t·A + t²·W ≥ 0', { since: ['x·(a − t)²'] }]])], {
      via: 't W',
    }),
    onThree(FIRST, anyPositive),
  ],
};

export const secondClaim: Claim = {
  id: 'lemma-10.claim-2',
  role: 'step',
  place: `${PLACE}, second claim`,
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≤ 1.',
  reading: `${EXACTLY} The Cauchy-Schwarz inequality says the opposite.`,
  expected: 'refuted',
  repair: 'lemma-10.claim-2.repaired',
  checks: [onThree(ofMeans('a > 0', 'A·C ≤ 1'), anyPositive)],
};

export const secondClaimRepaired: Claim = {
  id: 'lemma-10.claim-2.repaired',
  role: 'repair',
  place: `${PLACE}, second claim`,
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≥ 1.',
  reading: `Proved for any number of terms. ${EXACTLY} This way round it is of no use to the proof, which needs the repair of equation (2) instead.`,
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
    onThree(SECOND, anyPositive),
  ],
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
  checks: [onThree(ofMeans('1 ≤ a ≤ 1.25', 'C²·B ≤ 1'), asInProof)],
};

export const repairedEquation: Claim = {
  id: 'lemma-10.equation-2.repaired',
  role: 'repair',
  place: `${PLACE}, equation (2)`,
  statement: '(Σ x_i/a_i)³ (Σ a_i²·x_i) ≤ 1.',
  reading: 'On the same range. It proves Lemma 10 with 3φ in place of 2φ, which changes only constants.',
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
    onThree(CUBED, asInProof),
  ],
};
