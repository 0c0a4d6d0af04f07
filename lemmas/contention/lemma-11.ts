import type { Claim } from '../../properties/language.ts';
import { staysUnderProof } from '../arguments/supermartingale.ts';
import * as evidence from './lemma-11.evidence.ts';
import { GREEN } from './sectors.ts';

export const afterGreen: Claim = {
  id: 'lemma-11',
  role: 'step',
  place: 'Lemma 11',
  statement:
    'A sector that was green likely stays under ρ_red for a subframe. It need only have been green in some round of ' +
    'the subframe before.',
  reading:
    "A sector's contention is the sum of its nodes' sending probabilities: green is low, and ρ_red is high. " +
    '"Likely" is the paper\'s moderate probability. Above green a node receives more often than it senses silence, ' +
    'so whatever the jammer does, a power of the contention does not drift up, and a long climb is rare.',
  expected: 'verified',
  restsOn: ['lemma-9'],
  holdsWithout: {
    'cut on reception': 'In the sample, timeouts go on and messages are rare. The proof and lemma-9.moment are lost.',
  },
  tests: 'runs',
  checks: [staysUnderProof([{ name: 'from green to red', from: GREEN }], 2, 2), ...evidence.afterGreen],
};

export const fromTheStart: Claim = {
  id: 'lemma-11.from-start',
  role: 'beyond',
  place: 'Lemma 11, without its premise',
  statement: "A sector's contention is under ρ_red from round 1.",
  reading:
    'Every node starts at the highest sending probability, so a large enough sector starts above the limit. The ' +
    'paper does not claim this. It shows why Lemma 11 has its premise.',
  expected: 'refuted',
  tests: 'runs',
  checks: evidence.fromTheStart,
};
