export type Point = readonly [x: number, y: number];

/** A unit disk graph, the unit being `range`. Nodes are numbered from 0. */
export interface Network {
  readonly points: readonly Point[];
  readonly range: number;
  /** N(v), in rising order and without v. */
  readonly neighbours: readonly (readonly number[])[];
}

/** "At most 1" includes 1, so the few last digits that the coordinates lost to rounding are forgiven. */
export function withinRange(a: Point, b: Point, range: number): boolean {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  const size = Math.abs(a[0]) + Math.abs(b[0]) + (Math.abs(a[1]) + Math.abs(b[1])) + range;
  const reach = range + 2 * Number.EPSILON * size;
  return dx * dx + dy * dy <= reach * reach;
}

export function unitDiskGraph(points: readonly Point[], range = 1): Network {
  const nodes = [...points.keys()];
  const neighbours = nodes.map((v) => nodes.filter((w) => w !== v && withinRange(points[v], points[w], range)));
  return { points, range, neighbours };
}

/** D(u): u and its neighbours. */
export function disk(network: Network, u: number): number[] {
  return [u, ...network.neighbours[u]];
}

/** One of the six 60° sectors of D(u), counted anticlockwise from the x axis. u itself is in sector 0. */
export function sector(network: Network, u: number, index: number): number[] {
  const [x, y] = network.points[u];
  return disk(network, u).filter((v) => {
    const angle = Math.atan2(network.points[v][1] - y, network.points[v][0] - x);
    return (Math.floor(angle / (Math.PI / 3)) + 6) % 6 === index;
  });
}

export function components({ neighbours }: Network): number[][] {
  const unseen = new Set(neighbours.keys());
  const found: number[][] = [];
  for (const first of unseen) {
    unseen.delete(first);
    const component = [first];
    for (const v of component) for (const w of neighbours[v]) if (unseen.delete(w)) component.push(w);
    found.push(component);
  }
  return found;
}
