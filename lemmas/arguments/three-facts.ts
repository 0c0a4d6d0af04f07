// What the arguments about contention take from the code.
import { fromTheCode, type Step } from '../../src/evidence/proof/old.ts';

/** All that the lemmas on contention need of a protocol. */
const FACTS: readonly string[] = [
  'p_idle ≤ (1 + γ)·p',
  '(1 + γ)·p_received ≤ p',
  'p_busy ≤ p ∧ p_sent ≤ p',
  '0 < p ≤ p̂ ∧ p_idle ≥ 0 ∧ p_received ≥ 0 ∧ p_busy ≥ 0 ∧ p_sent ≥ 0',
];

export const THREE_FACTS: Step = fromTheCode(...FACTS);
