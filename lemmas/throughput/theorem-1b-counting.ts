// The two counting steps in the proof of Theorem 1(b), on short schedules that are bounded by construction.

import { type Claim, type Definitions, type Lemma, proof } from '../../properties/language.ts';
import { ALONE, DISK, fiveAreAlone, OPEN } from '../arguments/open-rounds.ts';
import { BOUNDED } from '../arguments/terms.ts';
import * as evidence from './theorem-1b-counting.evidence.ts';

const ROUNDS: Definitions = {
  ...DISK,
  ...OPEN,
  'free(u)': ['Σ_(s ≤ t < s + f) [¬jammed(u, t)]', 'f_u, the unjammed rounds of u among the f from round s on'],
  'opens(u)': ['Σ_(s ≤ t < s + f) [open(u, t)]', 'o_u, those of them that are open'],
};

const fewAreLonely: Lemma = {
  where: {
    ...DISK,
    size: ['Σ_(u ∈ D(w)) 1', 'how many nodes the disk of w holds'],
    'unjammed(t)': ['Σ_(u ∈ D(w)) [¬jammed(u, t)]', 'how many of them are not jammed in round t'],
    J: ['Σ_(s ≤ t < s + f) [unjammed(t) ≤ 1]', 'the rounds with at most one, among the f from round s on'],
  },
  given: ['0 < ε < 1', BOUNDED, 'ε·size ≥ 2', 'T ≤ f'],
  shows: ['J ≤ (1 − ε/2)·f'],
  proof({ given: [, bounded], say, define, have, law, summing, conclude }) {
    define({
      'counts(u, t)': ['u ∈ D(w) ? [¬jammed(u, t)] : 0', 'what node u adds to unjammed(t)'],
      total: ['Σ_(s ≤ t < s + f) unjammed(t)', 'the unjammed rounds of the whole disk'],
    });
    say('Count the unjammed rounds of the disk node by node. The jammer leaves each node a share ε.');
    const rest = summing(
      's ≤ t < s + f',
      'Σ_(s ≤ t < s + f) counts(u, t) = [u ∈ D(w)]·(f − Σ_(s ≤ t < s + f) [jammed(u, t)])',
      'counts',
    );
    const each = have('u < n ∧ u ∈ D(w) ⇒ Σ_(s ≤ t < s + f) counts(u, t) ≥ ε·f', rest, bounded);
    const many = have(
      'total ≥ ε·f·size',
      summing('u', 'Σ_u Σ_(s ≤ t < s + f) counts(u, t) ≥ ε·f·size', each, rest),
      law('exchange', ['u t ↦ counts(u, t)', '0', 'n', 's', 's + f']),
    );

    say('Now count them round by round. A round of J has at most one, and no round more than the disk has nodes.');
    const few = summing('s ≤ t < s + f', 'total ≤ J + size·(f − J)', summing('u', 'unjammed(t) ≤ size'));

    say('The two counts agree only if J is small.');
    const large = have('size > 2');
    conclude(large, have('(size − 1)·J ≤ (size − 1)·(1 − ε/2)·f', many, few));
  },
};

export const lonelyRounds: Claim = {
  id: 'theorem-1b.lonely-rounds',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement:
    'In ε/2 of the rounds or more, a disk has several unjammed nodes. The other rounds, J, have |J| ≤ (1 − ε/2)|I|.',
  reading:
    "A node's disk is the node and its neighbours, and holds at least 2/ε nodes. The jammer is (T, 1 − ε)-bounded, " +
    'and I is any interval of T rounds or more.',
  expected: 'verified',
  checks: [proof(fewAreLonely), ...evidence.lonelyRounds],
};

export const openRounds: Claim = {
  id: 'theorem-1b.open-rounds',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement: 'If a disk has two unjammed nodes, the round is open for them. So over a disk, Σ o_v ≥ Σ f_v − |J|.',
  reading:
    'A round is open for a node if the node and one of its neighbours are unjammed. f_v counts the unjammed rounds ' +
    'of v, o_v its open ones, and J those with at most one unjammed node in the disk. But two nodes of one disk ' +
    'need not be neighbours, and Theorem 1(b) fails with this step.',
  expected: 'refuted',
  repair: 'theorem-1b.open-rounds.repaired',
  shortfall: 'The repair needs five times the density that the theorem asks for.',
  checks: evidence.openRounds,
};

