// Two families of rings in which no node has a neighbour of its own colour. Chance would never hit on them: moving
// a node by two hundredths of the range makes or breaks an edge.
import type { Point } from '../src/model/network.ts';
import { upTo } from '../src/model/node-set.ts';
import { circle, radiusFor } from './networks.ts';

export interface ColouredRing {
  readonly points: readonly Point[];
  /** The nodes of each colour. ε is one over their number. */
  readonly colours: readonly (readonly number[])[];
}

/** `size` counts from 0, the shortest ring of the family. */
export type RingFamily = (size: number) => ColouredRing;

function coloured(points: readonly Point[], count: number, colourOf: (v: number) => number): ColouredRing {
  return {
    points,
    colours: upTo(count).map((colour) => upTo(points.length).filter((v) => colourOf(v) % count === colour)),
  };
}

/** A ladder bent into a ring. Three neighbours each, so |D(v)| = 4 = 2/ε at ε = 1/2. */
export const ladder: RingFamily = (size) => {
  const rungs = 10 + 2 * size;
  const radius = radiusFor(rungs, 0.99);
  return coloured([...circle(rungs, radius), ...circle(rungs, radius - 0.68)], 2, (v) => (v < rungs ? v : v + 1));
};

/** Two circles in three colours. Six neighbours each, which is 2/ε at ε = 1/3 without counting v. */
export const braid: RingFamily = (size) => {
  const nodes = 42 + 3 * size;
  const radius = (3.2 * nodes) / 42;
  return coloured([...circle(nodes, radius), ...circle(nodes, radius - 0.85, 1.5)], 3, (v) => v);
};
