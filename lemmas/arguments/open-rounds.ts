// In a dense network, most unjammed rounds are open. A node whose round is not open has only jammed neighbours, and a jammed
// node has room for at most five such nodes around it. Nothing here depends on the protocol.
import type { Definitions, Lemma } from '../../properties/language.ts';

export const OPEN: Definitions = {
  'open(v, t)': ['¬jammed(v, t) ∧ ∃(u ∈ N(v)): ¬jammed(u, t)', 'v and one of its neighbours are not jammed'],
};

export const DISK: Definitions = {
  'D(v)': ['{u | distance(u, v) ≤ 1}', 'the disk of v, which is v and its neighbours'],
};

export const ALONE: Definitions = {
  ...OPEN,
  'alone(v, t)': ['¬jammed(v, t) ∧ ¬open(v, t)', 'v is not jammed, but all its neighbours are'],
};

export const withinSixtyDegrees: Lemma = {
  title: 'Within 60°',
  says: 'Two nodes of a disk are in range of each other if, seen from its centre, they are at most 60° apart.',
  where: {
    ...DISK,
    angle: [
      'max(bearing(v, u) − bearing(v, w), bearing(v, w) − bearing(v, u))',
      'the angle between u and w, one way round',
    ],
  },
  shows: ['u ∈ D(v) ∧ w ∈ D(v) ∧ (angle ≤ 60 ∨ angle ≥ 300) ⇒ distance(u, w) ≤ 1'],
  proof({ say, have, law, conclude }) {
    say('By the law of cosines, the side opposite such an angle is no longer than the longer of the other two.');
    const sides = have('0 ≤ y ≤ x ≤ 1 ⇒ x² + y² − x·y ≤ 1');
    const root = have('x² ≤ 1 ⇒ x ≤ 1');
    const square = have(
      'u ∈ D(v) ∧ w ∈ D(v) ∧ (angle ≤ 60 ∨ angle ≥ 300) ⇒ distance(u, w)² ≤ 1',
      'D angle',
      law('cosines', ['v', 'u', 'w']),
      law('distance', ['u', 'v']),
      law('distance', ['w', 'v']),
      sides.at({ x: 'distance(u, v)', y: 'distance(w, v)' }),
      sides.at({ x: 'distance(w, v)', y: 'distance(u, v)' }),
    );
    conclude(square, root.at({ x: 'distance(u, w)' }));
  },
};

export const fiveAreAlone: Lemma = {
  title: 'At most five are alone',
  says: 'In any round, a disk holds at most five unjammed nodes for which the round is not open.',
  where: { ...DISK, ...ALONE },
  shows: ['Σ_(u ∈ D(v)) [alone(u, t)] ≤ 5'],
  proof({ say, define, have, use, law, summing, conclude }) {
    define({
      'counted(u)': ['u < n ∧ u ∈ D(v) ∧ alone(u, t)', 'u is one of these nodes'],
      count: ['Σ_(u ∈ D(v)) [alone(u, t)]', 'how many there are'],
      'turn(u)': [
        'bearing(v, u) − bearing(v, w₀) + (bearing(v, u) < bearing(v, w₀) ? 360 : 0)',
        'the bearing of u, from that of w₀',
      ],
      'inBin(u, k)': ['counted(u) ∧ 60k < turn(u) ≤ 60k + 60', 'u is one of them, and lies in the bin k'],
    });

    say('No two of these nodes are neighbours, so any two are more than 60° apart.');
    const far = have('counted(u) ∧ counted(w) ∧ u ≠ w ⇒ distance(u, w) > 1', 'counted alone open N', { witness: 'u' });
    const apart = have(
      'counted(u) ∧ counted(w) ∧ u ≠ w ⇒ 60 < max(bearing(v, u) − bearing(v, w), bearing(v, w) − bearing(v, u)) < 300',
      'counted angle',
      far,
      use(withinSixtyDegrees),
    );

    say(
      'Measure bearings from one of them, w₀. Any other lies between 60° and 300°, in one of four bins that hold one each.',
    );
    const first = law('pigeonhole', ['u ↦ u = w₀']);
    const bin = law('pigeonhole', ['u ↦ inBin(u, k)'], have('inBin(u, k) ∧ inBin(w, k) ⇒ u = w', 'inBin turn', apart));
    const sorted = summing(
      'u',
      'counted(w₀) ⇒ count ≤ Σ_u [u = w₀] + Σ_u [inBin(u, 1)] + Σ_u [inBin(u, 2)] + Σ_u [inBin(u, 3)] + Σ_u [inBin(u, 4)]',
      'counted inBin turn',
      apart.at({ w: 'w₀' }),
    );
    const five = have('counted(w₀) ⇒ count ≤ 5', sorted, first, ...['1', '2', '3', '4'].map((k) => bin.at({ k })));

    say('If there were more than five, no node could be w₀, and so there would be none.');
    conclude(summing('u', 'count > 5 ⇒ count ≤ 0', 'counted', five.at({ 'w₀': 'u' })));
  },
};

