import { InputError } from '../input/error.ts';
import { LIMITS, requireWithin } from '../input/limits.ts';
import { sum } from '../model/measures.ts';
import { type Network, type Point, withinRange } from '../model/network.ts';

const TOO_MANY = 'edges; use a shorter range, or fewer nodes';

/** The model's `unitDiskGraph`, in time linear in the nodes and edges. Too many of either are refused first. */
export function buildNetwork(points: readonly Point[], range = 1): Network {
  requireWithin('nodes', points.length, 'nodes');
  // Distances are compared as squares, which must neither overflow nor vanish.
  if (!(range >= 1e-100 && range <= 1e100)) throw new InputError(`the range is ${range}; expected 1e-100 to 1e100`);
  const extent = points.reduce((far, point) => Math.max(far, Math.abs(point[0]), Math.abs(point[1])), range);
  requireWithin('extent', extent / range, 'ranges between a node and the origin; check the range and the coordinates');

  // Squares are a little wider than the range, so that rounding cannot put neighbours two squares apart.
  const side = range + extent * 2 ** -44;
  const grid = gridOf(points, side);
  requireFewEdges(points, range, grid);

  const neighbours = new Array<number[]>(points.length);
  let edges = 0;
  for (const square of grid.squares) {
    const diskOf = disksAmong(Int32Array.from(nodesAround(grid, square, ALL_AROUND)).sort(), points, range, side);
    let disk: number[] = [];
    let centre: Point | undefined;
    for (const v of square.nodes) {
      const point = points[v];
      // A crowd on one spot shares its disk.
      if (point[0] !== centre?.[0] || point[1] !== centre[1]) disk = diskOf(point);
      centre = point;
      edges += (disk.length - 1) / 2;
      requireWithin('edges', edges, TOO_MANY);
      neighbours[v] = disk.toSpliced(disk.indexOf(v), 1);
    }
  }
  return { points, range, neighbours };
}

/** Only a distance between the range and `side` hangs on rounding, and is left to the model. */
function disksAmong(nodes: Int32Array, points: readonly Point[], range: number, side: number): (at: Point) => number[] {
  const [xs, ys] = coordinatesOf(nodes, points);
  const found = [...nodes];
  return (at) => {
    const [x, y] = at;
    let count = 0;
    for (let i = 0; i < nodes.length; i++) {
      const square = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
      const isNear = +(square <= range * range);
      found[count] = nodes[i];
      count += isNear === +(square <= side * side) ? isNear : +withinRange(at, points[nodes[i]], range);
    }
    return found.slice(0, count);
  };
}

function coordinatesOf(nodes: ArrayLike<number>, points: readonly Point[]): [Float64Array, Float64Array] {
  const [xs, ys] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  for (let i = 0; i < nodes.length; i++) {
    xs[i] = points[nodes[i]][0];
    ys[i] = points[nodes[i]][1];
  }
  return [xs, ys];
}

interface Square {
  readonly column: number;
  readonly row: number;
  readonly nodes: number[];
}

/** The squares that hold a node. */
interface Grid {
  readonly squares: readonly Square[];
  readonly columns: ReadonlyMap<number, ReadonlyMap<number, Square>>;
}

function gridOf(points: readonly Point[], side: number): Grid {
  const squares: Square[] = [];
  const columns = new Map<number, Map<number, Square>>();
  for (let v = 0; v < points.length; v++) {
    const column = Math.floor(points[v][0] / side);
    const row = Math.floor(points[v][1] / side);
    const rows = columns.get(column) ?? new Map<number, Square>();
    if (rows.size === 0) columns.set(column, rows);
    const square = rows.get(row);
    if (square) square.nodes.push(v);
    else rows.set(row, squares[squares.push({ column, row, nodes: [v] }) - 1]);
  }
  return { squares, columns };
}

const ALL_AROUND = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j): Point => [i, j]));
/** A square itself and then half of those around it, so that each pair of squares is met once. */
const ONWARD = ALL_AROUND.slice(4);

function nodesAround({ columns }: Grid, { column, row }: Square, steps: readonly Point[]): number[] {
  const nodes: number[] = [];
  for (const step of steps) {
    const square = columns.get(column + step[0])?.get(row + step[1]);
    if (square) for (const v of square.nodes) nodes.push(v);
  }
  return nodes;
}

/** Counts the edges without keeping them, and stops at the limit. Only those that hang on rounding are missed. */
function requireFewEdges(points: readonly Point[], range: number, grid: Grid): void {
  const crowding = sum(grid.squares, ({ nodes }) => nodes.length ** 2);
  if (4.5 * crowding <= LIMITS.edges) return;
  // A square has four quarters, each a clique. This gives a crowd away before any pair is looked at.
  requireWithin('edges', (crowding / 4 - points.length) / 2, TOO_MANY);
  let edges = 0;
  for (const square of grid.squares) {
    const nodes = nodesAround(grid, square, ONWARD);
    const [xs, ys] = coordinatesOf(nodes, points);
    for (let i = 0; i < square.nodes.length; i++) {
      edges += nearAfter(i, xs, ys, range);
      requireWithin('edges', edges, TOO_MANY);
    }
  }
}

function nearAfter(i: number, xs: Float64Array, ys: Float64Array, range: number): number {
  let count = 0;
  for (let j = i + 1; j < xs.length; j++) {
    const dx = xs[j] - xs[i];
    const dy = ys[j] - ys[i];
    count += Number(dx * dx + dy * dy <= range * range);
  }
  return count;
}
