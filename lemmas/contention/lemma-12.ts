import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-12.evidence.ts';

export const fewBadSubframes: Claim = {
  id: 'lemma-12',
  role: 'step',
  place: 'Lemma 12',
  statement:
    "A sector's contention passes ρ_red in few subframes of a frame. With high probability, they are at most an " +
    'εβ/6 share.',
  reading:
    "Contention is the sum of the sending probabilities of a sector's nodes. A frame is a long stretch of rounds, " +
    'cut into subframes.',
  expected: 'supported',
  restsOn: ['lemma-2.upper', 'lemma-8', 'lemma-11'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: evidence.fewBadSubframes,
};
