import type { Claim } from '../../properties/language.ts';
import { staysUnderProof } from '../arguments/supermartingale.ts';
import * as evidence from './lemma-9.evidence.ts';
import { GREEN, YELLOW } from './sectors.ts';

export const staysLow: Claim = {
  id: 'lemma-9',
  role: 'step',
  place: 'Lemma 9',
  statement:
    'Sector contention: green stays under ρ_yellow, yellow under ρ_red. This holds for a subframe, with moderate ' +
    'probability, where ρ_yellow = 5e and ρ_red = 5e².',
  reading:
    "Contention is the sum of the sending probabilities of a sector's nodes. The proof is an argument of ours, and " +
    'holds against every jammer.',
  expected: 'verified',
  restsOn: ['lemma-9.expectation', 'lemma-10', 'lemma-9.increment-step', 'fact-4', 'lemma-9.exponent'],
  holdsWithout: {
    'cut on reception': 'In the sample, timeouts go on and messages are rare. The proof and lemma-9.moment are lost.',
  },
  tests: 'runs',
  checks: [
    staysUnderProof(
      [
        { name: 'from green to yellow', from: GREEN },
        { name: 'from yellow to red', from: YELLOW },
      ],
      1,
      1,
    ),
    ...evidence.staysLow,
  ],
};
