// The two steps of our argument for Lemmas 9 and 11 that are claims of their own.
import { type Claim, proof } from '../../properties/language.ts';
import { boundIsModerate, noUpwardDrift, SMALL_EXAMPLE } from '../arguments/supermartingale.ts';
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
  checks: [proof(noUpwardDrift, { otherwise: evidence.momentInClique }), ...evidence.supermartingale],
};

export const boundSuffices: Claim = {
  id: 'lemma-9.suffices',
  role: 'beyond',
  place: 'Our argument for Lemmas 9 and 11',
  statement: 'At a small γ, our bounds for Lemmas 9 and 11 are ≤ 1/log^c n. That is, 14f·e^(−λ) ≤ 1/log^c n.',
  reading:
    'f is the length of a subframe, and λ is the power of lemma-9.moment. It holds for every exponent c of the ' +
    'moderate probability and every α of a subframe, once εT ≥ 1/2 and γ ≤ 1/(κ(log T + log log n)) for a κ with ' +
    "2κ ≥ c + 3 and T^(2κ − 1) ≥ 600α. The paper's own κ = 2 gives c = 1 if T³ ≥ 600α. So the smaller γ of " +
    'theorem-3.gamma.repaired is not needed.',
  expected: 'verified',
  checks: [proof(boundIsModerate, { example: SMALL_EXAMPLE }), ...evidence.boundSuffices],
};
