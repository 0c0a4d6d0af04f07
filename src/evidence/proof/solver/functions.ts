// All that the solver is told, unasked, of quotients, roots, powers and the like: for any terms of these shapes in a question,
// this formula. Each carries its own side conditions, so the solver must establish them before it can use the rest.

const is32Bits = (op: string): string => `−2147483648 ≤ ${op}(x, y) < 2147483648`;

export const KNOWN: readonly (readonly [of: readonly string[], says: string])[] = [
  [['1/x'], '(x ≠ 0 ⇒ x·(1/x) = 1) ∧ (x > 0 ⇒ 1/x > 0)'],
  [['x·y'], '(x ≥ 0 ∧ y ≥ 0 ⇒ x·y ≥ 0) ∧ (x > 0 ∧ y > 0 ⇒ x·y > 0)'],
  [['√x'], 'x ≥ 0 ⇒ √x ≥ 0 ∧ √x·√x = x'],
  [['floor(x)'], 'floor(x) ≤ x < floor(x) + 1'],
  [['ceil(x)'], 'ceil(x) − 1 < x ≤ ceil(x)'],
  [['remainder(x, y)'], 'y > 0 ⇒ −y < remainder(x, y) < y ∧ min(x, 0) ≤ remainder(x, y) ≤ max(x, 0)'],
  [['remainder(x, y)'], '0 ≤ x ≤ y ∧ y > 0 ⇒ remainder(x, y) = (x < y ? x : 0)'],
  [['bitsOfBoth(x, y)'], '0 ≤ y < 2147483648 ⇒ 0 ≤ bitsOfBoth(x, y) ≤ y'],
  ...['bitsOfBoth', 'bitsOfEither', 'bitsOfOne', 'shiftedLeft', 'shiftedRight'].map(
    (op) => [[`${op}(x, y)`], is32Bits(op)] as const,
  ),
  [
    ['b^s'],
    '(b > 0 ⇒ b^s > 0) ∧ (b = 1 ⇒ b^s = 1) ∧ (b = 0 ∧ s > 0 ⇒ b^s = 0) ∧ (b > 1 ⇒ (s > 0 ⇔ b^s > 1) ∧ (s < 0 ⇔ b^s < 1))',
  ],
  [['a^s', 'b^s'], 'a ≥ 0 ∧ b ≥ 0 ∧ s > 0 ⇒ (a ≤ b ⇔ a^s ≤ b^s)'],
  [['b^s', 'b^t'], 'b > 1 ⇒ (s ≤ t ⇔ b^s ≤ b^t) ∧ (s + 1 ≤ t ⇔ b·b^s ≤ b^t) ∧ (s + 1 ≥ t ⇔ b·b^s ≥ b^t)'],
  [['exp(t)'], 'exp(t) > 0 ∧ exp(t) ≥ 1 + t ∧ (t ≤ 0 ⇒ exp(t) ≤ 1)'],
  [['exp(s)', 'exp(t)'], 's ≤ t ⇔ exp(s) ≤ exp(t)'],
  [['ln(x)'], 'x > 0 ⇒ ln(x) ≤ x − 1 ∧ (x > 1 ⇔ ln(x) > 0) ∧ (x < 1 ⇔ ln(x) < 0)'],
  [['ln(x)', 'ln(y)'], 'x > 0 ∧ y > 0 ⇒ (x ≤ y ⇔ ln(x) ≤ ln(y))'],
];
