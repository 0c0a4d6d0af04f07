import { type Claim, type Lemma, proof, type Statement } from '../../properties/language.ts';
import { CROWDED_SECTOR, QUIET_ROUND, riseAndFall } from '../arguments/one-exponent.ts';
import * as evidence from './lemma-10.evidence.ts';

const ONE_EXPONENT: Lemma = {
  where: {
    ...QUIET_ROUND,
    rise: ['γ·p₀/p_S', 'the share by which the contention can rise'],
    φ: ['ln(1 + rise)/(2ln(1 + γ))', 'the exponent'],
  },
  given: CROWDED_SECTOR,
  shows: ['p_S ≥ 5 ⇒ 0 ≤ φ ≤ 1 ∧ mean ≤ (1 + γ)^(−φ)·p_S ∧ p_S′ ≤ (1 + γ)^(2φ)·p_S'],
  proof({ say, have, use, law, conclude }) {
    const bounds = use(riseAndFall);
    const scaled = have('p_S ≥ 5 ⇒ rise·p_S = γ·p₀', 'rise');
    const share = have('p_S ≥ 5 ⇒ 0 ≤ rise ≤ γ', scaled, have('0 ≤ p₀ ≤ p_S', bounds));
    const log = have('2φ·ln(1 + γ) = ln(1 + rise)', 'φ');
    const range = have('p_S ≥ 5 ⇒ 0 ≤ φ ≤ 1', log, share);

    say('φ is chosen so that (1 + γ)^(2φ) is 1 + rise. Then (1 + γ)^(−φ) is at least 1 − rise/2.');
    const up = have(
      'p_S ≥ 5 ⇒ (1 + γ)^(2φ) = 1 + rise',
      log,
      share,
      law('powerByExp', ['1 + γ', '2φ']),
      law('expOfLog', ['1 + rise']),
    );
    const down = have('p_S ≥ 5 ⇒ (1 + γ)^(−φ) ≥ 1 − rise/2', log, share, law('powerByExp', ['1 + γ', '−φ']));
    conclude(
      range,
      bounds,
      have('p_S ≥ 5 ⇒ (1 + γ)^(2φ)·p_S = p_S + γ·p₀', up, scaled),
      have('p_S ≥ 5 ⇒ (1 + γ)^(−φ)·p_S ≥ p_S − γ·p₀/2', down, scaled),
    );
  },
};

export const oneExponent: Claim = {
  id: 'lemma-10',
  role: 'step',
  place: 'Lemma 10',
  statement:
    "One exponent φ bounds both a sector's mean fall and its rise. Given at most one sender in the sector, some φ " +
    'in [0, 1] has E[p′_S] ≤ (1+γ)^(−φ)·p_S and p′_S ≤ (1+γ)^(2φ)·p_S.',
  reading:
    'p_S ≥ 5 is the sum of the sending probabilities in a sector, and p′_S is that sum one round later. The mean is ' +
    'also given the jamming and the senders outside the sector. We take (1+γ)^(2φ) = 1 + γ·p_S⁽⁰⁾/p_S, where p_S⁽⁰⁾ ' +
    "is the part of the unjammed nodes that hear none of those senders, and do without the paper's equation (2). The " +
    'paper takes γ to be small. We take γ ≤ 0.2 and p̂ ≤ 1/24, and from about γ = 0.28 the lemma fails.',
  expected: 'verified',
  restsOn: ['lemma-9.case-1', 'lemma-9.case-2', 'lemma-10.equation-2'],
  tests: 'rules',
  checks: [proof(ONE_EXPONENT, { otherwise: evidence.exponentInClique }), ...evidence.oneExponent],
};

/** Of any number k of values a(i) in a range, with weights b(i) that sum to 1. */
const ofMeans = (range: string, shows: string): Statement => ({
  where: {
    W: ['Σ_(i < k) b(i)', 'the sum of the weights, which the paper calls x_i'],
    A: ['Σ_(i < k) a(i)·b(i)', 'the mean of the values'],
    B: ['Σ_(i < k) a(i)²·b(i)', 'the mean of their squares'],
    C: ['Σ_(i < k) b(i)/a(i)', 'the mean of their reciprocals'],
  },
  given: [`∀(i < k): ${range} ∧ b(i) > 0`, 'W = 1'],
  shows: [shows],
});

const FIRST: Lemma = {
  ...ofMeans('a(i) > 0', 'A² ≤ B'),
  proof({ given: [terms, weights], say, have, summing, conclude }) {
    say('The mean square of the distance from A is not negative.');
    const each = have('i < k ⇒ b(i)·(a(i) − A)² ≥ 0', terms);
    conclude(summing('i < k', 'B − 2A·A + A²·W ≥ 0', each), weights);
  },
};

const PRINTED_SECOND = ofMeans('a(i) > 0', 'A·C ≤ 1');

