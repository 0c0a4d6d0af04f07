// What the protocol's own functions say of one node, whatever it observes. Every later proof rests on these facts alone.
import type { Definitions, Lemma } from '../../properties/language.ts';

/** The paper's ranges. */
export const PARAMETERS = ['0 < γ ≤ 1', '0 < p̂ ≤ 1/24'];

export const LEVEL: Definitions = {
  'level(v, t)': ['(ln(p̂) − ln(p(v, t)))/ln(1 + γ)', 'how many factors of 1 + γ the chance p is below p̂'],
};

export const WINDOW: Definitions = {
  τ: ['min(cap, 1 + √(2H))', 'a bound on every T_v in the first H rounds'],
  'left(v, t)': [
    'T(v, t) − c(v, t) + 1 + (useful(v, t) ? T(v, t) : 0)',
    'the rounds with nothing useful that would bring the next cut of p',
  ],
};

export const inRange: Lemma = {
  title: 'The range of p',
  says: 'A node sends with a chance above 0 and at most p̂.',
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['0 < p(v, t) ≤ p̂'],
  proof: ({ fromCode }) => fromCode('0 < p(v, t) ≤ p̂'),
};

export const backsOff: Lemma = {
  title: 'How p moves',
  says: 'Only an idle round raises p, by a factor of at most 1 + γ, and a message cuts it by at least that factor.',
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: [
    'p(v, t + 1) ≤ (1 + γ)·p(v, t)',
    '¬idle(v, t) ⇒ p(v, t + 1) ≤ p(v, t)',
    'received(v, t) ⇒ (1 + γ)·p(v, t + 1) ≤ p(v, t)',
  ],
  proof: ({ shows, fromCode, conclude }) => conclude(...shows.map(fromCode)),
};

export const timesOut: Lemma = {
  title: 'Time counts toward a cut',
  says: 'A round that is neither idle nor brings a message either cuts p, or brings the next cut one round nearer.',
  where: WINDOW,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: [
    '1 ≤ left(v, t) ≤ 2T(v, t)',
    '¬idle(v, t) ∧ ¬received(v, t) ⇒ left(v, t + 1) ≤ left(v, t) − 1 ∨ (1 + γ)·p(v, t + 1) ≤ p(v, t) ∧ left(v, t + 1) ≤ T(v, t + 1)',
  ],
  proof: ({ shows, fromCode, conclude }) => conclude(...shows.map(fromCode)),
};

export const thresholdBound: Lemma = {
  title: 'A bound on T_v',
  says: 'T_v stays under its cap, and takes k·(k − 1)/2 rounds to reach k.',
  where: WINDOW,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['t ≤ H ⇒ 1 ≤ T(v, t) ≤ τ'],
  proof({ known, fromCode, have, induction, conclude }) {
    const range = known(fromCode('1 ≤ T(v, t) ≤ cap ∧ 1 ≤ c(v, t)'));
    const first = fromCode('T(v, 0) = 1 ∧ c(v, 0) = 1');
    const waits = fromCode(
      'T(v, t + 1) > T(v, t) ? T(v, t + 1) = T(v, t) + 1 ∧ c(v, t) ≥ T(v, t) ∧ c(v, t + 1) = 1 : c(v, t + 1) ≤ c(v, t) + 1',
    );
    const slow = induction('t', 'T(v, t)·(T(v, t) − 1) + 2(c(v, t) − 1) ≤ 2t', first, waits, range);
    conclude('τ', range, have('t ≤ H ⇒ (T(v, t) − 1)² ≤ 2H', slow, range));
  },
};

export const levels: Lemma = {
  title: 'Levels',
  says: 'A factor of 1 + γ in p is a step of 1 in the level.',
  where: { 'ℓ(x)': '(ln(p̂) − ln(x))/ln(1 + γ)' },
  given: ['0 < γ'],
  shows: [
    'x > 0 ∧ y > 0 ⇒ (y ≤ x ⇔ ℓ(y) ≥ ℓ(x)) ∧ (y ≤ (1 + γ)·x ⇔ ℓ(y) ≥ ℓ(x) − 1) ∧ ((1 + γ)·x ≤ y ⇔ ℓ(y) ≤ ℓ(x) − 1)',
  ],
  proof({ have, law, conclude }) {
    const gap = have('(ℓ(x) − ℓ(y))·ln(1 + γ) = ln(y) − ln(x)', 'ℓ');
    conclude(gap, law('logOfProduct', ['1 + γ', 'x']));
  },
};

export const capIsLarge: Lemma = {
  title: 'The cap',
  says: 'The cap of the code is 2^(1/(4γ)) rounded down, to within rounding in the ninth digit.',
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['0.99999999·2^(1/(4γ)) − 1 < cap ≤ 1.00000001·2^(1/(4γ))', 'cap ≥ 1'],
  proof: ({ shows, fromCode, conclude }) => conclude(...shows.map(fromCode)),
};
