import fc from 'fast-check';
import { atMost, type Check, findPeriodicExcess, forAll, fraction } from '../../properties/language.ts';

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

export const printedSchedule: Check[] = [isBounded((epsilonTimesT) => epsilonTimesT)];

export const legalSchedule: Check[] = [
  isBounded((epsilonTimesT, inverse) => Math.ceil((2 * epsilonTimesT * inverse) / (inverse + 1))),
];
