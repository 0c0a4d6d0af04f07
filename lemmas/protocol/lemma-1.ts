import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { type Fraction, fraction, product, total } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, never } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { observe } from '../../src/model/channel.ts';
import { unitDiskGraph } from '../../src/model/network.ts';
import { upTo } from '../../src/node-set.ts';

/** Each neighbour sends with a share of p̂. */
function neighbourhoods(most: number): fc.Arbitrary<{ pHat: string; shares: string[] }> {
  return fc.record({
    pHat: fractions(1, 119, 120),
    shares: fc.array(fractions(0, 16, 16), { minLength: 1, maxLength: most, size: 'max' }),
  });
}

/** q₀ and q₁ by the paper's formulas. */
function channelOdds(probabilities: readonly Fraction[]): { idle: Fraction; success: Fraction } {
  const silences = probabilities.map((p) => fraction(1).sub(p));
  return { idle: product(silences), success: total(probabilities.map((p, v) => product(silences.with(v, p)))) };
}

/** The chance that a listener observes this, by playing every set of senders on the channel. */
function enumerated(probabilities: readonly Fraction[], wanted: 'idle' | 'received'): Fraction {
  const listener = probabilities.length;
  const network = unitDiskGraph(upTo(listener + 1).map(() => [0, 0]));
  const senderSets = upTo(2 ** listener).map((bits) => upTo(listener).filter((v) => bits & (1 << v)));
  return total(
    senderSets
      .filter((senders) => observe(network, { jammed: [], senders })[listener] === wanted)
      .map((senders) => product(probabilities.map((p, v) => (senders.includes(v) ? p : fraction(1).sub(p))))),
  );
}

export const idleVersusSuccess: Claim = {
  id: 'lemma-1',
  role: 'step',
  place: 'Lemma 1',
  statement:
    'q₀·p ≤ q₁ ≤ q₀·p / (1 − p̂), where q₀ and q₁ are the chances of an idle channel and of exactly one sender.',
  reading:
    'In exact fractions, for up to 12 neighbours and any p̂ under 1. The formulas for q₀ and q₁ are held against the channel itself.',
  expected: 'supported',
  checks: [
    forAll(neighbourhoods(12), ({ pHat, shares }) => {
      const probabilities = shares.map((share) => fraction(share).mul(fraction(pHat)));
      const { idle, success } = channelOdds(probabilities);
      const floor = idle.mul(total(probabilities));
      return [atLeast('q₁', success, floor), atMost('q₁', success, floor.div(fraction(1).sub(fraction(pHat))))];
    }),
    forAll(
      neighbourhoods(6),
      ({ pHat, shares }) => {
        const probabilities = shares.map((share) => fraction(share).mul(fraction(pHat)));
        const { idle, success } = channelOdds(probabilities);
        const agree = [
          idle.equals(enumerated(probabilities, 'idle')),
          success.equals(enumerated(probabilities, 'received')),
        ];
        return [never('formulas that the channel contradicts', agree.filter((same) => !same).length)];
      },
      { name: 'channel' },
    ),
  ],
};
