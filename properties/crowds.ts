// Networks dense enough for contention to pass the paper's thresholds. Node 0 stands at the origin.
import fc from 'fast-check';
import type { History } from '../src/engines/history.ts';
import type { Topology } from '../src/engines/scenario.ts';
import { upTo } from '../src/model/node-set.ts';
import { polar, tidy } from './networks.ts';

/** So many nodes in sector 0 of node 0, and up to three more crowds, in that sector, near it or out of its range. */
export function denseSectors(least: number, most: number): fc.Arbitrary<Topology> {
  const other = fc.record({
    at: fc
      .tuple(fc.constantFrom(0.5, 0.95, 1.4), fc.nat(11))
      .map(([distance, hour]) => polar(distance, (hour + 0.5) / 12)),
    nodes: fc.integer({ min: 1, max: 80 }),
  });
  return fc
    .tuple(fc.integer({ min: least, max: most }), fc.array(other, { maxLength: 3, size: 'small' }))
    .map(([nodes, others]) => ({ kind: 'crowds', crowds: [{ at: [0, 0], nodes }, ...others] }));
}

/** So many nodes around node 0, in up to five crowds that cannot hear each other, and so do not back off for each other. */
export function denseDisks(least: number, most: number): fc.Arbitrary<Topology> {
  return fc
    .tuple(fc.integer({ min: least, max: most }), fc.integer({ min: 1, max: 5 }))
    .map(([nodes, parts]) => amidCliques(1, parts, Math.ceil(nodes / parts)));
}

/** A long jam and then silence leave p_v at p̂ with T_v high, the state that is slowest to back off. */
export function hostileHistories(): fc.Arbitrary<History[]> {
  const history = fc.tuple(fc.nat(60), fc.nat(10)).map(
    ([jam, more]): History => [
      ['busy', jam],
      ['idle', jam + more],
    ],
  );
  return fc.array(history, { minLength: 1, maxLength: 3, size: 'small' });
}

/** A crowd at the origin, and cliques around it that cannot hear each other. */
export function amidCliques(crowd: number, cliques: number, each: number, distance = 0.95): Topology {
  const around = upTo(cliques).map((i) => ({ at: polar(distance, i / cliques), nodes: each }));
  return { kind: 'crowds', crowds: [{ at: [0, 0], nodes: crowd }, ...around] };
}

/** Connected, with hundreds of nodes in range of most: a clique, a crowd amid cliques, or a lattice of several hops. */
export function crowdedNetworks(): fc.Arbitrary<Topology> {
  const sizes = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
  const lattices = fc.tuple(sizes(2, 4), sizes(2, 3), sizes(200, 500), fc.constantFrom(0.5, 0.7, 0.9));
  return fc.oneof(
    { withCrossShrink: true },
    sizes(100, 600).map((nodes): Topology => ({ kind: 'clique', nodes })),
    fc.tuple(sizes(100, 400), sizes(1, 5), sizes(10, 40)).map((drawn) => amidCliques(...drawn)),
    lattices.map(([columns, rows, nodes, step]): Topology => {
      const spots = upTo(columns * rows).map((i) => tidy((i % columns) * step, Math.floor(i / columns) * step));
      return { kind: 'crowds', crowds: spots.map((at) => ({ at, nodes: Math.ceil(nodes / spots.length) })) };
    }),
  );
}
