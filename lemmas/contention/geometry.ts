import fc from 'fast-check';
import { networks, rims } from '../../properties/networks.ts';
import { fractions } from '../../properties/parameters.ts';
import { buildNetwork } from '../../src/engines/grid.ts';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import type { Trace } from '../../src/engines/trace.ts';
import { type Fraction, fraction } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost, never } from '../../src/evidence/inequality.ts';
import { everyTrace, forAll } from '../../src/evidence/sure.ts';
import { disk, sector } from '../../src/model/network.ts';
import { upTo } from '../../src/node-set.ts';

/** Networks, as executions with no rounds. */
const layouts = fc
  .oneof(networks(30), rims())
  .map((points): Trace => ({ points, protocol: DEFAULT_PROTOCOL, rounds: [] }));

/** A point as its steps along the sector's two edges, in which |(a, b)|² = a² + ab + b² is rational. */
const step = fc.oneof(fractions(0, 1, 1), fractions(0, 24, 24), fractions(0, 12, 24));
const steps = fc.tuple(step, step);
const squaredLength = ([a, b]: readonly Fraction[]): Fraction => a.mul(a).add(a.mul(b)).add(b.mul(b));

export const sectorsAreCliques: Claim = {
  id: 'geometry.sectors',
  role: 'step',
  place: 'Section 3.2',
  statement: 'The nodes of a 60° sector of a unit disk are all in range of each other.',
  reading: 'On pairs of points in exact fractions, and on the sectors of generated networks.',
  expected: 'supported',
  checks: [
    forAll(
      fc.tuple(steps, steps),
      (pair) => {
        const [p, q] = pair.map((point) => point.map(fraction));
        if (squaredLength(p).gt(1) || squaredLength(q).gt(1)) return undefined;
        return [atMost('squared distance', squaredLength([p[0].sub(q[0]), p[1].sub(q[1])]), fraction(1))];
      },
      { count: 400 },
    ),
    everyTrace(
      layouts,
      ({ points, range }) => {
        const network = buildNetwork(points, range);
        const sectors = points.flatMap((_, u) => upTo(6).map((index) => sector(network, u, index)));
        const broken = sectors.filter((nodes) => nodes.some((v) => nodes.some((w) => !disk(network, v).includes(w))));
        return sectors.some(({ length }) => length > 1)
          ? [never('sectors that are no clique', broken.length)]
          : undefined;
      },
      { name: 'networks' },
    ),
  ],
};

export const dominatingSet: Claim = {
  id: 'geometry.dominating-set',
  role: 'step',
  place: 'Proof of Theorem 1(b)',
  statement: 'A greedy dominating set has between 1 and 6 of its nodes in the disk of every node.',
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
