import fc from 'fast-check';
import {
  atMost,
  buildNetwork,
  type Check,
  DEFAULT_PROTOCOL,
  disk,
  everyTrace,
  fractions,
  networks,
  never,
  rims,
  type Statement,
  sampled,
  sector,
  type Trace,
  upTo,
} from '../../properties/language.ts';

/** Networks, as executions with no rounds. */
const layouts = fc
  .oneof(networks(30), rims())
  .map((points): Trace => ({ points, protocol: DEFAULT_PROTOCOL, rounds: [] }));

/** A point as its steps along the sector's two edges, in which |(a, b)|² = a² + ab + b² is rational. */
const step = fc.oneof(fractions(0, 1, 1), fractions(0, 24, 24), fractions(0, 12, 24));
const steps = fc.tuple(step, step);

const IN_RANGE: Statement = {
  given: ['a² + a·b + b² ≤ 1', 'c² + c·d + d² ≤ 1'],
  shows: ['(a − c)² + (a − c)·(b − d) + (b − d)² ≤ 1'],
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

export const sectorsAreCliques: Check[] = [
  sampled(IN_RANGE, fc.tuple(steps, steps), ([[a, b], [c, d]]) => ({ a, b, c, d }), { count: 400 }),
  sectorsOfNetworks(sector),
];

export const dominatingSet: Check[] = [
  everyTrace(
    layouts,
    ({ points, range }) => {
      const network = buildNetwork(points, range);
      const covers = points.map(() => 0);
      for (const u of upTo(points.length).reverse()) if (covers[u] === 0) for (const v of disk(network, u)) covers[v]++;
      return [
        never('nodes left uncovered', covers.filter((count) => count === 0).length),
        atMost('most covers', Math.max(...covers), 6),
      ];
    },
    { count: 300 },
  ),
];
