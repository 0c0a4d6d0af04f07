import { type Fold, induction, type Step, sums } from '../../src/evidence/proof/old.ts';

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
