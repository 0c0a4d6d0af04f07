import type { Claim } from '../../properties/language.ts';
import { type Fold, induction, proof, type Statement, type Step, sums } from '../../src/evidence/proof/old.ts';
import * as evidence from './lemma-1.evidence.ts';

/** q₀ and q₁ of a listener, and the contention around it, which is given this name. */
export function neighbours(p: string): Fold {
  return {
    over: 'the nodes that may send, each with a chance x',
    each: ['x'],
    given: ['0 ≤ x ≤ p̂'],
    totals: { 'q₀': ['1', 'q₀·(1 − x)'], 'q₁': ['0', 'q₁·(1 − x) + q₀·x'], ...sums({ [p]: 'x' }) },
  };
}

export function byLemma1(p: string): Step {
  return induction(neighbours(p), [
    ['q₀ > 0', { since: ['q₀·(1 − x)'], via: 'p̂' }],
    [`${p} ≥ 0 ∧ q₁ ≥ 0 ∧ q₀ + q₁ ≤ 1`, { since: ['q₁·x', 'q₀·x', 'q₁·(1 − x)'], via: 'p̂' }],
    [`q₀·${p} ≤ q₁`, { since: [`(1 − x)·(q₁ − q₀·${p})`, 'q₀·x²'], via: 'p̂' }],
    [`q₁·(1 − p̂) ≤ q₀·${p}`, { since: [`(1 − x)·(q₀·${p} − q₁·(1 − p̂))`, 'q₀·x·(p̂ − x)'] }],
  ]);
}

const LEMMA: Statement = { fold: neighbours('p'), given: ['0 < p̂ < 1'], shows: ['q₀·p ≤ q₁ ≤ q₀·p/(1 − p̂)'] };

export const idleVersusSuccess: Claim = {
  id: 'lemma-1',
  role: 'step',
  place: 'Lemma 1',
  statement: 'q₀·p ≤ q₁ ≤ q₀·p/(1 − p̂) for the chances of no sender and of one.',
  reading:
    'Each neighbour of a listener sends with a probability of at most p̂, and p is the sum of these. q₀ is the ' +
    'chance that none sends, and q₁ that exactly one does. The formulas for both are also compared with the channel ' +
    'itself.',
  expected: 'verified',
  checks: [
    proof(LEMMA, [byLemma1('p')], { since: ['1/(1 − p̂)·(q₀·p − q₁·(1 − p̂))', '((1 − p̂)·(1/(1 − p̂)) − 1)·q₁'] }),
    ...evidence.idleVersusSuccess(LEMMA),
  ],
};
