import type { Claim } from '../../properties/language.ts';
import { proof } from '../../src/evidence/proof/old.ts';
import { anyWindow } from '../arguments/any-window.ts';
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
    'Theorems 5 and 6 are checked with this schedule. At ε = 1/3 it leaves no gap between the unjammed stretches of ' +
    'the two groups of nodes. The proof of Theorem 5 uses such a gap, but the runs and the closed form do without.',
  expected: 'verified',
  checks: [
    proof(
      {
        given: ['0 < ε < 1', 'P = T > 0', '2ε·T ≤ f·(1 + ε)', 'f ≤ T', 'k = 0 ∨ k = 1 ∨ k ≥ 2'],
        shows: ['free ≥ ε·length'],
      },
      [anyWindow],
      {
        since: [
          '(k − 2)·(f − ε·T)',
          'ε·(T − f)',
          'ε·(T − r)',
          '(1 − ε)·r',
          '(1 − ε)·(f − a)',
          'ε·(a − f)',
          '(1 − ε)·(r − a)',
          '(ε·T − f)·(1 + ε)',
          'ε·T·(1 − ε)',
        ],
        via: 'P',
      },
    ),
    ...evidence.legalSchedule,
  ],
};
