// Where most of the nodes are. A few wrong rows must not decide how a whole file is read.
import type { Point } from '../model/network.ts';

const middle = (values: readonly number[]): number => Float64Array.from(values).sort()[(values.length - 1) >> 1];

export const centreOf = (points: readonly Point[]): Point => [
  middle(points.map(([x]) => x)),
  middle(points.map(([, y]) => y)),
];

/** The distinct points, without those that lie far from the rest: over 2 units, and 5 times as far as is usual. */
export function bulkOf(points: readonly Point[]): Point[] {
  const distinct = [...new Map(points.map((point) => [String(point), point])).values()];
  const [cx, cy] = centreOf(distinct);
  const distances = distinct.map(([x, y]) => Math.hypot(x - cx, y - cy));
  const farthest = Math.max(2, 5 * middle(distances));
  return distinct.length < 3 ? distinct : distinct.filter((_, i) => distances[i] <= farthest);
}

/** The diagonal of the box around the points, and that box's distance from the origin. */
export function spreadOf(points: readonly Point[]): { width: number; offset: number } {
  const sides = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  return {
    width: Math.hypot(...sides.map(([low, high]) => high - low)),
    offset: Math.hypot(...sides.map(([low, high]) => Math.max(low, -high, 0))),
  };
}

const METRES_A_DEGREE = 111_320;
/** In metres. Under a longer range, a layout of a few units is more likely a country than a room. */
const INDOOR_RANGE = 1000;

/** Whether the range dwarfs a layout that could be degrees. Taken for metres, those would form a clique. */
export function mayBeDegrees(points: readonly Point[], range: number): boolean {
  const isAngles = ([x, y]: Point): boolean =>
    Math.min(Math.abs(x), Math.abs(y)) <= 90 && Math.max(Math.abs(x), Math.abs(y)) <= 360;
  // Then they form a clique either way.
  if (spreadOf(points).width * METRES_A_DEGREE <= range) return false;
  const placed = points.filter(([x, y]) => x !== 0 || y !== 0);
  // Each pair is put in order, so that it does not matter how many are swapped. But two nodes may mirror each other by chance.
  const ordered = bulkOf(placed.map(([x, y]) => (x < y ? [x, y] : [y, x])));
  const bulk = ordered.length > 2 ? ordered : bulkOf(placed);
  if (bulk.length < 2 || bulk.filter(isAngles).length < 0.9 * bulk.length) return false;
  const { width, offset } = spreadOf(bulk);
  // Rooms start near the origin. A small layout in degrees cannot, as that is open sea.
  if (offset <= Math.max(width / 2, 2)) return width > 5 && range >= 100 * width && range > INDOOR_RANGE;
  const isPrecise =
    2 * bulk.filter((point) => point.some((value) => +value.toFixed(2) !== value)).length >= bulk.length;
  const isTiny = width < Math.min(1, offset / 20);
  return range >= 10 * width && (isPrecise || isTiny || range > INDOOR_RANGE);
}
