import { type Claim, coverBy, type Lemma, proof } from '../../properties/language.ts';
import { COVER_BY_22 } from './disk-cover.ts';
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

export const twentyTwo: Lemma = {
  title: 'Twenty-two regions',
  says: 'The nodes within distance 2 of a node fall into 22 regions, and those of one region are in range of each other.',
  shows: [coverBy(22)],
  proof({ say, cover }) {
    say(
      'The regions are polygons with whole coordinates. Their diameters and their outline are checked in exact integers.',
    );
    cover(COVER_BY_22);
  },
};

export const twentyTwoRegions: Claim = {
  id: 'lemma-5.repaired',
  role: 'repair',
  place: 'Lemma 5',
  statement: 'A disk of radius 2 can be cut into 22 regions of diameter ≤ 1.',
  reading: 'Any constant serves the proof. We do not know whether 21 suffice.',
  expected: 'verified',
  checks: [proof(twentyTwo), ...evidence.twentyTwoRegions],
};
