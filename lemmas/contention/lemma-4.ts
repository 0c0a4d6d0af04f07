import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-4.evidence.ts';

export const boundedContention: Claim = {
  id: 'lemma-4',
  role: 'step',
  place: 'Lemma 4',
  statement:
    "A disk's contention is O(1) in nearly all of a frame's rounds. With high probability, the other rounds are at " +
    'most an εβ share.',
  reading:
    'Contention is the sum of the sending probabilities of a node and its neighbours. A frame is a long stretch of ' +
    'rounds.',
  expected: 'supported',
  restsOn: ['lemma-12', 'geometry.sectors'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: evidence.boundedContention,
};
