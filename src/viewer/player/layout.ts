import type { Point } from '../../model/network.ts';
import type { Recording } from '../recording.ts';

export const WIDTH = 400;
const TALLEST = 380;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A place where one node or a crowd of them stands. */
export interface Spot {
  readonly nodes: readonly number[];
  readonly centre: Point;
  readonly radius: number;
}

/** The network in the picture's own units. */
export interface Layout {
  readonly height: number;
  readonly spots: readonly Spot[];
  /** Where each drawn node is put. Those of a crowd are fanned out around their spot. */
  readonly places: readonly Point[];
  /** Of a node's glyph. */
  readonly size: number;
  /** The radio range. */
  readonly reach: number;
}

export function layOut({ drawn, range }: Recording): Layout {
  const [xs, ys] = [0, 1].map((axis) => drawn.map(({ at }) => at[axis]));
  const [wide, high] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values));
  const [midX, midY] = [xs, ys].map((values) => (Math.max(...values) + Math.min(...values)) / 2);
  // Nodes share a spot when neither the picture nor the radio could tell their places apart.
  const grain = Math.min(Math.max(wide, high) || range, range) / 1000;

  const crowds = new Map<string, number[]>();
  for (const [node, { at }] of drawn.entries()) {
    const key = String(at.map((x) => Math.round(x / grain)));
    crowds.set(key, [...(crowds.get(key) ?? []), node]);
  }
  const largest = Math.max(...[...crowds.values()].map(({ length }) => length));
  const room = crowds.size === 1 ? 110 : Math.min(60, 110 / Math.sqrt(crowds.size));
  const size = Math.max(1.2, Math.min(9, 85 / Math.sqrt(drawn.length), room / 1.45 / Math.sqrt(largest)));
  const fan = (nth: number): number => 1.45 * size * Math.sqrt(nth + 0.5);
  const margin = 22 + (largest > 1 ? fan(largest) : size);
  // One spot has no extent to fit, and is shown with its range around it.
  const scale =
    crowds.size === 1 ? (margin + 45) / range : Math.min((WIDTH - 2 * margin) / wide, (TALLEST - 2 * margin) / high);
  const height = crowds.size === 1 ? 2 * (margin + (largest > 1 ? 0 : 50)) : Math.max(160, high * scale + 2 * margin);

  const places: Point[] = [];
  const spots = [...crowds.values()].map((nodes): Spot => {
    const [x, y] = [WIDTH / 2 + (xs[nodes[0]] - midX) * scale, height / 2 - (ys[nodes[0]] - midY) * scale];
    for (const [nth, node] of nodes.entries()) {
      const out = nodes.length > 1 ? fan(nth) : 0;
      places[node] = [x + out * Math.cos(nth * GOLDEN_ANGLE), y + out * Math.sin(nth * GOLDEN_ANGLE)];
    }
    return { nodes, centre: [x, y], radius: nodes.length > 1 ? fan(nodes.length) + 1.5 * size : 0 };
  });
  return { height, spots, places, size, reach: range * scale };
}
