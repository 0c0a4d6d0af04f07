import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-3-gamma.evidence.ts';

export const atProofGamma: Claim = {
  id: 'theorem-3.gamma',
  role: 'step',
  place: 'Proof of Theorem 3, last paragraph',
  statement:
    "At the proof's γ, the bound of Lemma 9 is at most 1/log n. That is, f²·e^(−1/γ) ≤ 1/log n at γ = 1/(2(log T + " +
    'log log n)).',
  reading:
    'The paper says that all its proofs are valid at this γ. There e^(−1/γ) is (T log n)^(−2.89), while the square ' +
    'of the subframe length f is at least log⁶n, so the bound grows with n past any constant. Lemma 9 itself asks ' +
    'only that γ be small enough.',
  expected: 'refuted',
  repair: 'theorem-3.gamma.repaired',
  shortfall: 'At the smaller γ the cap exceeds √|F|, which the same paragraph needs it not to.',
  bypass: 'lemma-9.suffices',
  checks: evidence.atProofGamma,
};

export const atSmallerGamma: Claim = {
  id: 'theorem-3.gamma.repaired',
  role: 'repair',
  place: 'Proof of Theorem 3, last paragraph',
  statement: 'At γ = 1/(128(log T + log log n)), f²·e^(−1/(16γ)) ≤ 1/log n.',
  reading:
    'f is the length of a subframe, and the 16 is what the other repairs cost the exponent of Lemma 9. This mends ' +
    "the one inequality only. At such a γ and a large T or n, the cap on T_v exceeds the root of a frame's length, " +
    'which the same paragraph needs it not to.',
  expected: 'supported',
  checks: evidence.atSmallerGamma,
};
