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
  unitDiskGraph,
  upTo,
} from '../../properties/language.ts';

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

const chancesOf = (pHat: string, shares: readonly string[]): Fraction[] =>
  shares.map((share) => fraction(share).mul(fraction(pHat)));

/** q₀ and q₁, node by node as in the proof. */
const oddsOf = (chances: readonly Fraction[]): Record<'idle' | 'received', Fraction> =>
  chances.reduce(
    ({ idle, received }, x) => ({
      idle: idle.sub(idle.mul(x)),
      received: received.sub(received.mul(x)).add(idle.mul(x)),
    }),
    { idle: fraction(1), received: fraction(0) },
  );

/** `listen` is the channel. */
export function oddsMatch(listen: typeof observe): Check {
  return forAll(
    neighbourhoods(6),
    ({ pHat, shares }) => {
      const chances = chancesOf(pHat, shares);
      const odds = oddsOf(chances);
      const wrong = (['idle', 'received'] as const).filter(
        (seen) => !enumerated(chances, seen, listen).equals(odds[seen]),
      );
      return [never('formulas that the channel contradicts', wrong.length)];
    },
    { name: 'channel' },
  );
}

export const idleVersusSuccess = (statement: Statement): Check[] => [
  sampled(statement, neighbourhoods(12), ({ pHat, shares }) => {
    const p = chancesOf(pHat, shares);
    const { idle, received } = oddsOf(p);
    return { p̂: pHat, n: p.length, p, 'q₀': idle, 'q₁': received };
  }),
  oddsMatch(observe),
];
