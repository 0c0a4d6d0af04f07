import { MOST_LANES } from './openings.ts';
import { type Arena, fitted, type Lane, onceOnly, type Plan, rescaled } from './plan.ts';

/** Plans that are easier to read than this one, the boldest cuts first: fewer lanes, fewer jams, rounder numbers. */
export function* simplerPlans(plan: Plan, arena: Arena): Generator<Plan> {
  const { lanes, period } = plan;
  const withLanes = (changed: readonly Lane[]): Plan => fitted({ ...plan, lanes: changed }, arena);
  const bySize = lanes.toSorted((a, b) => a.nodes.length - b.nodes.length);
  if (lanes.length > 1) yield withLanes([joined(bySize)]);
  if (lanes.length > 2 && lanes.length <= MOST_LANES) {
    const [smallest, ...rest] = bySize;
    for (const [at, lane] of rest.entries()) yield withLanes(rest.with(at, joined([smallest, lane])));
  }
  if (plan.kind !== 'periodic') return;

  for (const [at, { nodes, jams }] of lanes.entries()) {
    if (jams.length < 2) continue;
    const { offset } = jams.reduce((longest, jam) => (jam.length > longest.length ? jam : longest));
    yield withLanes(lanes.with(at, { nodes, jams: [{ offset, length: period }] }));
    for (const j of jams.keys()) yield withLanes(lanes.with(at, { nodes, jams: jams.toSpliced(j, 1) }));
  }
  // A period that divides the window is as plain as a round one.
  if (arena.bound.window % period !== 0) {
    for (const digits of [1, 2]) {
      const rounded = Number(period.toPrecision(digits));
      if (rounded === period) break;
      if (rounded <= onceOnly(arena)) yield rescaled(plan, rounded, arena);
    }
  }
  const offsets = lanes.flatMap(({ jams }) => jams.map(({ offset }) => offset));
  const first = Math.min(...offsets);
  const earlier = ({ nodes, jams }: Lane): Lane => ({
    nodes,
    jams: jams.map(({ offset, length }) => ({ offset: offset - first, length })),
  });
  if (offsets.length > 0 && first > 0) yield withLanes(lanes.map(earlier));
}

/** One lane of all these nodes, timed as the last. */
function joined(lanes: readonly Lane[]): Lane {
  return { nodes: lanes.flatMap(({ nodes }) => nodes).sort((a, b) => a - b), jams: lanes[lanes.length - 1].jams };
}
