// Why a crowd amid five cliques of 12 sinks for as long as nobody is jammed.
//
// A node's depth ℓ is log(p̂/p)/log(1+γ). A clique of 12 is idle more often than not, so its nodes stay shallow, and the
// five together have a contention near 5/2. The crowd then receives more often than it senses an idle channel. To cover
// the rounds in which the cliques are deep, a node of the crowd is charged for their depths:
//
//     Y = ℓ − ¼·Σ g(ℓ_h),  where g(ℓ) is γℓ²/2 up to ℓ = 1/γ, and rises with slope 1 from there.
import type { Claim } from '../../properties/language.ts';
import { byHand, define, fromTheCode, given, have, induction, proof, sums } from '../../src/evidence/proof/old.ts';
import { FACTS } from '../arguments/three-facts.ts';
import * as evidence from './theorem-3-sinking.evidence.ts';

/** γ·g, of γℓ. */
const charge = (x: string): string => `(${x} ≤ 1 ? ${x}·${x}/2 : ${x} − 1/2)`;

const driftProof = proof(
  {
    legend: 'x is γ times the depth of a node in a clique. drift is the expected change of Y in one unjammed round.',
    given: ['0 < γ ≤ 1/100', 'p̂ = 1/24'],
    shows: ['drift ≥ 1/25'],
  },
  [
    induction(
      {
        over: 'the nodes of the cliques, each of which senses an idle channel with a chance i',
        each: ['i', 'x', 'u'],
        given: ['x ≥ 0'],
        totals: sums({ k: '1', X: 'p', U: 'u' }),
      },
      [
        ['X ≤ k/24', { via: 'p̂' }],
        ['U ≤ 4.5(X − k/24) + k·γ/2', { via: 'p̂ s' }],
      ],
      fromTheCode(
        ...FACTS,
        'p_idle ≥ min(p̂, (1 + γ)·p)',
        ...['received', 'busy', 'sent'].map((seen) => `(1 + γ)·p_${seen} ≥ p`),
      ),
      define({ s: 'min(x, 1)', h: charge('x') }),
      define({ fall: `(x ≤ γ ? 0 : ${charge('(x − γ)')}) − h`, rise: `${charge('(x + γ)')} − h` }),
      have('γ·s = (x ≤ 1 ? γ·x : γ)'),
      have('x ≤ 1 ⇒ fall ≤ γ·γ/2 − γ·x', { since: ['(γ − x)·(γ − x)'], via: 'h' }),
      have('x > 1 ⇒ fall ≤ γ·γ/2 − γ', { since: ['(x − 1)·(1 + 2γ − x)', 'γ·γ'], via: 'h' }),
      have('rise ≤ γ·γ/2 + (x ≤ 1 ? γ·x : γ)', { since: ['(x + γ − 1)·(x + γ − 1)', 'γ·γ'], via: 'h' }),
      have('fall ≤ γ·γ/2 − γ·s ∧ rise ≤ γ·γ/2 + γ·s', { via: 'x' }),

      byHand(
        'By those facts an idle round takes γ off x, down to 0, and no other adds more than γ. So for u, the expected change of g',
        'γ·u ≤ i·fall + (1 − i)·rise',
      ),
      byHand(
        'Its own 12 are silent with a chance of at least (23/24)¹², and the crowd with at least 0.99',
        '0.594 ≤ i ≤ 1',
      ),
      byHand("Bernoulli's inequality, for p = p̂(1+γ)^(−x/γ)", 'p ≥ p̂·(1 − s)'),
      have('γ·u ≤ γ·γ/2 − 0.1875γ·s', {
        since: ['i·(γ·γ/2 − γ·s − fall)', '(1 − i)·(γ·γ/2 + γ·s − rise)', '(i − 0.594)·γ·s', 'γ·s'],
        via: 'x',
      }),
      have('u ≤ γ/2 − 0.1875s', { since: ['γ·(u − γ/2 + 0.1875s)'] }),
      have('p ≥ (1 − s)/24', { since: ['(p̂ − 1/24)·(1 − s)'] }),
    ),
    given('k = 60'),
    byHand(
      'A node of the crowd senses an idle channel with a chance a of at least 0.99·(23/24)⁶⁰, and by Lemma 1 receives with a chance b',
      '0.077 ≤ a ≤ 1 ∧ b ≥ a·X',
    ),
    byHand(
      'A reception deepens it by 1, an idle round lifts it by at most 1, and nothing else lifts it',
      'drift ≥ b − a − U/4',
    ),
  ],
  { since: ['(1 − a)·(5/2 − X)', '(k − 60)·γ'], via: 'k γ b U' },
);

export const crowdSinks: Claim = {
  id: 'theorem-3.sinking',
  role: 'beyond',
  place: 'Our argument against Theorem 3 for late intervals',
  statement:
    'A sleeping crowd amid five cliques of 12 sinks at a steady rate. While nobody is jammed, its potential Y gains ' +
    'at least 1/25 a round, in expectation.',
  reading:
    'A crowd sleeps while it hardly sends, and sinks when its nodes lower their sending probabilities further. Y is ' +
    "a node's number of cuts below p̂, less a charge for those of the cliques' nodes. This holds for a small γ, " +
    'whatever the states of the cliques.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  tests: 'rules',
  descriptive: true,
  checks: [driftProof, ...evidence.crowdSinks],
};
