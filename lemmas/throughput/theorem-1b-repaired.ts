import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-1b-repaired.evidence.ts';

export const denserNetworks: Claim = {
  id: 'theorem-1b.repaired',
  role: 'repair',
  place: 'Theorem 1(b), repaired',
  statement:
    "At density 10/ε, throughput from round 1 is constant. This holds against any bounded jammer, if every node's " +
    'disk holds at least 10/ε nodes.',
  aside: 'We add a premise: a cap well above 1/ε.',
  reading:
    "At this density a node has an unjammed neighbour in half of the unjammed rounds of each disk, so the paper's " +
    'proof goes through if that of Theorem 3 does. ' +
    'We take the cap on T_v to be at least 8/ε.',
  expected: 'supported',
  restsOn: ['theorem-3', 'theorem-1b.open-rounds.repaired', 'geometry.dominating-set'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: evidence.denserNetworks,
};
