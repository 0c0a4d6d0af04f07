import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { type Fraction, fraction, product, total } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { never } from '../../src/evidence/inequality.ts';
import {
  type Fold,
  induction,
  proof,
  type Statement,
  type Step,
  sampled,
  sums,
  totalsOf,
} from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { observe } from '../../src/model/channel.ts';
import { unitDiskGraph } from '../../src/model/network.ts';
import { upTo } from '../../src/model/node-set.ts';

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

/** q₀ and q₁ of a listener, and the contention around it, which is given this name. */
export function neighbours(p: string): Fold {
  return {
    over: 'the nodes that may send, each with a chance x',
    each: ['x'],
    given: ['0 ≤ x ≤ p̂'],
    totals: { 'q₀': ['1', 'q₀·(1 − x)'], 'q₁': ['0', 'q₁·(1 − x) + q₀·x'], ...sums({ [p]: 'x' }) },
  };
}

export function byLemma1(p: string): Step {
  return induction(neighbours(p), [
    ['q₀ > 0', { since: ['q₀·(1 − x)'], via: 'p̂' }],
    [`${p} ≥ 0 ∧ q₁ ≥ 0 ∧ q₀ + q₁ ≤ 1`, { since: ['q₁·x', 'q₀·x', 'q₁·(1 − x)'], via: 'p̂' }],
    [`q₀·${p} ≤ q₁`, { since: [`(1 − x)·(q₁ − q₀·${p})`, 'q₀·x²'], via: 'p̂' }],
    [`q₁·(1 − p̂) ≤ q₀·${p}`, { since: [`(1 − x)·(q₀·${p} − q₁·(1 − p̂))`, 'q₀·x·(p̂ − x)'] }],
  ]);
}

const LEMMA: Statement = { fold: neighbours('p'), given: ['0 < p̂ < 1'], shows: ['q₀·p ≤ q₁ ≤ q₀·p/(1 − p̂)'] };

const chances = (pHat: string, shares: readonly string[]): { x: Fraction }[] =>
  shares.map((share) => ({ x: fraction(share).mul(fraction(pHat)) }));

/** `listen` is the channel. */
export function oddsMatch(listen: typeof observe): Check {
  return forAll(
    neighbourhoods(6),
    ({ pHat, shares }) => {
      const items = chances(pHat, shares);
      const odds = totalsOf(neighbours('p'), items, { p̂: pHat });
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

export const idleVersusSuccess: Claim = {
  id: 'lemma-1',
  role: 'step',
  place: 'Lemma 1',
  statement:
    'q₀·p ≤ q₁ ≤ q₀·p / (1 − p̂), where q₀ and q₁ are the chances of an idle channel and of exactly one sender.',
  brief: 'q₀·p ≤ q₁ ≤ q₀·p/(1 − p̂) for the chances of no sender and of one.',
  highlight: 'The chance q₁ of exactly one sender is at least q₀·p: the chance of silence, times the contention.',
  reading:
    'Proved for any number of neighbours and any p̂ under 1, and sampled in exact fractions for up to 12. The formulas for q₀ and q₁ are held against the channel itself.',
  expected: 'verified',
  checks: [
    proof(LEMMA, [byLemma1('p')], { since: ['1/(1 − p̂)·(q₀·p − q₁·(1 − p̂))', '((1 − p̂)·(1/(1 − p̂)) − 1)·q₁'] }),
    sampled(LEMMA, neighbourhoods(12), ({ pHat, shares }) => [{ p̂: pHat }, chances(pHat, shares)]),
    oddsMatch(observe),
  ],
};