const fewAreNotOpen: Lemma = {
  where: { ...ROUNDS, ...ALONE },
  shows: ['Σ_(u ∈ D(v)) [alone(u, t)] ≤ 5', 'Σ_(u ∈ D(v)) opens(u) ≥ Σ_(u ∈ D(v)) free(u) − 5f'],
  proof({ say, define, use, law, summing, conclude }) {
    define({ 'counts(u, t)': ['u ∈ D(v) ? [alone(u, t)] : 0', 'whether u is in the disk and alone in round t'] });
    const five = use(fiveAreAlone);
    const byRound = summing('s ≤ t < s + f', 'Σ_(s ≤ t < s + f) Σ_u counts(u, t) ≤ 5f', five);

    say('Counted node by node, these are the unjammed rounds that are not open.');
    const each = summing(
      's ≤ t < s + f',
      'Σ_(s ≤ t < s + f) counts(u, t) = [u ∈ D(v)]·(free(u) − opens(u))',
      'counts alone open',
    );
    const byNode = summing(
      'u',
      'Σ_u Σ_(s ≤ t < s + f) counts(u, t) = Σ_(u ∈ D(v)) free(u) − Σ_(u ∈ D(v)) opens(u)',
      each,
    );
    conclude(five, byRound, byNode, law('exchange', ['u t ↦ counts(u, t)', '0', 'n', 's', 's + f']));
  },
};

export const openRoundsRepaired: Claim = {
  id: 'theorem-1b.open-rounds.repaired',
  role: 'repair',
  place: 'Proof of Theorem 1(b)',
  statement: 'In a round, at most five unjammed nodes of a disk are not open. So over a disk, Σ o_v ≥ Σ f_v − 5|I|.',
  reading:
    'f_v counts the unjammed rounds of v in the interval I, and o_v those in which a neighbour is unjammed too. A ' +
    'disk holds at most five nodes that are not neighbours of each other. The bound says something only once a disk ' +
    'has more than 5/ε nodes.',
  expected: 'verified',
  checks: [proof(fewAreNotOpen), ...evidence.openRoundsRepaired],
};

const KEPT: Definitions = {
  'kept(u)': ['opens(u) ≥ free(u)/4 ? opens(u) : 0', 'the open rounds of u, if it is often open'],
};
const HALF_ARE_OPEN = 'Σ_(u ∈ D(v)) opens(u) ≥ 1/2·Σ_(u ∈ D(v)) free(u)';
const QUARTER_ARE_KEPT = 'Σ_(u ∈ D(v)) kept(u) ≥ 1/4·Σ_(u ∈ D(v)) free(u)';

const oftenOpen: Lemma = {
  where: { ...ROUNDS, ...KEPT },
  shows: [`${HALF_ARE_OPEN} ⇒ ${QUARTER_ARE_KEPT}`],
  proof({ say, summing, conclude }) {
    say('A node that is left out takes with it less than a quarter of its unjammed rounds.');
    const lost = summing(
      'u',
      'Σ_(u ∈ D(v)) opens(u) − Σ_(u ∈ D(v)) kept(u) ≤ 1/4·Σ_(u ∈ D(v)) free(u)',
      'kept',
      summing('s ≤ t < s + f', 'free(u) ≥ 0'),
    );
    conclude(lost);
  },
};

export const openShare: Claim = {
  id: 'theorem-1b.open-share',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement:
    'Nodes that are often open have many of the open rounds of a disk. If Σ o_v ≥ Σ f_v/2 over a disk, then its ' +
    'nodes with o_v ≥ f_v/4 have Σ o_v ≥ Σ f_v/4 among them.',
  reading:
    'f_v counts the unjammed rounds of v, and o_v those in which a neighbour is unjammed too. As each node is ' +
    "covered by at most six disks, all nodes together then give the paper's 1/24. That last step is not part of " +
    'this proof.',
  expected: 'verified',
  checks: [proof(oftenOpen), ...evidence.openShare({ where: KEPT, given: [HALF_ARE_OPEN], shows: [QUARTER_ARE_KEPT] })],
};
