// All that the solver is told of quotients, roots, powers and logarithms. Each law carries its own side conditions,
// so the solver must establish them before it can use the law.

export interface Law {
  /** Absent for a mere definition, which no proof lists as assumed. */
  readonly name?: string;
  readonly says: string;
  /** It is told unasked, of all terms of these shapes. */
  readonly of?: readonly string[];
}

const POWERS = 'A law of powers';
const LOGARITHMS = 'A law of logarithms';
const EXPONENTIALS = 'A law of exponentials';

const is32Bits = (op: string): string => `−2147483648 ≤ ${op}(x, y) < 2147483648`;

export const LAWS = {
  quotient: { of: ['1/x'], says: '(x ≠ 0 ⇒ x·(1/x) = 1) ∧ (x > 0 ⇒ 1/x > 0)' },
  product: { of: ['x·y'], says: '(x ≥ 0 ∧ y ≥ 0 ⇒ x·y ≥ 0) ∧ (x > 0 ∧ y > 0 ⇒ x·y > 0)' },
  root: { of: ['√x'], says: 'x ≥ 0 ⇒ √x ≥ 0 ∧ √x·√x = x' },
  floor: { of: ['floor(x)'], says: 'floor(x) ≤ x < floor(x) + 1' },
  ceiling: { of: ['ceil(x)'], says: 'ceil(x) − 1 < x ≤ ceil(x)' },
  remainder: {
    of: ['remainder(x, y)'],
    says: 'y > 0 ⇒ −y < remainder(x, y) < y ∧ min(x, 0) ≤ remainder(x, y) ≤ max(x, 0)',
  },
  mask: {
    of: ['bitsOfBoth(x, y)'],
    says: `${is32Bits('bitsOfBoth')} ∧ (0 ≤ y < 2147483648 ⇒ 0 ≤ bitsOfBoth(x, y) ≤ y)`,
  },
  ...Object.fromEntries(
    ['bitsOfEither', 'bitsOfOne', 'shiftedLeft', 'shiftedRight'].map((op) => [
      op,
      { of: [`${op}(x, y)`], says: is32Bits(op) },
    ]),
  ),
  power: {
    name: POWERS,
    of: ['b^s'],
    says: '(b > 0 ⇒ b^s > 0) ∧ (b = 1 ⇒ b^s = 1) ∧ (b = 0 ∧ s > 0 ⇒ b^s = 0) ∧ (b > 1 ⇒ (s > 0 ⇔ b^s > 1) ∧ (s < 0 ⇔ b^s < 1))',
  },
  bases: { name: POWERS, of: ['a^s', 'b^s'], says: 'a ≥ 0 ∧ b ≥ 0 ∧ s > 0 ⇒ (a ≤ b ⇔ a^s ≤ b^s)' },
  exponentials: { name: EXPONENTIALS, of: ['exp(s)', 'exp(t)'], says: 's ≤ t ⇔ exp(s) ≤ exp(t)' },
  logarithms: { name: LOGARITHMS, of: ['ln(x)', 'ln(y)'], says: 'x > 0 ∧ y > 0 ⇒ (x ≤ y ⇔ ln(x) ≤ ln(y))' },
  powers: {
    name: POWERS,
    of: ['b^s', 'b^t'],
    says: 'b > 1 ⇒ (s ≤ t ⇔ b^s ≤ b^t) ∧ (s + 1 ≤ t ⇔ b·b^s ≤ b^t) ∧ (s + 1 ≥ t ⇔ b·b^s ≥ b^t)',
  },
  exponential: { name: EXPONENTIALS, of: ['exp(t)'], says: 'exp(t) > 0 ∧ exp(t) ≥ 1 + t ∧ (t ≤ 0 ⇒ exp(t) ≤ 1)' },
  logarithm: {
    name: LOGARITHMS,
    of: ['ln(x)'],
    says: 'x > 0 ⇒ ln(x) ≤ x − 1 ∧ (x > 1 ⇔ ln(x) > 0) ∧ (x < 1 ⇔ ln(x) < 0)',
  },

  risingPower: { name: POWERS, says: '0 ≤ a ≤ b ∧ t > 0 ⇒ 0 ≤ a^t ≤ b^t' },
  powerOfInverse: { name: POWERS, says: 'b > 0 ⇒ (1/b)^t·b^t = 1' },
  powerOfLog: { name: POWERS, says: 'b > 1 ∧ x > 0 ∧ t·ln(b) = ln(x) ⇒ b^t = x' },
  powerOfSum: { name: POWERS, says: 'b > 0 ∧ x = s + t ⇒ b^x = b^s·b^t' },
  powerOfOne: { name: POWERS, says: '1^t = 1' },
  powerByExp: { name: POWERS, says: 'b > 0 ∧ s = t·ln(b) ⇒ b^t = exp(s)' },
  expOfSum: { name: EXPONENTIALS, says: 'x ≥ s + t ⇒ exp(x) ≥ exp(s)·exp(t)' },
  risingExp: { name: EXPONENTIALS, says: 's ≤ t ⇒ exp(s) ≤ exp(t)' },
  expOfLog: { name: LOGARITHMS, says: 'x > 0 ∧ t ≥ ln(x) ⇒ exp(t) ≥ x' },
  risingLog: { name: LOGARITHMS, says: '0 < x ≤ y ⇒ ln(x) ≤ ln(y)' },
  logOfProduct: { name: LOGARITHMS, says: 'x > 0 ∧ y > 0 ∧ z = x·y ⇒ ln(z) = ln(x) + ln(y)' },
  logOfPower: { name: LOGARITHMS, says: 'b > 0 ⇒ ln(b^t) = t·ln(b)' },
  logSeries: { name: LOGARITHMS, says: 'x ≥ 0 ⇒ ln(1 + x) ≥ x − x²/2' },
} as const satisfies Record<string, Law>;

export const cite = ({ name, says }: Law): string => `${name}: ${says}.`;
