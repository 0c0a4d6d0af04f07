// What the arguments about contention take from the code.
import { byHand, define, fromTheCode, inTurn, type Step } from '../../src/evidence/proof/old.ts';

/** All that the lemmas on contention need of a protocol. */
export const FACTS: readonly string[] = [
  'p_idle ≤ (1 + γ)·p',
  '(1 + γ)·p_received ≤ p',
  'p_busy ≤ p ∧ p_sent ≤ p',
  '0 < p ≤ p̂ ∧ p_idle ≥ 0 ∧ p_received ≥ 0 ∧ p_busy ≥ 0 ∧ p_sent ≥ 0',
];

export const THREE_FACTS: Step = fromTheCode(...FACTS);

/** A node of the sector that hears 0 or 1 senders outside it, or is blocked: that counts as 2. */
export const A_NODE_BY_CLASS: Step = inTurn(
  THREE_FACTS,
  byHand(
    "The jamming and the senders outside the sector are independent of the sector's coins, and are taken as given",
    'outside = 0 ∨ outside = 1 ∨ outside = 2',
  ),
  define(
    { none: 'outside = 0 ? p_idle : outside = 1 ? p_received : p_busy', one: 'outside = 0 ? p_received : p_busy' },
    'its p′ if no node of the sector sends, and if one other does',
  ),
);
