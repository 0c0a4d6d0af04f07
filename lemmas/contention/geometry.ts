import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { DISK, withinSixtyDegrees } from '../arguments/open-rounds.ts';
import * as evidence from './geometry.evidence.ts';

const sectorIsClique: Lemma = {
  where: {
    ...DISK,
    'sector(v, k)': [
      '{u | u ∈ D(v) ∧ 60k ≤ bearing(v, u) ≤ 60k + 60}',
      'the sector k of that disk, with both its edges',
    ],
  },
  shows: ['∀(u ∈ sector(v, k)) ∀(w ∈ sector(v, k)): distance(u, w) ≤ 1'],
  proof({ say, use, conclude }) {
    say('The bearings of two nodes of one sector differ by at most 60°.');
    conclude('sector angle', use(withinSixtyDegrees));
  },
};

export const sectorsAreCliques: Claim = {
  id: 'geometry.sectors',
  role: 'step',
  place: 'Section 3.2',
  statement: 'The nodes of a 60° sector of a disk are in range of each other.',
  reading:
    "A node's disk is all that lies within its range, and it is cut into six sectors. The claim is proved for any " +
    'two nodes by the law of cosines, and also tried on points and on the sectors of generated networks.',
  expected: 'verified',
  checks: [proof(sectorIsClique), ...evidence.sectorsAreCliques],
};

export const dominatingSet: Claim = {
  id: 'geometry.dominating-set',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement: 'Every disk holds 1 to 6 nodes of a greedy dominating set.',
  reading:
    "A node's disk is the node and its neighbours. The set is built from the last node to the first, taking each " +
    'one that is not yet in the disk of a node already taken.',
  expected: 'supported',
  checks: evidence.dominatingSet,
};
