// Why a crowd amid five cliques of 12 sinks for as long as nobody is jammed.
//
// A node's depth ℓ is log(p̂/p)/log(1+γ). A clique of 12 is idle more often than not, so its nodes stay shallow, and the
// five together have a contention near 5/2. The crowd then receives more often than it senses an idle channel. To cover
// the rounds in which the cliques are deep, a node of the crowd is charged for their depths:
//
//     Y = ℓ − ¼·Σ g(ℓ_h),  where g(ℓ) is γℓ²/2 up to ℓ = 1/γ, and rises with slope 1 from there.
import fc from 'fast-check';
import { stateAfter } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate } from '../../src/engines/scenario.ts';
import { big } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, type Inequality } from '../../src/evidence/inequality.ts';
import { byHand, define, fromTheCode, given, have, induction, proof, sums } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { sum } from '../../src/model/measures.ts';
import { upTo } from '../../src/model/node-set.ts';
import { OBSERVATIONS, type ProtocolFactory } from '../../src/model/protocol.ts';
import { FACTS } from '../contention/one-round.ts';

export const CLIQUES = 5;
export const EACH = 12;
/** The crowd is asleep while its contention is at most this. */
export const ASLEEP = 1 / 100;

/** γ·g, of γℓ. */
const charge = (x: string): string => `(${x} ≤ 1 ? ${x}·${x}/2 : ${x} − 1/2)`;

const driftProof = proof(
  {
    legend: 'x is γ times the depth of a node in a clique. drift is the expected change of Y in one unjammed round.',
    given: ['0 < γ ≤ 1/100', 'p̂ = 1/24'],
    shows: ['drift ≥ 1/25'],
  },
  [
    induction(
      {
        over: 'the nodes of the cliques, each of which senses an idle channel with a chance i',
        each: ['i', 'x', 'u'],
        given: ['x ≥ 0'],
        totals: sums({ k: '1', X: 'p', U: 'u' }),
      },
      [
        ['X ≤ k/24', { via: 'p̂' }],
        ['U ≤ 4.5(X − k/24) + k·γ/2', { via: 'p̂ s' }],
      ],
      fromTheCode(
        ...FACTS,
        'p_idle ≥ min(p̂, (1 + γ)·p)',
        ...['received', 'busy', 'sent'].map((seen) => `(1 + γ)·p_${seen} ≥ p`),
      ),
      define({ s: 'min(x, 1)', h: charge('x') }),
      define({ fall: `(x ≤ γ ? 0 : ${charge('(x − γ)')}) − h`, rise: `${charge('(x + γ)')} − h` }),
      have('γ·s = (x ≤ 1 ? γ·x : γ)'),
      have('x ≤ 1 ⇒ fall ≤ γ·γ/2 − γ·x', { since: ['(γ − x)·(γ − x)'], via: 'h' }),
      have('x > 1 ⇒ fall ≤ γ·γ/2 − γ', { since: ['(x − 1)·(1 + 2γ − x)', 'γ·γ'], via: 'h' }),
      have('rise ≤ γ·γ/2 + (x ≤ 1 ? γ·x : γ)', { since: ['(x + γ − 1)·(x + γ − 1)', 'γ·γ'], via: 'h' }),
      have('fall ≤ γ·γ/2 − γ·s ∧ rise ≤ γ·γ/2 + γ·s', { via: 'x' }),

      byHand(
        'By those facts an idle round takes γ off x, down to 0, and no other adds more than γ. So for u, the expected change of g',
        'γ·u ≤ i·fall + (1 − i)·rise',
      ),
      byHand(
        'Its own 12 are silent with a chance of at least (23/24)¹², and the crowd with at least 0.99',
        '0.594 ≤ i ≤ 1',
      ),
      byHand("Bernoulli's inequality, for p = p̂(1+γ)^(−x/γ)", 'p ≥ p̂·(1 − s)'),
      have('γ·u ≤ γ·γ/2 − 0.1875γ·s', {
        since: ['i·(γ·γ/2 − γ·s − fall)', '(1 − i)·(γ·γ/2 + γ·s − rise)', '(i − 0.594)·γ·s', 'γ·s'],
        via: 'x',
      }),
      have('u ≤ γ/2 − 0.1875s', { since: ['γ·(u − γ/2 + 0.1875s)'] }),
      have('p ≥ (1 − s)/24', { since: ['(p̂ − 1/24)·(1 − s)'] }),
    ),
    given('k = 60'),
    byHand(
      'A node of the crowd senses an idle channel with a chance a of at least 0.99·(23/24)⁶⁰, and by Lemma 1 receives with a chance b',
      '0.077 ≤ a ≤ 1 ∧ b ≥ a·X',
    ),
    byHand(
      'A reception deepens it by 1, an idle round lifts it by at most 1, and nothing else lifts it',
      'drift ≥ b − a − U/4',
    ),
  ],
  { since: ['(1 − a)·(5/2 − X)', '(k − 60)·γ'], via: 'k γ b U' },
);