const SECOND: Lemma = {
  ...ofMeans('a(i) > 0', 'A·C ≥ 1'),
  proof({ given: [terms, weights], say, have, law, summing, conclude }) {
    say('A is positive, since some term of it is.');
    const signs = have('i < k ⇒ a(i)·b(i) > 0', terms);
    const first = law('termOfSum', ['i ↦ a(i)·b(i)', '0', 'k'], signs);
    const positive = have('A > 0', first, signs.at({ i: '0' }), weights, law('emptySum', ['i ↦ b(i)', '0', 'k']));

    say('The mean of (a(i) − A)²/a(i) is not negative.');
    const square = have('i < k ⇒ b(i)/a(i)·(a(i) − A)² ≥ 0', have('i < k ⇒ b(i)/a(i) > 0', terms));
    const cancels = have('i < k ⇒ (a(i)·(1/a(i)) − 1)·(b(i)·(a(i) − 2A)) = 0', terms);
    const total = summing('i < k', 'A²·C − 2A·W + A ≥ 0', square, cancels);
    conclude(have('A·(A·C − 1) ≥ 0', total, weights), positive);
  },
};

const SQUARED = ofMeans('1 ≤ a(i) ≤ 1.25', 'C²·B ≤ 1');

const CUBED: Lemma = {
  ...ofMeans('1 ≤ a(i) ≤ 1.25', 'C³·B ≤ 1'),
  proof({ given: [terms, weights], say, have, summing, conclude }) {
    say('Each value has 3/a + a² ≤ 4, and so the means have 3C + B ≤ 4.');
    const factors = have('1 ≤ x ≤ 1.25 ⇒ (x − 1)·(3 − x − x²) ≥ 0', have('1 ≤ x ≤ 1.25 ⇒ x + x² ≤ 3'));
    const value = have('1 ≤ x ≤ 1.25 ⇒ 3/x + x² ≤ 4', have('1 ≤ x ≤ 1.25 ⇒ x·(4 − 3/x − x²) ≥ 0', factors));
    const each = have('i < k ⇒ 3/a(i) + a(i)² ≤ 4 ∧ b(i) > 0 ∧ b(i)/a(i) > 0', value.at({ x: 'a(i)' }), terms);
    const means = summing('i < k', 'C ≥ 0 ∧ 3C + B ≤ 4W', each);

    say('And C³·(4 − 3C) is greatest at C = 1.');
    conclude(have('C³·(4 − 3C − B) ≥ 0', means, weights), have('(C − 1)²·(3C² + 2C + 1) ≥ 0', means));
  },
};

export const firstClaim: Claim = {
  id: 'lemma-10.claim-1',
  role: 'step',
  place: 'Proof of Lemma 10, first claim',
  statement: '(Σ a_i·x_i)² ≤ Σ a_i²·x_i.',
  reading: 'The a_i are any number of positive values, and the weights x_i sum to 1.',
  expected: 'verified',
  checks: [proof(FIRST), ...evidence.firstClaim(FIRST)],
};

export const secondClaim: Claim = {
  id: 'lemma-10.claim-2',
  role: 'step',
  place: 'Proof of Lemma 10, second claim',
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≤ 1.',
  reading: 'The a_i are positive, and the weights x_i sum to 1. The Cauchy-Schwarz inequality says the opposite.',
  expected: 'refuted',
  repair: 'lemma-10.claim-2.repaired',
  checks: evidence.secondClaim(PRINTED_SECOND),
};

export const secondClaimRepaired: Claim = {
  id: 'lemma-10.claim-2.repaired',
  role: 'repair',
  place: 'Proof of Lemma 10, second claim',
  statement: '(Σ x_i/a_i)(Σ a_i·x_i) ≥ 1.',
  reading:
    'The a_i are any number of positive values, and the weights x_i sum to 1. This way round it is of no use to the ' +
    'proof, which needs the repair of equation (2) instead.',
  expected: 'verified',
  checks: [proof(SECOND), ...evidence.secondClaimRepaired(SECOND)],
};

export const printedEquation: Claim = {
  id: 'lemma-10.equation-2',
  role: 'step',
  place: 'Proof of Lemma 10, equation (2)',
  statement: '(Σ x_i/a_i)² (Σ a_i²·x_i) ≤ 1.',
  reading:
    'The weights x_i sum to 1. As in the proof, there are three a_i, of which one is 1 and the others are a little ' +
    'above it.',
  expected: 'refuted',
  restsOn: ['lemma-10.claim-1', 'lemma-10.claim-2'],
  repair: 'lemma-10.equation-2.repaired',
  checks: evidence.printedEquation(SQUARED),
};

export const repairedEquation: Claim = {
  id: 'lemma-10.equation-2.repaired',
  role: 'repair',
  place: 'Proof of Lemma 10, equation (2)',
  statement: '(Σ x_i/a_i)³ (Σ a_i²·x_i) ≤ 1, if 1 ≤ a_i ≤ 1.25.',
  reading:
    'There are any number of a_i, and the weights x_i sum to 1. This proves Lemma 10 with 3φ in place of 2φ, which ' +
    'changes only constants.',
  expected: 'verified',
  checks: [proof(CUBED), ...evidence.repairedEquation(CUBED)],
};
