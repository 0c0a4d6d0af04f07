import type { Network } from '../model/network.ts';
import type { View } from './adversary.ts';

/**
 * Measures Σ p over D(v) for every v at once, into one reused buffer. Nodes at one position share a disk, so a crowd
 * on a few spots costs time linear in the nodes.
 */
export function diskContentions({ points, neighbours }: Network): (view: Pick<View, 'probability'>) => Float64Array {
  const firstAt = new Map<string, number>();
  const spotOf = Int32Array.from(points, (point, v) => {
    if (!firstAt.has(String(point))) firstAt.set(String(point), v);
    return firstAt.get(String(point)) ?? v;
  });
  const spots = [...firstAt.values()];
  const nearby = spots.map((spot) => [spot, ...neighbours[spot].filter((w) => spotOf[w] === w)]);
  const onSpot = new Float64Array(points.length);
  const inDisk = new Float64Array(points.length);
  return (view) => {
    onSpot.fill(0);
    for (let v = 0; v < spotOf.length; v++) onSpot[spotOf[v]] += view.probability(v);
    for (const around of nearby) {
      let total = 0;
      for (const spot of around) total += onSpot[spot];
      inDisk[around[0]] = total;
    }
    for (let v = 0; v < spotOf.length; v++) inDisk[v] = inDisk[spotOf[v]];
    return inDisk;
  };
}