/** The chances that none, and that just one, of these send. */
function odds(probabilities: readonly number[]): [none: number, one: number] {
  return probabilities.reduce(([none, one], p) => [none * (1 - p), one * (1 - p) + none * p], [1, 0]);
}

/** The drift of Y, from the law of one round. The nodes of clique j have received `depths[j]` messages, taken in turn. */
export function driftOf(rules: ProtocolFactory, gamma: number, depths: readonly (readonly number[])[]): Inequality {
  const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
  const p = (state: unknown): number => protocol.sendProbability(state);
  const depth = (state: unknown): number => -Math.log(24 * p(state)) / Math.log1p(gamma);
  const g = (state: unknown): number => {
    const x = gamma * depth(state);
    return (x <= 1 ? (x * x) / 2 : x - 1 / 2) / gamma;
  };
  function change(of: (state: unknown) => number, state: unknown, around: readonly number[]): number {
    const [none, one] = odds(around).map((chance) => (1 - p(state)) * chance);
    const chances = { sent: p(state), idle: none, received: one, busy: 1 - p(state) - none - one };
    const packet = protocol.message?.(protocol.initial);
    const after = OBSERVATIONS.map((seen) => protocol.step(state, seen, seen === 'received' ? packet : undefined));
    return sum(OBSERVATIONS.entries(), ([i, seen]) => chances[seen] * of(after[i])) - of(state);
  }
  const after = (messages: number): unknown => stateAfter(protocol, [['received', messages]]);
  const cliques = depths.map((own) => upTo(EACH).map((v) => after(own[v % own.length])));
  const charged = sum(cliques, (clique) =>
    sum(clique.keys(), (v) => change(g, clique[v], [ASLEEP, ...clique.toSpliced(v, 1).map(p)])),
  );
  // The jam widens T_v, so that a busy round is no cut, which is the worst case.
  const sleeper = stateAfter(protocol, [
    ['received', Math.ceil(20 / gamma)],
    ['busy', 3],
  ]);
  const own = change(depth, sleeper, [ASLEEP, ...cliques.flat().map(p)]);
  return atLeast('the drift of Y', big(own - charged / 4), big('1/25'));
}

const depthsTo = (most: number): fc.Arbitrary<number[][]> =>
  fc.array(fc.array(fc.nat(most), { minLength: 1, maxLength: 3, size: 'small' }), {
    minLength: CLIQUES,
    maxLength: CLIQUES,
  });

export const crowdSinks: Claim = {
  id: 'theorem-3.sinking',
  role: 'beyond',
  place: 'Our argument against Theorem 3 for late intervals',
  statement:
    'While nobody is jammed, a sleeping crowd amid five cliques of 12 sinks at a steady rate: its potential Y gains at least 1/25 a round, in expectation.',
  brief: 'A sleeping crowd amid five cliques sinks at a steady rate.',
  reading:
    "Y is a node's number of cuts below p̂, less a charge for those of the cliques' nodes. Asleep means a contention of at most 1/100. " +
    'Proved from the code for γ ≤ 1/100, whatever the states of the cliques, and sampled on the exact law of one round.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  tests: 'rules',
  descriptive: true,
  checks: [
    driftProof,
    forAll(
      fc.record({
        gamma: fc.constantFrom(0.01, 0.005),
        depths: fc.oneof(depthsTo(2), depthsTo(30), depthsTo(300)),
      }),
      ({ gamma, depths }, rules) => [driftOf(rules, gamma, depths)],
      { count: 20 },
    ),
  ],
};
