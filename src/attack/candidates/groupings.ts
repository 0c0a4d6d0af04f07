// Ways to sort the nodes into groups. Each goes by the graph or the plane, so the order of the nodes does not matter.
import type { Network } from '../../model/network.ts';
import { upTo } from '../../model/node-set.ts';
import type { Random } from '../../random/stream.ts';
import type { SearchSpace } from './plan.ts';

/** Each node's group, from 0 to `count` − 1. */
type Grouping = (space: SearchSpace, count: number, random: Random) => readonly number[];

/** The victim, or else any node. */
function centreOf({ network, victim }: SearchSpace, random: Random): number {
  return victim ?? random.below(network.points.length);
}

/** The nodes in an order that always takes next the one with most neighbours taken. */
function closestFirst({ neighbours }: Network, first: number): number[] {
  const order = new Set<number>();
  const taken = neighbours.map(() => 0);
  const waiting = [[...neighbours.keys(), first]];
  while (waiting.length > 0) {
    const v = waiting[waiting.length - 1].pop();
    if (v === undefined) waiting.pop();
    if (v === undefined || order.has(v)) continue;
    order.add(v);
    for (const w of neighbours[v].filter((w) => !order.has(w))) {
      taken[w]++;
      while (waiting.length <= taken[w]) waiting.push([]);
      waiting[taken[w]].push(w);
    }
  }
  return [...order];
}

/** Each node takes the colour that is rarest around it: a proper colouring where that is forced, else a large cut. */
export const colouring: Grouping = (space, count, random) => {
  const { neighbours } = space.network;
  const order = closestFirst(space.network, centreOf(space, random));
  const colours = neighbours.map(() => count);
  // The second pass sees the neighbours that the first had not reached.
  for (const v of [...order, ...order]) {
    const around = new Int32Array(count + 1);
    for (const w of neighbours[v]) around[colours[w]]++;
    colours[v] = around.indexOf(Math.min(...around.subarray(0, count)));
  }
  return colours;
};

function hopsFrom({ neighbours }: Network, centre: number): number[] {
  const hops = neighbours.map(() => Number.POSITIVE_INFINITY);
  hops[centre] = 0;
  const reached = [centre];
  for (const v of reached) {
    for (const w of neighbours[v]) {
      if (hops[w] <= hops[v] + 1) continue;
      hops[w] = hops[v] + 1;
      reached.push(w);
    }
  }
  return hops;
}

/** One node, its neighbours, theirs, and so on; the last group takes all the rest. */
export const neighbourhoods: Grouping = (space, count, random) =>
  hopsFrom(space.network, centreOf(space, random)).map((hops) => Math.min(hops, count - 1));

/** The same shells, taking the groups in turn. */
const shells: Grouping = (space, count, random) =>
  hopsFrom(space.network, centreOf(space, random)).map((hops) => (Number.isFinite(hops) ? hops % count : 0));

/** Each group but the last is a set of mutual non-neighbours that cannot be added to. */
export const independentSets: Grouping = (space, count, random) => {
  const { neighbours } = space.network;
  const groups = neighbours.map(() => -1);
  for (const v of closestFirst(space.network, centreOf(space, random))) {
    const around = new Set(neighbours[v].map((w) => groups[w]));
    groups[v] = upTo(count).find((group) => !around.has(group)) ?? count - 1;
  }
  return groups;
};

/** Parallel strips of the plane, from half a range wide to so wide that they are one cut. */
export const strips: Grouping = ({ network: { points, range } }, count, random) => {
  const angle = Math.PI * random.uniform();
  const along = points.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle));
  const origin = along[random.below(along.length)];
  const width = range * 2 ** (5 * random.uniform() - 1);
  return along.map((at) => ((Math.floor((at - origin) / width) % count) + count) % count);
};

export const GROUPINGS: readonly Grouping[] = [colouring, independentSets, neighbourhoods, strips, shells];

/** The nodes of each group, empty ones included. */
export function membersOf(groups: readonly number[], count: number): number[][] {
  const members = upTo(count).map((): number[] => []);
  for (const [v, group] of groups.entries()) members[group].push(v);
  return members;
}
