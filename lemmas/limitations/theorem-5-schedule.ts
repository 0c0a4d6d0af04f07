import { type Claim, proof } from '../../properties/language.ts';
import { division, isBounded, PERIOD_OF_T } from '../arguments/periodic.ts';
import { BOUNDED } from '../arguments/terms.ts';
import * as evidence from './theorem-5-schedule.evidence.ts';

export const printedSchedule: Claim = {
  id: 'theorem-5.schedule',
  role: 'step',
  place: 'Proofs of Theorems 5 and 6',
  statement: 'Jamming all but the first εT rounds of each T is (T, 1−ε)-bounded.',
  reading:
    'The bound lets a jammer take a share 1 − ε of every window of T rounds or more. A window that holds two jams ' +
    'and the gap between them has too many.',
  expected: 'refuted',
  repair: 'theorem-5.schedule.repaired',
  checks: evidence.printedSchedule,
};

export const legalSchedule: Claim = {
  id: 'theorem-5.schedule.repaired',
  role: 'repair',
  place: 'Proofs of Theorems 5 and 6',
  statement:
    'Leaving 2εT/(1+ε) rounds of every T free is (T, 1−ε)-bounded. They are the first rounds, and their number is ' +
    'rounded up.',
  reading:
    'It holds for every 0 < ε < 1, and for any larger number of free rounds. Theorems 5 and 6 are proved with this ' +
    "schedule. At ε = 1/3 it leaves no gap between the unjammed stretches of the two groups of nodes. The paper's " +
    'proof of Theorem 5 uses such a gap, but ours does without.',
  expected: 'verified',
  checks: [
    proof({
      where: PERIOD_OF_T,
      given: ['∀v ∀t: jammed(v, t) ⇔ phase(t) ≥ F', '0 < ε < 1', 'T ≥ 1', '2ε·T ≤ (1 + ε)·F', 'F ≤ T'],
      shows: [BOUNDED],
      proof({ given: [schedule], say, use }) {
        say('The worst window holds two jams of T − F rounds, and the F free rounds between them.');
        const jams = { S: 'everyone', j: 'F', k: 'T', 'j′': 'F', 'k′': 'T' };
        use(isBounded, { ...jams, P: 'T', i: '1', ℓ: 'T − F' }, schedule, use(division, { P: 'T' }));
      },
    }),
    ...evidence.legalSchedule,
  ],
};
