import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { big, type Fraction, fraction, product, total } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { upTo } from '../../src/model/node-set.ts';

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

const READING =
  'Exact joint laws of up to four variables, dependent ones too, each with the tightest p_i that meet the premise.';

export const upperTail: Claim = {
  id: 'lemma-2.upper',
  role: 'step',
  place: 'Lemma 2, first half',
  statement: 'If E[∏X_i] ≤ ∏p_i for every set of variables, the Chernoff bound holds for P[X ≥ (1+δ)μ].',
  brief: 'The upper Chernoff bound holds if E[∏X_i] ≤ ∏p_i.',
  reading: READING,
  expected: 'supported',
  checks: [tailBound(fractions(1, 80, 20), 1, (law) => premiseValues(law, 'at most'), 100)],
};

export const lowerTail: Claim = {
  id: 'lemma-2.lower',
  role: 'step',
  place: 'Lemma 2, second half',
  statement: 'If E[∏X_i] ≥ ∏p_i for every set of variables, the Chernoff bound holds for P[X ≤ (1−δ)μ].',
  brief: 'The lower Chernoff bound holds if E[∏X_i] ≥ ∏p_i.',
  reading: `${READING} This premise admits variables that are all 0 together.`,
  expected: 'refuted',
  repair: 'lemma-2.lower.repaired',
  checks: [tailBound(fractions(1, 19, 20), -1, (law) => premiseValues(law, 'at least'), 5000)],
};

export const lowerTailRepaired: Claim = {
  id: 'lemma-2.lower.repaired',
  role: 'repair',
  place: 'Lemma 2, second half',
  statement: 'If E[∏(1 − X_i)] ≤ ∏(1 − p_i) for every set of variables, the Chernoff bound holds for P[X ≤ (1−δ)μ].',
  brief: 'The lower Chernoff bound holds if E[∏(1 − X_i)] ≤ ∏(1 − p_i).',
  reading: `${READING} Events that each have probability at least p_i, whatever came before, meet it; those are what the proofs use.`,
  expected: 'supported',
  checks: [
    tailBound(
      fractions(1, 19, 20),
      -1,
      (law) => premiseValues(law.toReversed(), 'at most').map((q) => fraction(1).sub(q)),
      100,
    ),
  ],
};
