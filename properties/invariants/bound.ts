import type { Claim } from '../language.ts';
import * as evidence from './bound.evidence.ts';

export const boundChecker: Claim = {
  id: 'invariant.bound',
  role: 'invariant',
  place: 'Section 1.1',
  statement: 'Our checker of the jamming bound agrees with trying every window.',
  reading:
    'A jammer is (T, 1−ε)-bounded if it jams at most a share 1 − ε of every window of T rounds or more. The checker ' +
    'takes linear time. Each schedule is tried both continued without jamming and repeated for ever.',
  expected: 'supported',
  checks: evidence.boundChecker,
};
