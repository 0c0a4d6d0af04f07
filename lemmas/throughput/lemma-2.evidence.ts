import fc from 'fast-check';
import {
  atMost,
  big,
  type Check,
  type Fraction,
  forAll,
  fraction,
  fractions,
  product,
  total,
  upTo,
} from '../../properties/language.ts';

const MOST_VARIABLES = 4;

/** One of some sets of independent coins is picked, by weight, and tossed; a short list of coins repeats. */
const mixtures = fc.array(
  fc.record({
    weight: fc.integer({ min: 1, max: 8 }),
    coins: fc.array(fc.oneof(fractions(0, 1, 1), fractions(0, 8, 8)), {
      minLength: 1,
      maxLength: MOST_VARIABLES,
      size: 'small',
    }),
  }),
  { minLength: 1, maxLength: 3, size: 'small' },
);

/** The probability of each outcome, whose bits are the variables. */
type Law = readonly Fraction[];

const membersOf = (set: number): number[] => upTo(MOST_VARIABLES).filter((i) => set & (1 << i));

function lawOf(variables: number, mixture: readonly { weight: number; coins: readonly string[] }[]): Law {
  const weights = total(mixture.map(({ weight }) => fraction(weight)));
  const chance = (coin: string, heads: number): Fraction => (heads ? fraction(coin) : fraction(1).sub(fraction(coin)));
  return upTo(2 ** variables).map((outcome) =>
    total(
      mixture.map(({ weight, coins }) =>
        product(upTo(variables).map((i) => chance(coins[i % coins.length], outcome & (1 << i)))).mul(weight),
      ),
    ).div(weights),
  );
}

/** The tightest p₁, p₂, … in turn for which E[∏X] is at most, or at least, ∏p over every set of variables. */
function premiseValues(law: Law, side: 'at most' | 'at least'): Fraction[] {
  const values: Fraction[] = [];
  for (let last = 1; last < law.length; last *= 2) {
    const needed = upTo(last).flatMap((earlier) => {
      const others = product(membersOf(earlier).map((i) => values[i]));
      const allOne = total(law.filter((_, outcome) => (outcome & (earlier | last)) === (earlier | last)));
      return others.equals(0) ? [] : allOne.div(others);
    });
    values.push(needed.reduce((a, b) => (a.lt(b) === (side === 'at most') ? b : a)));
  }
  return values;
}

function tailBound(
  deltas: fc.Arbitrary<string>,
  direction: 1 | -1,
  valuesOf: (law: Law) => Fraction[],
  count: number,
): Check {
  const cases = fc.record({ variables: fc.integer({ min: 1, max: MOST_VARIABLES }), mixture: mixtures, delta: deltas });
  return forAll(
    cases,
    ({ variables, mixture, delta }) => {
      const law = lawOf(variables, mixture);
      const mean = total(valuesOf(law));
      if (mean.equals(0)) return undefined;
      const shift = fraction(delta).mul(direction);
      const tail = total(
        law.filter((_, outcome) =>
          fraction(membersOf(outcome).length)
            .sub(mean.mul(shift.add(1)))
            .mul(direction)
            .gte(0),
        ),
      );
      const [d, mu] = [big(shift), big(mean)];
      const sharp = d
        .minus(d.plus(1).times(d.plus(1).ln()))
        .times(mu)
        .exp();
      const simple = d
        .pow(2)
        .times(mu)
        .div(direction > 0 ? d.div(3).plus(1).times(-2) : -2)
        .exp();
      return [atMost('the tail', big(tail), sharp), atMost('the first bound', sharp, simple)];
    },
    { count },
  );
}

export const upperTail: Check[] = [tailBound(fractions(1, 80, 20), 1, (law) => premiseValues(law, 'at most'), 100)];

export const lowerTail: Check[] = [tailBound(fractions(1, 19, 20), -1, (law) => premiseValues(law, 'at least'), 5000)];

export const lowerTailRepaired: Check[] = [
  tailBound(
    fractions(1, 19, 20),
    -1,
    (law) => premiseValues(law.toReversed(), 'at most').map((q) => fraction(1).sub(q)),
    100,
  ),
];
