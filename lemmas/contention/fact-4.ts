import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { big, type Fraction, fraction, total } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';

/** Each step goes up by `up` with probability `odds`, and otherwise down by what makes its mean 0. */
const martingales = fc.record({
  steps: fc.array(fc.record({ up: fc.integer({ min: 1, max: 4 }), odds: fractions(1, 19, 20) }), {
    minLength: 1,
    maxLength: 5,
    size: 'small',
  }),
  /** δ, as a share of the most that can be gained. */
  reach: fractions(0, 49, 50),
});

function azuma(stepBound: (up: Fraction, down: Fraction) => Fraction, count: number): Check {
  return forAll(
    martingales,
    ({ steps, reach }) => {
      const delta = total(steps.map(({ up }) => fraction(up))).mul(fraction(reach));
      let paths = [{ gain: fraction(0), chance: fraction(1) }];
      const bounds = steps.map((step) => {
        const [up, odds, against] = [fraction(step.up), fraction(step.odds), fraction(1).sub(fraction(step.odds))];
        const down = up.mul(odds).div(against);
        paths = paths.flatMap(({ gain, chance }) => [
          { gain: gain.add(up), chance: chance.mul(odds) },
          { gain: gain.sub(down), chance: chance.mul(against) },
        ]);
        return stepBound(up, down);
      });
      const tail = total(paths.filter(({ gain }) => gain.gt(delta)).map(({ chance }) => chance));
      const exponent = delta.mul(delta).div(total(bounds.map((c) => c.mul(c))).mul(-2));
      return [atMost('P[X_T > X₀ + δ]', big(tail), big(exponent).exp())];
    },
    { count },
  );
}

const READING =
  'Exact laws of martingales of up to five two-valued steps, with δ a share (`reach`) of the most that they can gain.';

export const oneSidedAzuma: Claim = {
  id: 'fact-4',
  role: 'step',
  place: 'Fact 4',
  statement: 'A martingale with X_i ≤ X_(i−1) + c_i has P[X_T > X₀ + δ] ≤ e^(−δ²/(2Σc_i²)).',
  brief: "Azuma's inequality holds for steps that are bounded only above.",
  reading: `${READING} With no bound on the steps down, a step up can be nearly sure.`,
  expected: 'refuted',
  repair: 'fact-4.repaired',
  shortfall: 'The steps in the proof of Lemma 9 have no bounds that are fixed in advance, so it cannot use the repair.',
  bypass: 'lemma-9.moment',
  checks: [azuma((up) => up, 5000)],
};

export const twoSidedAzuma: Claim = {
  id: 'fact-4.repaired',
  role: 'repair',
  place: 'Fact 4',
  statement: 'A martingale with |X_i − X_(i−1)| ≤ c_i has P[X_T > X₀ + δ] ≤ e^(−δ²/(2Σc_i²)).',
  brief: "Azuma's inequality holds for steps that are bounded on both sides.",
  reading: `${READING} To use it, the proof of Lemma 9 must bound its steps down as well, which it does not do.`,
  expected: 'supported',
  checks: [azuma((up, down) => (up.gt(down) ? up : down), 200)],
};
