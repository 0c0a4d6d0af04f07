import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-6.evidence.ts';

export const goodRounds: Claim = {
  id: 'lemma-6',
  role: 'step',
  place: 'Lemma 6',
  statement:
    'In most open rounds of a node, the contention around it is O(1). In all but a β share of them in a frame, that ' +
    'is so in its disk and in those of all its neighbours.',
  reading:
    'A round is open for a node if the node and one of its neighbours are unjammed. The constants are those of ' +
    'Lemma 4.',
  expected: 'supported',
  restsOn: ['lemma-4', 'lemma-5'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: evidence.goodRounds,
};
