// What must be true of a network of nodes, whoever sends and whoever is jammed.
import type { Claim } from '../language.ts';
import * as evidence from './network.evidence.ts';

export const symmetry: Claim = {
  id: 'invariant.renumbering',
  role: 'invariant',
  place: 'Section 1.1',
  statement: 'Renumbering the nodes changes nothing.',
  reading:
    'Each execution is rotated by one node and has its first two swapped. Together those make every renumbering.',
  expected: 'supported',
  tests: 'rules',
  checks: evidence.symmetry,
};

export const locality: Claim = {
  id: 'invariant.locality',
  role: 'invariant',
  place: 'Section 1.1',
  statement: 'A node is affected only by its neighbours.',
  reading:
    'Given who sends, each node fares the same when all nodes out of its range are taken away. A case counts only ' +
    'if some node has another out of range.',
  expected: 'supported',
  tests: 'rules',
  checks: evidence.locality,
};
