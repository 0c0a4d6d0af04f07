import { LIMITS, requireWithin } from '../limits.ts';
import { sum } from '../model/measures.ts';
import { type Network, type Point, withinRange } from '../model/network.ts';

/** The model's `unitDiskGraph`, in time linear in the nodes and edges. Too many of either are refused first. */
export function buildNetwork(points: readonly Point[], range = 1): Network {
  requireWithin('nodes', points.length, 'nodes');
  const tooMany = 'edges; use a shorter range, or fewer nodes';
  // Any two nodes in a square this small are neighbours, which gives a crowd away before any pair is looked at.
  const surely = sum(squares(points, range * 0.7).values(), ({ nodes }) => (nodes.length * (nodes.length - 1)) / 2);
  requireWithin('edges', surely, tooMany);

  // Squares are a little wider than the range, so that rounding cannot put neighbours two squares apart.
  const extent = points.reduce((far, [x, y]) => Math.max(far, Math.abs(x), Math.abs(y)), range);
  const grid = squares(points, range + extent * 2 ** -40);
  const blocks = [...grid.values()].map(({ column, row, nodes }) => {
    const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => grid.get(`${column + i} ${row + j}`)?.nodes ?? []));
    return { nodes, around };
  });
  const pairs = sum(blocks, ({ nodes, around }) => (nodes.length * sum(around, (other) => other.length)) / 2);
  if (pairs > LIMITS.edges) requireWithin('edges', sampledEdges(points, range, blocks) * 0.9, tooMany);

  const neighbours = points.map((): number[] => []);
  const found = new Int32Array(points.length);
  let edges = 0;
  for (const { nodes, around } of blocks) {
    const candidates = Int32Array.from(around.flat()).sort();
    for (const v of nodes) {
      let count = 0;
      for (const w of candidates) if (w !== v && withinRange(points[v], points[w], range)) found[count++] = w;
      edges += count / 2;
      requireWithin('edges', edges, tooMany);
      const list = new Array<number>(count);
      for (let i = 0; i < count; i++) list[i] = found[i];
      neighbours[v] = list;
    }
  }
  return { points, range, neighbours };
}

interface Square {
  readonly column: number;
  readonly row: number;
  readonly nodes: number[];
}

function squares(points: readonly Point[], side: number): Map<string, Square> {
  const grid = new Map<string, Square>();
  for (const [v, [x, y]] of points.entries()) {
    const [column, row] = [Math.floor(x / side), Math.floor(y / side)];
    const square = grid.get(`${column} ${row}`);
    if (square) square.nodes.push(v);
    else grid.set(`${column} ${row}`, { column, row, nodes: [v] });
  }
  return grid;
}

/** Estimates the edges from a thousand evenly spaced nodes, so that a graph far past the limit is never built. */
function sampledEdges(points: readonly Point[], range: number, blocks: readonly Block[]): number {
  const stride = Math.ceil(points.length / 1000);
  const degrees = sum(blocks, ({ nodes, around }) =>
    sum(nodes, (v) =>
      v % stride ? 0 : around.flat().filter((w) => withinRange(points[v], points[w], range)).length - 1,
    ),
  );
  return (degrees * stride) / 2;
}

/** The nodes of a square, and those of the nine squares in which their neighbours lie. */
interface Block {
  readonly nodes: readonly number[];
  readonly around: readonly (readonly number[])[];
}
