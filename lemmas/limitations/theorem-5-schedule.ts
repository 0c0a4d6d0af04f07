import fc from 'fast-check';
import { fraction } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { proof } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { findPeriodicExcess } from '../../src/model/bound.ts';
import { anyWindow } from '../throughput/windows.ts';

/** ε is at most 1/3, and εT is whole, so that no rounding is to blame. */
const cases = fc.record({
  oneOverEpsilon: fc.integer({ min: 3, max: 50 }),
  epsilonTimesT: fc.integer({ min: 1, max: 200 }),
});

/** Each period of T rounds begins with so many free ones, and the rest are jammed. */
function isBounded(freeRounds: (epsilonTimesT: number, oneOverEpsilon: number) => number): Check {
  return forAll(cases, ({ oneOverEpsilon, epsilonTimesT }) => {
    const [window, epsilon] = [oneOverEpsilon * epsilonTimesT, `1/${oneOverEpsilon}`];
    const free = freeRounds(epsilonTimesT, oneOverEpsilon);
    // Where the checker finds no excess, the window that is shown is the tightest: two jams and the gap between them.
    const tightest = { from: BigInt(free + 1), to: BigInt(2 * window), jammed: BigInt(2 * (window - free)) };
    const { from, to, jammed } = findPeriodicExcess([[free + 1, window]], window, { window, epsilon }) ?? tightest;
    return [
      atMost(
        'jammed rounds in a window',
        fraction(jammed),
        fraction(1)
          .sub(fraction(epsilon))
          .mul(fraction(to - from + 1n)),
      ),
    ];
  });
}

export const printedSchedule: Claim = {
  id: 'theorem-5.schedule',
  role: 'step',
  place: 'Proofs of Theorems 5 and 6',
  statement: 'Jamming all but the first εT rounds of every T is (T, 1−ε)-bounded.',
  brief: 'Leaving εT rounds of every T free is (T, 1−ε)-bounded.',
  reading:
    'The bound is on every window of T rounds or more, and one that holds two jams and the gap between them has too many.',
  expected: 'refuted',
  repair: 'theorem-5.schedule.repaired',
  checks: [isBounded((epsilonTimesT) => epsilonTimesT)],
};

export const legalSchedule: Claim = {
  id: 'theorem-5.schedule.repaired',
  role: 'repair',
  place: 'Proofs of Theorems 5 and 6',
  statement: 'Jamming all but the first 2εT/(1+ε) rounds of every T, rounded up, is (T, 1−ε)-bounded.',
  brief: 'Leaving 2εT/(1+ε) rounds of every T free is (T, 1−ε)-bounded.',
  reading:
    'Proved for every T and ε, and sampled for ε from 1/50 to 1/3. Both theorems are checked with this schedule. At ε = 1/3 it leaves no gap between the free stretches of U and v, which the proof of Theorem 5 uses; the runs and the closed form do without.',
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
    isBounded((epsilonTimesT, inverse) => Math.ceil((2 * epsilonTimesT * inverse) / (inverse + 1))),
  ],
};
