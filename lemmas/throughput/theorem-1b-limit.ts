import type { Claim } from '../../properties/language.ts';
import { byHand, define, given, have, LAWS, proof, type Statement, textbook } from '../../src/evidence/proof/old.ts';
import { anyWindow } from '../arguments/any-window.ts';
import * as evidence from './theorem-1b-limit.evidence.ts';

export const LIMIT: Statement = {
  legend: "L is log n, G is 1/γ, and H is K times the theorem's horizon at ε = 1/2.",
  where: {
    d: 'y⁴',
    P: '2d²',
    T: 'm·P',
    G: 'c·(log(T) + log(L))',
    H: 'K·(T + 2L³·G²)·2L',
    τ: '1 + √(2H)',
    B: '19c·L',
  },
  given: ['y ≥ 2', 'd − 1 ≤ 2m ≤ d', 'c ≥ 1', 'K ≥ 1', 'L ≥ 1'],
  shows: ['y·(3/24·τ·(2 + G) + 2d) ≤ 4K·L²·B²·(P/2 + d)'],
};

const limitProof = proof(
  LIMIT,
  [
    have('d ≥ 16', { since: ['(y − 2)·(y + 2)·(y² + 4)'] }),
    define({ f: 'P/2 + d' }),
    given('k ≤ m − 1 ∨ k = m ∨ k ≥ m + 1'),
    anyWindow,
    have('P > 0 ∧ (k = m ∧ r ≥ a ∨ k ≥ m + 1)', { since: ['(m − 1 − k)·P', 'd·d', '(k − m)·P'], via: 'length T' }),
    have('free ≥ length/2', { since: ['(k − m − 1)·d', '(k − m)·d', '(2m − d + 1)·d'], via: 'a r f P' }),
    have('1 ≤ T ≤ y¹²', { since: ['(d − 2m)·d²', '(m − 1)·P'], via: 'P' }),
    textbook(LAWS.risingLog, { x: 'T', y: 'y¹²' }),
    textbook(LAWS.logOfPower, { b: 'y', t: '12' }),
    have('0 ≤ log(T) + log(L) ≤ 19L·y', {
      since: ['(1.45 − 1/ln(2))·(ln(T) + ln(L))', '1/ln(2)·(ln(T) + ln(L))', '(L − 1)·(y − 1)'],
    }),
    have('0 ≤ G ≤ B·y ∧ B ≥ 1', {
      since: ['c·(19L·y − log(T) − log(L))', 'c·(log(T) + log(L))', '(c − 1)·(L − 1)'],
      via: 'T',
    }),
    define({ z: 'y⁶', A: 'L·L·B', W: 'K·A·z' }),
    have('z ≥ y·y·y·y ∧ z ≥ y', { since: ['(y − 1)·(y + 1)·y·y·y·y', '(y − 1)·y·(y² + y + 1)'] }),
    have('G ≤ B·z ∧ T ≤ z²', { since: ['B·(z − y)'] }),
    have('L·T ≤ A²·z² ∧ A ≥ L', {
      since: ['L·(z² − T)', '(L·B − 1)·L', '(L − 1)·(B − 1)', '(A − 1)·A·z²', '(A − L)·z²'],
    }),
    have('L⁴·G² ≤ A²·z²', { since: ['L·L·L·L·(B·z − G)·(B·z + G)'] }),
    define({ Z: 'A·z' }),
    have('0 ≤ H ≤ 6K·Z²', { since: ['K·(A²·z² − L·T)', 'K·(A²·z² − L⁴·G²)', 'K·L·T', 'K·L·L·L·L·G²'] }),
    have('W = K·Z ∧ W ≥ z ∧ Z ≥ 0', { since: ['(A − 1)·z', '(K − 1)·Z'], via: 'L y' }),
    have('2H ≤ 16W²', { since: ['(K − 1)·K·Z²', 'K·Z²'] }),
    have('1 ≤ τ ≤ 5W', { since: ['(√(2H) − 4W)·(√(2H) + 4W)'], via: 'z y' }),
    have('3/24·τ·(2 + G) ≤ 2W·B·y', {
      since: ['(5W − τ)·(2 + G)', 'W·(3B·y − 2 − G)', '(B − 1)·y', 'W·B·y'],
      via: 'z',
    }),
    have('d ≤ W·B·y', { since: ['W·(B·y − 1)', '(B − 1)·y'], via: 'z' }),
    byHand(
      'm is ⌈(d − 1)/2⌉ and k is whole, and y is the fourth root of a whole d. As y grows with all else fixed, the bound falls like 1/y',
    ),
  ],
  { since: ['y·(4W·B·y − 3/24·τ·(2 + G) − 2d)', 'K·L²·B²·d'], via: 'A z' },
);

export const boundVanishes: Claim = {
  id: 'theorem-1b.limit',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement:
    'The jammer on the ring is bounded, and the closed form tends to 0. The bound on the jammer is (T, 1/2), and ' +
    'the limit is that of a growing period.',
  reading:
    'The closed form is the bound on throughput of theorem-1b.bound. With a period of 2y⁸ rounds it is at most a ' +
    'constant over y. That is for any ring, any γ of the order that the paper asks for, and any multiple of the ' +
    "theorem's running time.",
  expected: 'verified',
  checks: [limitProof, ...evidence.boundVanishes(LIMIT)],
};
