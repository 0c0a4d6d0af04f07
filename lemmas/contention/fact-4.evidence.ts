import fc from 'fast-check';
import {
  atMost,
  big,
  type Check,
  type Fraction,
  forAll,
  fraction,
  fractions,
  total,
} from '../../properties/language.ts';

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

export const oneSidedAzuma: Check[] = [azuma((up) => up, 5000)];

export const twoSidedAzuma: Check[] = [azuma((up, down) => (up.gt(down) ? up : down), 200)];
