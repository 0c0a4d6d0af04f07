import fc from 'fast-check';
import { networks, rims } from '../../properties/networks.ts';
import { fractions } from '../../properties/parameters.ts';
import { buildNetwork } from '../../src/engines/grid.ts';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import type { Trace } from '../../src/engines/trace.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost, never } from '../../src/evidence/inequality.ts';
import { byHand, proof, type Statement, sampled } from '../../src/evidence/proof/index.ts';
import { everyTrace } from '../../src/evidence/sure.ts';
import { disk, sector } from '../../src/model/network.ts';
import { upTo } from '../../src/model/node-set.ts';

/** Networks, as executions with no rounds. */
const layouts = fc
  .oneof(networks(30), rims())
  .map((points): Trace => ({ points, protocol: DEFAULT_PROTOCOL, rounds: [] }));

/** A point as its steps along the sector's two edges, in which |(a, b)|² = a² + ab + b² is rational. */
const step = fc.oneof(fractions(0, 1, 1), fractions(0, 24, 24), fractions(0, 12, 24));
const steps = fc.tuple(step, step);
const squaredLength = (a: string, b: string): string => `${a}² + ${a}·${b} + ${b}²`;

const IN_RANGE: Statement = {
  given: ['a ≥ 0 ∧ b ≥ 0 ∧ c ≥ 0 ∧ d ≥ 0', `${squaredLength('a', 'b')} ≤ 1`, `${squaredLength('c', 'd')} ≤ 1`],
  shows: [`${squaredLength('(a − c)', '(b − d)')} ≤ 1`],
};

/** `sectorOf` cuts a disk into six. */
export function sectorsOfNetworks(sectorOf: typeof sector): Check {
  return everyTrace(
    layouts,
    ({ points, range }) => {
      const network = buildNetwork(points, range);
      const sectors = points.flatMap((_, u) => upTo(6).map((index) => sectorOf(network, u, index)));
      const broken = sectors.filter((nodes) => nodes.some((v) => nodes.some((w) => !disk(network, v).includes(w))));
      return sectors.some(({ length }) => length > 1)
        ? [never('sectors that are no clique', broken.length)]
        : undefined;
    },
    { name: 'networks' },
  );
}

export const sectorsAreCliques: Claim = {
  id: 'geometry.sectors',
  role: 'step',
  place: 'Section 3.2',
  statement: 'The nodes of a 60° sector of a unit disk are all in range of each other.',
  brief: 'The nodes of a 60° sector are all in range of each other.',
  reading:
    'Proved for any two points. Sampled on pairs of points in exact fractions, and on the sectors of generated networks.',
  expected: 'verified',
  checks: [
    proof(IN_RANGE, [
      byHand(
        "A point of the sector is (a, b) steps along its two edges, and that vector's squared length is a² + ab + b²",
      ),
    ]),
    sampled(IN_RANGE, fc.tuple(steps, steps), ([[a, b], [c, d]]) => [{ a, b, c, d }], { count: 400 }),
    sectorsOfNetworks(sector),
  ],
};

export const dominatingSet: Claim = {
  id: 'geometry.dominating-set',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement: 'A greedy dominating set has between 1 and 6 of its nodes in the disk of every node.',
  brief: 'Every disk holds 1 to 6 nodes of a greedy dominating set.',
  reading: 'Nodes are taken from the last to the first, each unless it is already covered.',
  expected: 'supported',
  checks: [
    everyTrace(
      layouts,
      ({ points, range }) => {
        const network = buildNetwork(points, range);
        const covers = points.map(() => 0);
        for (const u of upTo(points.length).reverse())
          if (covers[u] === 0) for (const v of disk(network, u)) covers[v]++;
        return [
          never('nodes left uncovered', covers.filter((count) => count === 0).length),
          atMost('most covers', Math.max(...covers), 6),
        ];
      },
      { count: 300 },
    ),
  ],
};
