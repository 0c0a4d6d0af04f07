// The steps in the proof of Lemma 9 that speak of one round of the protocol.

import type { Claim } from '../../properties/language.ts';
import { byHand, define, have, induction, proof, sums } from '../../src/evidence/proof/old.ts';
import { oneExponentProof } from '../arguments/one-exponent.ts';
import { A_NODE_BY_CLASS } from '../arguments/three-facts.ts';
import * as evidence from './lemma-9-drift.evidence.ts';

export const expectation: Claim = {
  id: 'lemma-9.expectation',
  role: 'step',
  place: 'Proof of Lemma 9',
  statement: 'The formula for E[p′_S] is an upper bound.',
  reading:
    'p′_S is the sum of the sending probabilities in a crowded sector after one round, and its mean is computed ' +
    "exactly. The paper's formula has a lone sender lower its own probability with the rest, but a sender receives " +
    'nothing.',
  expected: 'refuted',
  repair: 'lemma-9.expectation.repaired',
  tests: 'rules',
  checks: evidence.expectation,
};

/** The paper's formula with the new term, for these p_S⁽⁰⁾, p_S⁽¹⁾ and p_S⁽²⁾ and this Σ p_v·s_v. */
const formula = (a: string, b: string, c: string, lone: string): string =>
  `q₀·((1 + γ)·${a} + i·${b} + ${c}) + q₁·(i·${a} + ${b} + ${c}) + q₂·(${a} + ${b} + ${c}) + (1 − i)·${lone}`;

const nodeByNode = induction(
  {
    over: 'the nodes of the sector',
    each: ['outside', 's'],
    given: [],
    totals: sums({
      mean: 'm',
      'p₀': 'outside = 0 ? p : 0',
      'p₁': 'outside = 1 ? p : 0',
      'p₂': 'outside = 2 ? p : 0',
      lone: 'outside = 0 ? p·s : 0',
    }),
  },
  [[`mean ≤ ${formula('p₀', 'p₁', 'p₂', 'lone')}`, {}]],
  A_NODE_BY_CLASS,
  byHand(
    'The node sends alone with a chance s = q₀·p/(1 − p), and otherwise sends in a collision',
    '0 ≤ s ≤ q₁',
    '0 ≤ p − s ≤ q₂',
  ),
  define({ m: 'q₀·none + (q₁ − s)·one + p·p_sent + (q₂ − p + s)·p_busy' }, 'its expected p′'),
  define({ most_none: 'outside = 0 ? (1 + γ)·p : outside = 1 ? i·p : p', most_one: 'outside = 0 ? i·p : p' }),
  have('p_received ≤ i·p', { since: ['i·(p − (1 + γ)·p_received)', '((1 + γ)·i − 1)·p_received'] }),
  have('none ≤ most_none ∧ one ≤ most_one', { via: 'outside p p_idle p_received p_busy i γ' }),
  have('m ≤ q₀·most_none + (q₁ − s)·most_one + (q₂ + s)·p', {
    since: ['q₀·(most_none − none)', '(q₁ − s)·(most_one − one)', 'p·(p − p_sent)', '(q₂ − p + s)·(p − p_busy)'],
  }),
  ...[0, 1, 2].map((kind) =>
    have(
      `outside = ${kind} ⇒ m ≤ ${formula(kind === 0 ? 'p' : '0', kind === 1 ? 'p' : '0', kind === 2 ? 'p' : '0', kind === 0 ? 'p·s' : '0')}`,
      { via: 'most_none most_one s' },
    ),
  ),
);

export const expectationRepaired: Claim = {
  id: 'lemma-9.expectation.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9',
  statement: 'With a term for the lone sender, the formula bounds E[p′_S]. The term is q₀(S)·γ/(1+γ)·Σ p_v²/(1 − p_v).',
  reading:
    'q₀(S) is the chance that no node of the sector sends. The sum is over the nodes that have no sender outside ' +
    'the sector in range, so the term shrinks with their share of the contention, p_S⁽⁰⁾.',
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof(
      {
        legend:
          'q₂ is the chance of two senders or more in the sector, and p₀, p₁ and p₂ are p_S⁽⁰⁾, p_S⁽¹⁾ and p_S⁽²⁾.',
        where: { i: '1/(1 + γ)' },
        given: ['0 < γ', 'q₀ ≥ 0', 'q₀ + q₁ + q₂ = 1'],
        shows: [`mean ≤ ${formula('p₀', 'p₁', 'p₂', 'lone')}`],
      },
      [nodeByNode, byHand('The mean of a sum is the sum of the means')],
      { otherwise: evidence.meanInClique },
    ),
    ...evidence.expectationRepaired,
  ],
};

export const incrementStep: Claim = {
  id: 'lemma-9.increment-step',
  role: 'step',
  place: 'Proof of Lemma 9',
  statement: 'q′ grows by at most φ in a round.',
  reading:
    "q is the logarithm of a crowded sector's contention, to the base 1 + γ, and q′ is q plus the sum of the φ of " +
    'Lemma 10 so far. q grows by up to 2φ, and q′ adds φ to that instead of taking it off.',
  expected: 'refuted',
  restsOn: ['lemma-10'],
  repair: 'lemma-9.increment-step.repaired',
  tests: 'rules',
  checks: evidence.incrementStep,
};

export const incrementStepRepaired: Claim = {
  id: 'lemma-9.increment-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9',
  statement: 'q′ grows by at most 3φ in a round.',
  reading:
    'φ is as large as the mean fall of the contention allows, and γ is small, as in Lemma 10. With the repair of ' +
    'equation (2) it is 4φ, which costs the proof a factor of 16 in its exponent. A smaller γ makes up for that.',
  expected: 'verified',
  restsOn: ['lemma-10'],
  tests: 'rules',
  checks: [
    oneExponentProof(
      'With (1+γ)^(−φ) for mean/p_S, taking logarithms shows that q grows by at most 2φ, and so q′ by 3φ',
      evidence.growsByAtMost(3),
    ),
    ...evidence.incrementStepRepaired,
  ],
};
