import { sumAt } from '../model/measures.ts';
import type { Network } from '../model/network.ts';

/**
 * Measures Σ p over D(v) for every v at once, into one reused buffer. Nodes at one position share a disk, so a crowd
 * on a few spots costs time linear in the nodes. Disks that nearly coincide are summed by their difference, so a sum
 * carries the rounding of those around it, some 10⁻¹⁵ of the largest.
 */
export function diskContentions(network: Network): (probabilities: Float64Array) => Float64Array {
  const nodes = network.points.length;
  const firstAt = new Map<string, number>();
  const spotOf = Int32Array.from(network.points, (point, v) => {
    if (!firstAt.has(String(point))) firstAt.set(String(point), v);
    return firstAt.get(String(point)) ?? v;
  });
  const spots = [...firstAt.values()].sort((a, b) => network.points[a][0] - network.points[b][0]);
  const stretches: Stretch[] = [];
  for (const [v, spot] of spotOf.entries()) {
    if (stretches.at(-1)?.spot === spot) stretches[stretches.length - 1].to++;
    else stretches.push({ spot, from: v, to: v + 1 });
  }
  const crowds = stretches.filter(({ spot, to }) => to - 1 > spot);
  const recipes = plan(network, spots);
  // Three runs of one entry a node: the sum on each spot, that sum negated, and the sum in each disk.
  const amounts = new Float64Array(3 * nodes);
  const inDisk = amounts.subarray(2 * nodes);
  return (probabilities) => {
    for (let i = 0; i < spots.length; i++) amounts[spots[i]] = 0;
    for (let i = 0; i < stretches.length; i++) gather(probabilities, stretches[i], amounts);
    for (let i = 0; i < spots.length; i++) amounts[nodes + spots[i]] = -amounts[spots[i]];
    for (let i = 0; i < spots.length; i++) inDisk[spots[i]] = Math.max(sumAt(amounts, recipes[i]), 0);
    for (const { spot, from, to } of crowds) inDisk.fill(inDisk[spot], from, to);
    return inDisk;
  };
}

/** Nodes with consecutive numbers on one spot. `to` is past the last. */
interface Stretch {
  readonly spot: number;
  readonly from: number;
  to: number;
}

function gather(probabilities: Float64Array, { spot, from, to }: Stretch, amounts: Float64Array): void {
  let total = amounts[spot];
  for (let v = from; v < to; v++) total += probabilities[v];
  amounts[spot] = total;
}

/** For each spot, the amounts that add up to its disk: the nearest disk done and the difference, if those are fewer. */
function plan({ points, neighbours }: Network, spots: readonly number[]): number[][] {
  const nodes = points.length;
  const isSpot = new Uint8Array(nodes);
  for (const spot of spots) isSpot[spot] = 1;
  const isDone = new Uint8Array(nodes);
  const marks = new Uint8Array(nodes);
  const diskAt = (spot: number): number[] => [spot, ...neighbours[spot].filter((v) => isSpot[v])];
  const without = (these: readonly number[], those: readonly number[]): number[] => {
    for (const v of those) marks[v] = 1;
    const rest = these.filter((v) => marks[v] === 0);
    for (const v of those) marks[v] = 0;
    return rest;
  };
  return spots.map((spot) => {
    const [x, y] = points[spot];
    const distance = (v: number): number => (points[v][0] - x) ** 2 + (points[v][1] - y) ** 2;
    const disk = diskAt(spot);
    const done = disk.filter((v) => isDone[v]);
    isDone[spot] = 1;
    if (done.length === 0) return disk;
    const nearest = done.reduce((best, v) => (distance(v) < distance(best) ? v : best));
    const base = diskAt(nearest);
    const terms = [2 * nodes + nearest, ...without(disk, base), ...without(base, disk).map((v) => nodes + v)];
    return terms.length < disk.length ? terms : disk;
  });
}
