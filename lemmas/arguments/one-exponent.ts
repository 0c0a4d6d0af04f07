// Why one exponent bounds both the mean fall of a sector and its rise, given at most one sender in it.

import type { Check, Inequality } from '../../properties/language.ts';
import { byHand, define, have, induction, proof, sums } from '../../src/evidence/proof/old.ts';
import { inCliqueAfter, type OneRound } from '../contention/one-round.ts';
import { byLemma1 } from '../protocol/lemma-1.ts';
import { A_NODE_BY_CLASS } from './three-facts.ts';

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
