import type { Claim } from '../../properties/language.ts';
import * as evidence from './lemma-5.evidence.ts';

export const twentyRegions: Claim = {
  id: 'lemma-5',
  role: 'step',
  place: 'Lemma 5',
  statement: 'A disk of radius 2 can be cut into 20 regions of diameter ≤ 1.',
  reading:
    "Covering the boundary and a circle just out of the centre's reach already takes 20 regions, and the centre's " +
    'region meets neither.',
  expected: 'refuted',
  repair: 'lemma-5.repaired',
  checks: evidence.twentyRegions,
};

export const twentyTwoRegions: Claim = {
  id: 'lemma-5.repaired',
  role: 'repair',
  place: 'Lemma 5',
  statement: 'A disk of radius 2 can be cut into 22 regions of diameter ≤ 1.',
  reading: 'Any constant serves the proof. We do not know whether 21 suffice.',
  expected: 'verified',
  checks: evidence.twentyTwoRegions,
};
