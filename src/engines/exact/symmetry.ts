import type { Network } from '../../model/network.ts';
import { upTo } from '../../model/node-set.ts';

/** The automorphisms of a coloured graph: each is one of `maps`, followed by any shuffle within each set of `twins`. */
export interface Symmetry {
  /** Nodes that can be swapped while all others stay. A clique of 10 is one such set, not 10! maps. */
  readonly twins: readonly (readonly number[])[];
  /** The identity comes first. */
  readonly maps: readonly (readonly number[])[];
}

/** Only nodes of one colour are interchangeable. */
export function symmetryOf({ neighbours }: Network, colours: readonly string[]): Symmetry {
  const nodes = upTo(neighbours.length);
  const adjacent = (v: number, w: number): boolean => neighbours[v].includes(w);
  const swappable = (v: number, w: number): boolean =>
    colours[v] === colours[w] && nodes.every((u) => u === v || u === w || adjacent(u, v) === adjacent(u, w));
  const twinsOf = nodes.map((v) => nodes.filter((w) => swappable(v, w)));
  const rank = nodes.map((v) => twinsOf[v].indexOf(v));

  // Keeping each node's rank among its twins picks one map from all that differ only by a shuffle.
  const completions = (map: readonly number[]): (readonly number[])[] => {
    const v = map.length;
    if (v === nodes.length) return [map];
    const fits = (w: number): boolean =>
      colours[w] === colours[v] &&
      rank[w] === rank[v] &&
      neighbours[w].length === neighbours[v].length &&
      map.every((image, u) => image !== w && adjacent(image, w) === adjacent(u, v));
    return nodes.filter(fits).flatMap((w) => completions([...map, w]));
  };
  return { twins: twinsOf.filter((twins, v) => twins.length > 1 && rank[v] === 0), maps: completions([]) };
}

/** Replaces a value for each node by the least of its images, so that symmetric states become one. */
export function canonicalise(cells: Int32Array, { twins, maps }: Symmetry, scratch: Int32Array): void {
  for (let set = 0; set < twins.length; set++) sortAt(cells, twins[set]);
  if (maps.length === 1) return;
  for (let v = 0; v < cells.length; v++) scratch[v] = cells[v];
  for (let index = 1; index < maps.length; index++) {
    const map = maps[index];
    let v = 0;
    while (v < cells.length && scratch[map[v]] === cells[v]) v++;
    if (v < cells.length && scratch[map[v]] < cells[v]) for (; v < cells.length; v++) cells[v] = scratch[map[v]];
  }
}

function sortAt(cells: Int32Array, places: readonly number[]): void {
  for (let i = 1; i < places.length; i++) {
    const cell = cells[places[i]];
    let j = i;
    for (; j > 0 && cells[places[j - 1]] > cell; j--) cells[places[j]] = cells[places[j - 1]];
    cells[places[j]] = cell;
  }
}
