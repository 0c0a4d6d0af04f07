import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-8.evidence.ts';

export const returnToGreen: Claim = {
  id: 'lemma-8',
  role: 'step',
  place: 'Lemma 8',
  statement:
    "In every subframe, a sector's contention comes down to ρ_green. This holds from any start, with high " +
    'probability.',
  reading: "Contention is the sum of the sending probabilities of a sector's nodes. It need only be low in one round.",
  expected: 'supported',
  restsOn: ['lemma-7'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: evidence.returnToGreen,
};
