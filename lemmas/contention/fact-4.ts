import type { Claim } from '../../properties/language.ts';
import * as evidence from './fact-4.evidence.ts';

export const oneSidedAzuma: Claim = {
  id: 'fact-4',
  role: 'step',
  place: 'Fact 4',
  statement:
    "Azuma's inequality holds for steps that are bounded only above. A martingale with X_i ≤ X_(i−1) + c_i has " +
    'P[X_T > X₀ + δ] ≤ e^(−δ²/(2Σc_i²)).',
  reading:
    'The probability is computed exactly, for short martingales whose steps take two values. With no bound on the ' +
    'steps down, a step up can be nearly sure.',
  expected: 'refuted',
  repair: 'fact-4.repaired',
  shortfall: 'The steps in the proof of Lemma 9 have no bounds that are fixed in advance, so it cannot use the repair.',
  bypass: 'lemma-9.moment',
  checks: evidence.oneSidedAzuma,
};

export const twoSidedAzuma: Claim = {
  id: 'fact-4.repaired',
  role: 'repair',
  place: 'Fact 4',
  statement:
    "Azuma's inequality holds for steps that are bounded on both sides. A martingale with |X_i − X_(i−1)| ≤ c_i has " +
    'P[X_T > X₀ + δ] ≤ e^(−δ²/(2Σc_i²)).',
  reading:
    'The probability is computed exactly, for short martingales whose steps take two values. To use this form, the ' +
    'proof of Lemma 9 must bound its steps down as well, which it does not do.',
  expected: 'supported',
  checks: evidence.twoSidedAzuma,
};
