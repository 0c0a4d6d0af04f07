// The two steps of our argument for Lemmas 9 and 11 that are claims of their own.
import type { Claim } from '../../properties/language.ts';
import { proof } from '../../src/evidence/proof/old.ts';
import { EXPONENT, largeExponent, oneRound, SETTING, SUFFICES, suffices } from '../arguments/supermartingale.ts';
import * as evidence from './lemma-9-martingale.evidence.ts';

export const supermartingale: Claim = {
  id: 'lemma-9.moment',
  role: 'beyond',
  place: 'Our argument for Lemmas 9 and 11',
  statement:
    "Above ρ_green, a power of a sector's contention does not drift up. In a round with p_S ≥ ρ ≥ 5, E[(p′_S)^λ] ≤ " +
    'p_S^λ for the λ with (1+γ)^λ = ρ − p̂, whatever the jamming.',
  reading:
    "The contention p_S is the sum of the sending probabilities of the sector's nodes, and p′_S is that sum one " +
    "round later. An idle round raises a node's probability and a message lowers it, and in a crowd messages are " +
    'the likelier.',
  expected: 'verified',
  restsOn: ['lemma-1', 'geometry.sectors'],
  tests: 'rules',
  checks: [
    proof({ where: EXPONENT, given: SETTING, shows: ['M ≤ 1'] }, [oneRound], { otherwise: evidence.momentInClique }),
    ...evidence.supermartingale,
  ],
};

export const boundSuffices: Claim = {
  id: 'lemma-9.suffices',
  role: 'beyond',
  place: 'Our argument for Lemmas 9 and 11',
  statement:
    "At the proof's γ, our bounds for Lemmas 9 and 11 are ≤ 1/log n. At that γ or any smaller, 14f·e^(−λ) ≤ 1/log " +
    'n.',
  reading:
    'f is the length of a subframe, and λ is the power of lemma-9.moment. 1/log n is the paper\'s "moderate ' +
    'probability" at its weakest. So far, the smaller γ of theorem-3.gamma.repaired is not needed, and the cap on ' +
    "T_v stays under the root of a frame's length.",
  expected: 'verified',
  checks: [proof(SUFFICES, [largeExponent, suffices], { via: 'T Y' }), ...evidence.boundSuffices],
};