export const mostRoundsAreOpen: Lemma = {
  title: 'Most unjammed rounds are open',
  says: 'If every disk holds 10/ε nodes, then over the whole network at least half of the unjammed rounds are open.',
  where: OPEN,
  given: ['0 < ε < 1', '∀v: ε·(1 + Σ_(u ∈ N(v)) 1) ≥ 10', '∀v: Σ_(t < H) [jammed(v, t)] ≤ (1 − ε)·H'],
  shows: ['Σ_v Σ_(t < H) [open(v, t)] ≥ 1/2·Σ_v Σ_(t < H) [¬jammed(v, t)]'],
  proof({ given: [, dense, bounded], say, define, have, use, law, summing, conclude }) {
    define({
      ...DISK,
      ...ALONE,
      'pair(v, u)': ['alone(v, t) ∧ u ∈ N(v)', 'v is alone in round t, and u is its neighbour'],
      'surplus(v, t)': [
        '5ε·[jammed(v, t)] − (10 − ε)·[alone(v, t)]',
        'what a jam of v allows, less what v uses up by being alone',
      ],
      'jams(v)': ['Σ_(t < H) [jammed(v, t)]', 'the rounds in which v is jammed'],
      'free(v)': ['Σ_(t < H) [¬jammed(v, t)]', 'the others'],
      'opens(v)': ['Σ_(t < H) [open(v, t)]', 'those that are open for v'],
    });

    say(
      'In one round, count the pairs of a node that is alone and a neighbour of it. Each such node is in 10/ε − 1 pairs or more.',
    );
    const degree = summing('u', 'Σ_u [pair(v, u)] = [alone(v, t)]·Σ_(u ∈ N(v)) 1', 'pair');
    const many = have('v < n ⇒ (10 − ε)·[alone(v, t)] ≤ ε·Σ_u [pair(v, u)]', degree, dense);

    say('The neighbour is jammed, and is in at most five pairs.');
    const around = summing(
      'v',
      'u < n ⇒ Σ_v [pair(v, u)] ≤ [jammed(u, t)]·Σ_(v ∈ D(u)) [alone(v, t)]',
      'pair alone open N D',
      law('distance', ['u', 'v']),
      { witness: 'u' },
    );
    const few = have('u < n ⇒ Σ_v [pair(v, u)] ≤ 5·[jammed(u, t)]', around, use(fiveAreAlone, { v: 'u' }));

    say('So the surplus of the network is never negative, in one round or in all.');
    const inRound = have(
      'Σ_v surplus(v, t) ≥ 0',
      summing('v', 'Σ_v surplus(v, t) ≥ 5ε·Σ_v [jammed(v, t)] − ε·Σ_v Σ_u [pair(v, u)]', 'surplus', many),
      law('exchange', ['v u ↦ [pair(v, u)]', '0', 'n', '0', 'n']),
      summing('u', 'Σ_u Σ_v [pair(v, u)] ≤ 5·Σ_u [jammed(u, t)]', few),
    );
    const inAll = have(
      'Σ_v Σ_(t < H) surplus(v, t) ≥ 0',
      summing('t < H', 'Σ_(t < H) Σ_v surplus(v, t) ≥ 0', inRound),
      law('exchange', ['v t ↦ surplus(v, t)', '0', 'n', '0', 'H']),
    );

    say('The jammer is bounded, so a node has a surplus only as far as over half of its unjammed rounds are open.');
    const rounds = summing('t < H', 'jams(v) + free(v) = H ∧ free(v) ≥ 0');
    const share = have('v < n ⇒ ε·jams(v) ≤ (1 − ε)·free(v)', rounds, bounded);
    const total = summing(
      't < H',
      'Σ_(t < H) surplus(v, t) = 5ε·jams(v) − (10 − ε)·(free(v) − opens(v))',
      'surplus alone open',
    );
    const each = have('v < n ⇒ Σ_(t < H) surplus(v, t) ≤ (10 − ε)·(opens(v) − free(v)/2)', total, share, rounds);
    conclude(inAll, summing('v', 'Σ_v Σ_(t < H) surplus(v, t) ≤ (10 − ε)·(Σ_v opens(v) − 1/2·Σ_v free(v))', each));
  },
};
