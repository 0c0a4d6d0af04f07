import { sumAt } from '../model/measures.ts';
import type { Network } from '../model/network.ts';

/**
 * Measures Σ p over D(v) for every v at once, into one reused buffer. Nodes at one position share a disk, so a crowd
 * on a few spots costs time linear in the nodes. Disks that nearly coincide are summed by their difference, so a sum
 * carries the rounding of those around it, some 10⁻¹⁵ of the largest.
 */
export function diskContentions(network: Network): (probabilities: Float64Array) => Float64Array {
  const { points } = network;
  const nodes = points.length;
  const firstAt = new Map<number, Map<number, number>>();
  const spotOf = points.map(([x, y], v) => {
    const column = firstAt.get(x) ?? new Map();
    firstAt.set(x, column.set(y, column.get(y) ?? v));
    return column.get(y) as number;
  });
  const spots = spotOf.filter((spot, v) => spot === v).sort((a, b) => points[a][0] - points[b][0]);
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
  const done: (readonly number[] | undefined)[] = new Array(nodes).fill(undefined);
  const marks = new Int32Array(nodes);
  let mark = 0;
  function addWithout(terms: number[], these: readonly number[], those: readonly number[], offset: number): void {
    mark++;
    for (let i = 0; i < those.length; i++) marks[those[i]] = mark;
    for (let i = 0; i < these.length; i++) if (marks[these[i]] !== mark) terms.push(offset + these[i]);
  }
  return spots.map((spot) => {
    const disk = [spot].concat(spots.length < nodes ? neighbours[spot].filter((v) => isSpot[v]) : neighbours[spot]);
    const [x, y] = points[spot];
    let [nearest, least] = [-1, Number.POSITIVE_INFINITY];
    for (let i = 0; i < disk.length; i++) {
      const v = disk[i];
      const distance = done[v] ? (points[v][0] - x) ** 2 + (points[v][1] - y) ** 2 : least;
      if (distance >= least) continue;
      nearest = v;
      least = distance;
    }
    done[spot] = disk;
    if (nearest < 0) return disk;
    const [base, terms] = [done[nearest] as number[], [2 * nodes + nearest]];
    addWithout(terms, disk, base, 0);
    addWithout(terms, base, disk, nodes);
    return terms.length < disk.length ? terms : disk;
  });
}
