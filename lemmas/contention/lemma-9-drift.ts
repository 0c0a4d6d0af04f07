// The steps in the proof of Lemma 9 that speak of one round of the protocol.

import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CLIQUE } from '../arguments/drift.ts';
import { byClass, CLASSES, CROWDED_SECTOR, loneSender, QUIET_ROUND, riseAndFall } from '../arguments/one-exponent.ts';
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

const EXPECTATION: Lemma = {
  where: {
    ...CLASSES,
    'q₂(S, t, Z)': ['Pr_(t, Z)[senders(S, t) ≥ 2]', 'the chance that two or more nodes of S send'],
    printed: [
      'q₀(S, t, S)·((1 + γ)·p₀ + p₁/(1 + γ) + p₂) + q₁(S, t, S)·(p₀/(1 + γ) + p₁ + p₂) + q₂(S, t, S)·(p₀ + p₁ + p₂)',
      "the paper's formula",
    ],
  },
  given: ['0 < γ', '0 < p̂ < 1', CLIQUE],
  shows: ['E_(t, S)[p_S′] ≤ printed + γ/(1 + γ)·(q₀(S, t, S)·squares)'],
  proof({ say, use, expecting, conclude }) {
    say('The sector has no sender, one, or more, and each case has its bound.');
    const cases = expecting('E_(t, S)[p_S′] ≤ printed + γ/(1 + γ)·E_(t, S)[[senders(S, t) = 1]·spared]', use(byClass));
    conclude(cases, use(loneSender));
  },
};

export const expectationRepaired: Claim = {
  id: 'lemma-9.expectation.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9',
  statement: 'With a term for the lone sender, the formula bounds E[p′_S]. The term is q₀(S)·γ/(1+γ)·Σ p_v²/(1 − p_v).',
  reading:
    'q₀(S) is the chance that no node of the sector sends. The mean is given the jamming and the senders outside the ' +
    'sector. The sum is over the unjammed nodes that have none of those in range, so the term shrinks with their ' +
    'share of the contention, p_S⁽⁰⁾.',
  expected: 'verified',
  tests: 'rules',
  checks: [proof(EXPECTATION, { otherwise: evidence.meanInClique }), ...evidence.expectationRepaired],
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

const INCREMENT: Lemma = {
  where: {
    ...QUIET_ROUND,
    'q(x)': ['ln(x)/ln(1 + γ)', 'the logarithm to the base 1 + γ'],
    φ: ['q(p_S) − q(mean)', 'the largest exponent with mean ≤ (1 + γ)^(−φ)·p_S'],
    growth: ['q(p_S′) − q(p_S) + φ', 'what q′ gains in the round'],
  },
  given: CROWDED_SECTOR,
  shows: ['p_S ≥ 5 ⇒ growth ≤ 3φ'],
  proof({ say, fromCode, have, use, law, summing, expecting, conclude }) {
    const bounds = use(riseAndFall);
    say('The logarithms exist, since a round cuts each p at most once.');
    const kept = summing('v', 'p_S ≤ (1 + γ)·p_S′', fromCode('p(v, t) ≤ (1 + γ)·p(v, t + 1)'));
    const next = have('p_S ≥ 5 ⇒ p_S′ ≥ 1', kept);
    const total = expecting('p_S ≥ 5 ⇒ E_(t, S)[[quiet]·p_S′] ≥ Pr_(t, S)[quiet]', next);
    const positive = have('p_S ≥ 5 ⇒ mean > 0', 'mean', total, have('Pr_(t, S)[quiet] > 0', bounds));

    say('The rise is at most twice the mean fall, and ln(x) ≤ x − 1 carries this over to the logarithms.');
    const shares = have('p_S ≥ 5 ⇒ p_S′/p_S + 2(mean/p_S) ≤ 3', have('p_S ≥ 5 ⇒ p_S′ + 2mean ≤ 3p_S', bounds));
    const logs = have(
      'p_S ≥ 5 ⇒ ln(p_S′) + 2ln(mean) ≤ 3ln(p_S)',
      shares,
      next,
      positive,
      law('logOfQuotient', ['p_S′', 'p_S']),
      law('logOfQuotient', ['mean', 'p_S']),
    );
    conclude('growth φ q', logs);
  },
};

export const incrementStepRepaired: Claim = {
  id: 'lemma-9.increment-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 9',
  statement: 'q′ grows by at most 3φ in a round.',
  reading:
    'φ is as large as the mean fall of the contention allows. As in Lemma 10, p_S ≥ 5, γ ≤ 0.2 and p̂ ≤ 1/24. With ' +
    'the repair of equation (2) it is 4φ, which costs the proof a factor of 16 in its exponent. A smaller γ makes up ' +
    'for that.',
  expected: 'verified',
  restsOn: ['lemma-10'],
  tests: 'rules',
  checks: [proof(INCREMENT, { otherwise: evidence.growthInClique }), ...evidence.incrementStepRepaired],
};
