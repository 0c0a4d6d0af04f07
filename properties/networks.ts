import fc from 'fast-check';
import { buildNetwork } from '../src/engines/grid.ts';
import type { Point } from '../src/model/network.ts';
import { upTo } from '../src/model/node-set.ts';

type Points = readonly Point[];

/** Six decimals keep saved cases readable. No family here has a distance that close to 1, unless it is 1. */
export function tidy(x: number, y: number): Point {
  return [Number(x.toFixed(6)) + 0, Number(y.toFixed(6)) + 0];
}

export function polar(radius: number, turns: number, [x, y]: Point = [0, 0]): Point {
  return tidy(x + radius * Math.cos(2 * Math.PI * turns), y + radius * Math.sin(2 * Math.PI * turns));
}

/** Evenly spaced on a circle, the first `turned` steps from the x axis. */
export function circle(nodes: number, radius: number, turned = 0): Points {
  return upTo(nodes).map((i) => polar(radius, (i + turned) / nodes));
}

/** The radius at which so many nodes on a circle are `spacing` apart. */
export function radiusFor(nodes: number, spacing: number): number {
  return spacing / (2 * Math.sin(Math.PI / nodes));
}

const sizes = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max: Math.max(min, max) });
const spacings = (): fc.Arbitrary<number> => fc.constantFrom(0.9, 1, 0.7, 0.5, 0.3);
const tenths = (max: number): fc.Arbitrary<number> => sizes(0, max * 10).map((steps) => steps / 10);

function cliques(most: number): fc.Arbitrary<Points> {
  return sizes(2, most).map((nodes) => circle(nodes, 0.25));
}

function lines(most: number): fc.Arbitrary<Points> {
  return fc.tuple(sizes(2, most), spacings()).map(([nodes, step]) => upTo(nodes).map((i) => tidy(i * step, 0)));
}

function rings(most: number): fc.Arbitrary<Points> {
  return fc
    .tuple(sizes(3, most), fc.constantFrom(0.9, 0.45, 0.3))
    .map(([nodes, step]) => circle(nodes, radiusFor(nodes, step)));
}

function grids(most: number): fc.Arbitrary<Points> {
  const side = sizes(2, Math.floor(Math.sqrt(most)));
  return fc
    .tuple(side, side, spacings())
    .map(([columns, rows, step]) =>
      upTo(columns * rows).map((i) => tidy((i % columns) * step, Math.floor(i / columns) * step)),
    );
}

/** Up to four knots of nodes, each a step of 0.7 or so from the one before, and so in range of it. */
function clusters(most: number): fc.Arbitrary<Points> {
  const knot = fc.record({ nodes: sizes(1, Math.floor(most / 4)), turns: tenths(1) });
  return fc.array(knot, { minLength: 2, maxLength: 4, size: 'small' }).map((knots) => {
    let centre: Point = [0, 0];
    return knots.flatMap(({ nodes, turns }) => {
      centre = polar(0.7, turns, centre);
      return upTo(nodes).map((i) => polar(0.1, i / nodes, centre));
    });
  });
}

/** Each node is dropped within range of an earlier one. */
function sprawls(most: number): fc.Arbitrary<Points> {
  const step = fc.record({ from: fc.nat(most), distance: sizes(1, 19), turns: sizes(0, 35) });
  return fc.array(step, { minLength: 1, maxLength: most - 1, size: 'max' }).map((steps) => {
    const points: Point[] = [[0, 0]];
    for (const { from, distance, turns } of steps)
      points.push(polar(1 - distance / 20, turns / 36, points[from % points.length]));
    return points;
  });
}

/** On a lattice of tenths, where distances of exactly 1 are common. */
export function places(side: number): fc.Arbitrary<Point> {
  return fc.tuple(tenths(side), tenths(side));
}

function scatters(most: number): fc.Arbitrary<Points> {
  return fc.array(places(3), { minLength: 1, maxLength: most, size: 'max' });
}

/** Connected unit disk graphs of 2 to `most` nodes; `most` is at least 4. */
export function connectedNetworks(most: number): fc.Arbitrary<Points> {
  return fc.oneof(
    { withCrossShrink: true },
    cliques(most),
    lines(most),
    rings(most),
    grids(most),
    clusters(most),
    sprawls(most),
  );
}

/** Unit disk graphs of up to `most` nodes, connected or not. */
export function networks(most: number): fc.Arbitrary<Points> {
  return fc.oneof({ withCrossShrink: true }, scatters(most), { arbitrary: connectedNetworks(most), weight: 3 });
}

/** Node 0, and up to eight near the rim of its disk, each about 60° on from the last: where packings are tightest. */
export function rims(): fc.Arbitrary<Points> {
  const step = fc.record({ degrees: sizes(55, 75), distance: fc.constantFrom(0.999, 0.98, 0.9) });
  return fc.array(step, { minLength: 1, maxLength: 8, size: 'max' }).map((steps) => {
    let degrees = 0;
    const rim = steps.map((next) => {
      degrees += next.degrees;
      return polar(next.distance, degrees / 360);
    });
    return [[0, 0], ...rim];
  });
}

/** The fewest nodes in any disk, its centre included. */
export function smallestDiskOf(points: Points): number {
  return 1 + Math.min(...buildNetwork(points).neighbours.map(({ length }) => length));
}
