// The two counting steps in the proof of Theorem 1(b), on short schedules that are bounded by construction.

import fc from 'fast-check';
import { connectedNetworks, rims, smallestDiskOf } from '../../properties/networks.ts';
import { buildNetwork } from '../../src/engines/grid.ts';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import type { Trace } from '../../src/engines/trace.ts';
import { fraction } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, type Inequality } from '../../src/evidence/inequality.ts';
import {
  byHand,
  type Fold,
  given,
  have,
  induction,
  proof,
  type Statement,
  sampled,
  sums,
} from '../../src/evidence/proof/index.ts';
import { everyTrace } from '../../src/evidence/sure.ts';
import { isOpen, sum } from '../../src/model/measures.ts';
import { disk } from '../../src/model/network.ts';
import { upTo } from '../../src/model/node-set.ts';
import type { Ratio } from '../../src/model/ratio.ts';

const MOST_NODES = 12;

/** One interval of T rounds, at the least ε that the network is dense enough for. Each node has its share jammed. */
const schedules: fc.Arbitrary<Trace> = fc
  .tuple(
    connectedNetworks(MOST_NODES),
    fc.integer({ min: 1, max: 9 }),
    fc.array(fc.nat(8), { minLength: MOST_NODES, maxLength: MOST_NODES }),
  )
  .map(([points, window, offsets]) => {
    const smallestDisk = smallestDiskOf(points);
    const jams = window - Math.ceil((2 * window) / smallestDisk);
    const rounds = upTo(window).map((t) => ({
      jammed: upTo(points.length).filter((v) => (t + offsets[v]) % window < jams),
      senders: [],
    }));
    return { points, protocol: DEFAULT_PROTOCOL, window, epsilon: `2/${smallestDisk}`, rounds };
  });

/** For the disk of one node, over the interval I. */
interface Counted {
  readonly node: number;
  readonly epsilon: Ratio;
  /** |I| */
  readonly length: number;
  /** Σ f_v */
  readonly unjammed: number;
  /** Σ o_v */
  readonly open: number;
  /** |J|: rounds with at most one unjammed node. */
  readonly lonely: number;
}

function inEveryDisk(compare: (counted: Counted) => Inequality): Check {
  const predicate = ({ points, range, rounds, window, epsilon }: Trace): Inequality[] | undefined => {
    if (!window || !epsilon || rounds.length % window !== 0 || rounds.every(({ jammed }) => jammed.length === 0))
      return undefined;
    const network = buildNetwork(points, range);
    const disks = points.map((_, u) => disk(network, u));
    if (disks.some((nodes) => fraction(epsilon).mul(nodes.length).lt(2))) return undefined;
    return disks.map((nodes, node) => {
      const free = rounds.map(({ jammed }) => nodes.filter((v) => !jammed.includes(v)).length);
      const open = sum(
        rounds,
        ({ jammed }) => nodes.filter((v) => isOpen(network, (w) => jammed.includes(w), v)).length,
      );
      return compare({
        node,
        epsilon,
        length: rounds.length,
        unjammed: sum(free, Number),
        open,
        lonely: sum(free, (count) => Number(count <= 1)),
      });
    });
  };
  return everyTrace(schedules, predicate, { count: 400 });
}

const PLACE = 'Proof of Theorem 1(b)';
const READING =
  'Networks of up to 12 nodes with every |D(v)| ≥ 2/ε, over one interval of T ≤ 9 rounds with some jamming.';

export const lonelyRounds: Claim = {
  id: 'theorem-1b.lonely-rounds',
  role: 'step',
  place: PLACE,
  statement: '|J| ≤ (1 − ε/2)|I|, where J is the rounds in which at most one node of a disk is unjammed.',
  brief: 'In ε/2 of the rounds or more, a disk has several unjammed nodes.',
  reading: `Proved for any disk and interval. Sampled: ${READING}`,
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

    inEveryDisk(({ lonely, epsilon, length }) =>
      atMost('|J|', fraction(lonely), fraction(2).sub(fraction(epsilon)).mul(length).div(2)),
    ),
  ],
};

export const openRounds: Claim = {
  id: 'theorem-1b.open-rounds',
  role: 'step',
  place: PLACE,
  statement: 'Over a disk, Σ o_v ≥ Σ f_v − |J|: outside J, every unjammed round is open.',
  brief: 'If a disk has two unjammed nodes, the round is open for them.',
  reading: `${READING} Two unjammed nodes of one disk need not be neighbours. Theorem 1(b) falls with this step.`,
  expected: 'refuted',
  repair: 'theorem-1b.open-rounds.repaired',
  shortfall: 'The repair needs five times the density that the theorem asks for.',
  checks: [inEveryDisk(({ open, unjammed, lonely, node }) => atLeast('Σ o_v', open, unjammed - lonely, { node }))],
};

const ANGLES = upTo(6).map((i) => `t${i + 1}`);
const twoAreClose = [...ANGLES.slice(1).map((angle, i) => `${angle} − ${ANGLES[i]} ≤ 60`), 't1 + 360 − t6 ≤ 60'].join(
  ' ∨ ',
);

export const openRoundsRepaired: Claim = {
  id: 'theorem-1b.open-rounds.repaired',
  role: 'repair',
  place: PLACE,
  statement:
    'Over a disk, Σ o_v ≥ Σ f_v − 5|I|, since a disk holds at most five nodes that are not neighbours of each other.',
  brief: 'In a round, at most five unjammed nodes of a disk are not open.',
  reading:
    'Proved for any disk and interval. Sampled round by round, with up to 8 nodes strewn around the rim of a disk. It says something only once |D(v)| > 5/ε.',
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

    everyTrace(
      rims().map((points): Trace => ({ points, protocol: DEFAULT_PROTOCOL, rounds: [{ jammed: [0], senders: [] }] })),
      ({ points, range, rounds }) => {
        const network = buildNetwork(points, range);
        const closed = rounds.map(({ jammed }) =>
          disk(network, 0).filter((v) => !jammed.includes(v) && !isOpen(network, (w) => jammed.includes(w), v)),
        );
        return closed.map(({ length }, t) =>
          atMost('unjammed nodes of a disk whose round is not open', length, 5, { node: 0, round: t + 1 }),
        );
      },
      { count: 400 },
    ),
  ],
};

const tallies = fc.array(fc.record({ open: fc.nat(40), closed: fc.nat(30) }), {
  minLength: 1,
  maxLength: 8,
  size: 'small',
});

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
  place: PLACE,
  statement: 'If Σ o_v ≥ Σ f_v/2 over a disk, then its nodes with o_v ≥ f_v/4 have Σ o_v ≥ Σ f_v/4 among them.',
  brief: 'Nodes that are often open have many of the open rounds of a disk.',
  reading:
    'Proved for any counts, and sampled for up to eight nodes. Covered at most six times each, all nodes then give the 1/24.',
  expected: 'verified',
  checks: [
    proof(OPEN_SHARE, [induction(NODES, ['O − kept ≤ F/4'])], { via: 'O' }),
    sampled(OPEN_SHARE, tallies, (nodes) => [{}, nodes.map(({ open, closed }) => ({ o: open, f: open + closed }))], {
      count: 400,
    }),
  ],
};
