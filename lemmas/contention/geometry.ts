import type { Claim } from '../../properties/language.ts';
import { byHand, proof, type Statement } from '../../src/evidence/proof/old.ts';
import * as evidence from './geometry.evidence.ts';

const squaredLength = (a: string, b: string): string => `${a}² + ${a}·${b} + ${b}²`;

const IN_RANGE: Statement = {
  given: ['a ≥ 0 ∧ b ≥ 0 ∧ c ≥ 0 ∧ d ≥ 0', `${squaredLength('a', 'b')} ≤ 1`, `${squaredLength('c', 'd')} ≤ 1`],
  shows: [`${squaredLength('(a − c)', '(b − d)')} ≤ 1`],
};

export const sectorsAreCliques: Claim = {
  id: 'geometry.sectors',
  role: 'step',
  place: 'Section 3.2',
  statement: 'The nodes of a 60° sector of a disk are in range of each other.',
  reading:
    "A node's disk is all that lies within its range, and it is cut into six sectors. The claim is proved for any " +
    'two points, and also tried on the sectors of generated networks.',
  expected: 'verified',
  checks: [
    proof(IN_RANGE, [
      byHand(
        "A point of the sector is (a, b) steps along its two edges, and that vector's squared length is a² + ab + b²",
      ),
    ]),
    ...evidence.sectorsAreCliques(IN_RANGE),
  ],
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
