// The laws that a proof may use, each as a rule: from facts that say what it `needs`, it `gives` a fact.
//
// A law's other names stand for any terms, and `f(`, `g(` and `A(` for any terms with holes. Those that are `fixed` must be the
// same in every run. known(x, t, Z) says that x is settled before the nodes of Z toss their coins of round t.

export const LAW_NAMES = {
  round: "The model's round: the jamming is fixed before the coins, which are independent.",
  expectation: 'Linearity of expectation, and the tower rule.',
  jensen: "Jensen's inequality.",
  ville: "Ville's inequality, which includes Markov's.",
  'union-bound': 'The union bound.',
  powers: "The laws of powers, exp and log, and Bernoulli's inequality.",
  counting: 'Double counting, and the pigeonhole principle.',
  geometry: "The law of cosines, and the fact on winding numbers that Lemma 5's certificate uses.",
} as const;

export type LawId = keyof typeof LAW_NAMES;

export interface Law {
  readonly id: LawId;
  /** Its names, in the order in which a proof gives terms for them. */
  readonly of: string;
  readonly fixed?: string;
  readonly needs?: readonly string[];
  readonly gives: string;
}

const ofPowers = (of: string, gives: string): Law => ({ id: 'powers', of, gives });

export const LAWS = {
  /** A node's coin is independent of all that does not hang on it. */
  coin: {
    id: 'round',
    of: 'x v t Z',
    fixed: 'v t Z',
    needs: ['v ∈ Z ⇒ known(x, t, {u | u = v})'],
    gives: 'v ∈ Z ⇒ E_(t, Z)[x·[sends(v, t)]] = p(v, t)·E_(t, Z)[x]',
  },
  tower: { id: 'expectation', of: 'x s t', fixed: 's t', gives: 's ≤ t ⇒ E_s[E_t[x]] = E_s[x]' },
  meanOfSum: {
    id: 'expectation',
    of: 'f( j k t Z',
    fixed: 'j k t Z',
    gives: 'E_(t, Z)[Σ_(j ≤ i < k) f(i)] = Σ_(j ≤ i < k) E_(t, Z)[f(i)]',
  },
  /** For the convex function x^λ, with weights f. */
  jensen: {
    id: 'jensen',
    of: 'f( g( S λ',
    needs: ['λ ≥ 1', '∀(u ∈ S): f(u) > 0 ∧ g(u) ≥ 0'],
    gives: '(Σ_(u ∈ S) f(u))·((Σ_(u ∈ S) g(u))/(Σ_(u ∈ S) f(u)))^λ ≤ Σ_(u ∈ S) f(u)·(g(u)/f(u))^λ',
  },
  /** f is a supermartingale that is never negative, and its step i is taken in round g(i). */
  ville: {
    id: 'ville',
    of: 'f( j k y g(',
    fixed: 'j k y g(',
    needs: [
      '∀(j ≤ i): g(i) ≤ g(i + 1) ∧ known(f(i), g(i), everyone)',
      '∀(j ≤ i): f(i) ≥ 0',
      '∀(j ≤ i): i + 1 < k ⇒ E_(g(i))[f(i + 1)] ≤ f(i)',
    ],
    gives: 'y·Pr_(g(j))[∃(j ≤ i < k): f(i) ≥ y] ≤ f(j)',
  },
  unionBound: { id: 'union-bound', of: 'A( k t', fixed: 'k t', gives: 'Pr_t[∃(i < k): A(i)] ≤ Σ_(i < k) Pr_t[A(i)]' },

  emptySum: { id: 'counting', of: 'f( j k', gives: 'k ≤ j ⇒ Σ_(j ≤ i < k) f(i) = 0' },
  longerSum: { id: 'counting', of: 'f( j k', gives: 'j ≤ k ⇒ Σ_(j ≤ i < k + 1) f(i) = Σ_(j ≤ i < k) f(i) + f(k)' },
  oneTerm: { id: 'counting', of: 'f( j k', fixed: 'j', gives: '0 ≤ j < k ⇒ Σ_(i < k) [i = j]·f(i) = f(j)' },
  termOfSum: { id: 'counting', of: 'f( j k', needs: ['∀(i < k): f(i) ≥ 0'], gives: 'j < k ⇒ f(j) ≤ Σ_(i < k) f(i)' },
  exchange: {
    id: 'counting',
    of: 'f( j k s t',
    gives: 'Σ_(j ≤ i < k) Σ_(s ≤ m < t) f(i, m) = Σ_(s ≤ m < t) Σ_(j ≤ i < k) f(i, m)',
  },
  pigeonhole: { id: 'counting', of: 'A(', needs: ['∀u ∀w: A(u) ∧ A(w) ⇒ u = w'], gives: 'Σ_u [A(u)] ≤ 1' },

  distance: { id: 'geometry', of: 'u v', gives: 'distance(u, v) = distance(v, u) ≥ 0 ∧ (u = v ⇒ distance(u, v) = 0)' },
  triangle: { id: 'geometry', of: 'u v w', gives: 'distance(u, w) ≤ distance(u, v) + distance(v, w)' },
  /** The cosine of an angle of at most 60° is at least 1/2. */
  cosines: {
    id: 'geometry',
    of: 'v u w',
    gives:
      '0 ≤ bearing(v, u) < 360 ∧ 0 ≤ bearing(v, w) < 360 ∧ (¬(60 < max(bearing(v, u) − bearing(v, w), bearing(v, w) − bearing(v, u)) < 300) ⇒ ' +
      'distance(u, w)² ≤ distance(u, v)² + distance(w, v)² − distance(u, v)·distance(w, v))',
  },

  expOfSum: ofPowers('x y', 'exp(x + y) = exp(x)·exp(y)'),
  expOfLog: ofPowers('x', 'x > 0 ⇒ exp(ln(x)) = x'),
  logOfExp: ofPowers('x', 'ln(exp(x)) = x'),
  logOfProduct: ofPowers('x y', 'x > 0 ∧ y > 0 ⇒ ln(x·y) = ln(x) + ln(y)'),
  logOfQuotient: ofPowers('x y', 'x > 0 ∧ y > 0 ⇒ ln(x/y) = ln(x) − ln(y)'),
  logOfPower: ofPowers('x y', 'x > 0 ⇒ ln(x^y) = y·ln(x)'),
  logSeries: ofPowers('x', 'x ≥ 0 ⇒ ln(1 + x) ≥ x − x²/2'),
  powerByExp: ofPowers('x y', 'x > 0 ⇒ x^y = exp(y·ln(x))'),
  powerOfProduct: ofPowers('x y z', 'x ≥ 0 ∧ y ≥ 0 ∧ z > 0 ⇒ (x·y)^z = x^z·y^z'),
  powerOfSum: ofPowers('x y z', 'x > 0 ⇒ x^(y + z) = x^y·x^z'),
  bernoulli: ofPowers('x y', 'x > −1 ⇒ (0 ≤ y ≤ 1 ? (1 + x)^y ≤ 1 + y·x : (1 + x)^y ≥ 1 + y·x)'),
} as const satisfies Record<string, Law>;
