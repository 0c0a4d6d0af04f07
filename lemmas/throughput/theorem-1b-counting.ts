// The two counting steps in the proof of Theorem 1(b), on short schedules that are bounded by construction.
import { type Claim, upTo } from '../../properties/language.ts';
import {
  byHand,
  type Fold,
  given,
  have,
  induction,
  proof,
  type Statement,
  sums,
} from '../../src/evidence/proof/old.ts';
import * as evidence from './theorem-1b-counting.evidence.ts';

export const lonelyRounds: Claim = {
  id: 'theorem-1b.lonely-rounds',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement:
    'In ε/2 of the rounds or more, a disk has several unjammed nodes. The other rounds, J, have |J| ≤ (1 − ε/2)|I|.',
  reading:
    "A node's disk is the node and its neighbours, and holds at least 2/ε nodes. The interval I is a whole number " +
    "of the jammer's windows.",
  expected: 'verified',
  checks: [
    proof(
      { given: ['0 < ε < 1', 'D·ε ≥ 2'], shows: ['J ≤ (1 − ε/2)·I'] },
      [
        induction(
          {
            over: 'the rounds, each with some of the D nodes of the disk free of jamming',
            each: ['free'],
            given: ['0 ≤ free ≤ D'],
            totals: sums({ I: '1', J: '[free ≤ 1]', F: 'free' }),
          },
          ['0 ≤ J ≤ I', 'F ≤ J + (I − J)·D'],
        ),
        byHand('The adversary is bounded, and |I| is a multiple of T', 'F ≥ D·ε·I'),
        have('D > 2', { since: ['D·(1 − ε)', '−D·ε'] }),
      ],
      { since: ['(J − (1 − ε/2)·I)·(D − 1)', 'I·(D·ε − 2)', 'I·ε'], via: 'F' },
    ),
    ...evidence.lonelyRounds,
  ],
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

const ANGLES = upTo(6).map((i) => `t${i + 1}`);
const twoAreClose = [...ANGLES.slice(1).map((angle, i) => `${angle} − ${ANGLES[i]} ≤ 60`), 't1 + 360 − t6 ≤ 60'].join(
  ' ∨ ',
);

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
  checks: [
    proof({ given: [], shows: ['O ≥ F − 5I'] }, [
      given(`0 ≤ ${ANGLES.join(' ≤ ')} < 360`),
      have(twoAreClose),
      given('0 ≤ r ≤ 1', '0 ≤ s ≤ 1', 'cos ≥ 1/2'),
      have('r² + s² − 2r·s·cos ≤ 1', {
        since: ['r·s·(2cos − 1)', 'r·(s − r)', 's·(r − s)', '(1 − r)·(1 + r)', '(1 − s)·(1 + s)'],
      }),
      induction(
        {
          over: 'the rounds, each with f nodes of the disk unjammed, and open for o of them',
          each: ['f', 'o'],
          given: [],
          totals: sums({ I: '1', F: 'f', O: 'o' }),
        },
        ['O ≥ F − 5I'],
        byHand(
          'Of any six nodes in a disk, two are thus within 60° as seen from its centre, and by the law of cosines they are neighbours. No two of the unjammed nodes whose round is not open are neighbours',
          'f − o ≤ 5',
        ),
      ),
    ]),
    ...evidence.openRoundsRepaired,
  ],
};

const NODES: Fold = {
  over: 'the nodes of the disk',
  each: ['o', 'f'],
  given: ['0 ≤ o ≤ f'],
  totals: sums({ F: 'f', O: 'o', kept: 'o ≥ f/4 ? o : 0' }),
};
const OPEN_SHARE: Statement = { fold: NODES, given: ['O ≥ F/2'], shows: ['kept ≥ F/4'] };

export const openShare: Claim = {
  id: 'theorem-1b.open-share',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement:
    'Nodes that are often open have many of the open rounds of a disk. If Σ o_v ≥ Σ f_v/2 over a disk, then its ' +
    'nodes with o_v ≥ f_v/4 have Σ o_v ≥ Σ f_v/4 among them.',
  reading:
    'f_v counts the unjammed rounds of v, and o_v those in which a neighbour is unjammed too. As each node is ' +
    "covered by at most six disks, all nodes together then give the paper's 1/24.",
  expected: 'verified',
  checks: [proof(OPEN_SHARE, [induction(NODES, ['O − kept ≤ F/4'])], { via: 'O' }), ...evidence.openShare(OPEN_SHARE)],
};
