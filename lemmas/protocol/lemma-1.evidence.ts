import fc from 'fast-check';
import {
  type Check,
  type Fraction,
  forAll,
  fraction,
  fractions,
  never,
  observe,
  product,
  type Statement,
  sampled,
  total,
  totalsOf,
  unitDiskGraph,
  upTo,
} from '../../properties/language.ts';
import type { Fold } from '../../src/evidence/proof/old.ts';

/** Each neighbour sends with a share of p̂. */
function neighbourhoods(most: number): fc.Arbitrary<{ pHat: string; shares: string[] }> {
  return fc.record({
    pHat: fractions(1, 119, 120),
    shares: fc.array(fractions(0, 16, 16), { minLength: 1, maxLength: most, size: 'max' }),
  });
}

/** The chance that a listener observes this, by playing every set of senders on the channel. */
function enumerated(probabilities: readonly Fraction[], wanted: 'idle' | 'received', listen: typeof observe): Fraction {
  const listener = probabilities.length;
  const network = unitDiskGraph(upTo(listener + 1).map(() => [0, 0]));
  const senderSets = upTo(2 ** listener).map((bits) => upTo(listener).filter((v) => bits & (1 << v)));
  return total(
    senderSets
      .filter((senders) => listen(network, { jammed: [], senders })[listener] === wanted)
      .map((senders) => product(probabilities.map((p, v) => (senders.includes(v) ? p : fraction(1).sub(p))))),
  );
}

const chances = (pHat: string, shares: readonly string[]): { x: Fraction }[] =>
  shares.map((share) => ({ x: fraction(share).mul(fraction(pHat)) }));

/** `listen` is the channel. */
export function oddsMatch({ fold }: Statement, listen: typeof observe): Check {
  return forAll(
    neighbourhoods(6),
    ({ pHat, shares }) => {
      const items = chances(pHat, shares);
      const odds = totalsOf(fold as Fold, items, { p̂: pHat });
      const wrong = (['idle', 'received'] as const).filter(
        (seen, i) =>
          !enumerated(
            items.map(({ x }) => x),
            seen,
            listen,
          ).equals(odds?.[['q₀', 'q₁'][i]] as Fraction),
      );
      return [never('formulas that the channel contradicts', wrong.length)];
    },
    { name: 'channel' },
  );
}

export const idleVersusSuccess = (statement: Statement): Check[] => [
  sampled(statement, neighbourhoods(12), ({ pHat, shares }) => [{ p̂: pHat }, chances(pHat, shares)]),
  oddsMatch(statement, observe),
];
