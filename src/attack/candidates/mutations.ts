import { ADAPTIVE_KINDS } from '../../adversaries/adversary.ts';
import type { Random } from '../../random/stream.ts';
import { GROUPINGS, membersOf } from './groupings.ts';
import { fitted, type Jam, type Lane, onceOnly, type Plan, rescaled, type SearchSpace } from './plan.ts';
import { MOST_LANES } from './starts.ts';

/** Plans that are easier to read than this one, the boldest cuts first: fewer lanes, fewer jams, rounder numbers. */
export function* simplerPlans(plan: Plan, space: SearchSpace): Generator<Plan> {
  const { lanes, period } = plan;
  const withLanes = (changed: readonly Lane[]): Plan => fitted({ ...plan, lanes: changed }, space);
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
  if (space.bound.window % period !== 0) {
    for (const digits of [1, 2]) {
      const rounded = Number(period.toPrecision(digits));
      if (rounded === period) break;
      if (rounded <= onceOnly(space)) yield rescaled(plan, rounded, space);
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

type Mutation = (plan: Plan, space: SearchSpace, random: Random) => Plan;

/** Checking a schedule's bound takes longer with each. */
const MOST_JAMS = 8;

function pick<T>(items: readonly T[], random: Random): T {
  return items[random.below(items.length)];
}

/** A whole step either way, from half of `scale` down to a sixty-fourth, all sizes alike. */
function step(scale: number, random: Random): number {
  return pick([-1, 1], random) * Math.ceil(scale * 2 ** (-1 - 5 * random.uniform()));
}

/** Changes the jams of one lane. */
function retime(change: (jams: readonly Jam[], period: number, random: Random) => readonly Jam[]): Mutation {
  return (plan, _, random) => {
    const at = random.below(plan.lanes.length);
    const { nodes, jams } = plan.lanes[at];
    return { ...plan, lanes: plan.lanes.with(at, { nodes, jams: change(jams, plan.period, random) }) };
  };
}

/** Changes one jam. What it becomes goes first, so that the others give way to it. */
function rejam(change: (jam: Jam, period: number, random: Random) => Jam[]): Mutation {
  return retime((jams, period, random) => {
    const at = random.below(jams.length);
    return jams.length === 0 ? jams : [...change(jams[at], period, random), ...jams.toSpliced(at, 1)];
  });
}

const stretch: Mutation = (plan, space, random) => {
  const period = Math.max(2, Math.min(plan.period + step(1.5 * plan.period, random), onceOnly(space)));
  return rescaled(plan, period, space);
};

const shift = retime((jams, period, random) => {
  const by = step(period, random);
  return jams.map(({ offset, length }) => ({ offset: offset + by, length }));
});

const slide = rejam(({ offset, length }, period, random) => [{ offset: offset + step(period, random), length }]);
const resize = rejam(({ offset, length }, period, random) => [{ offset, length: length + step(period, random) }]);
const drop = rejam(() => []);

/** Spends whatever the bound still allows, from a random round on. */
const add = retime((jams, period, random) =>
  [...jams, { offset: random.below(period), length: period }].slice(0, MOST_JAMS),
);

/** Frees one round within a jam, which may buy a longer one. */
const pause = rejam(({ offset, length }, period, random) => {
  const before = random.below(length);
  return [
    { offset, length: before },
    { offset: offset + before + 1, length: period },
  ];
});

/** Puts one node, or one with its neighbours, in another lane. That may be a new lane, with a phase of its own. */
const move: Mutation = (plan, { network, uniform, victim }, random) => {
  const near = victim !== undefined && random.below(2) === 0 ? [victim, ...network.neighbours[victim]] : undefined;
  const v = near ? pick(near, random) : random.below(network.points.length);
  const moved = new Set(random.below(3) === 0 ? [v, ...network.neighbours[v]] : [v]);
  const by = random.below(plan.period);
  const jams = pick(plan.lanes, random).jams.map(({ offset, length }) => ({ offset: offset + by, length }));
  const lanes = plan.lanes.length < Math.min(uniform, MOST_LANES) ? [...plan.lanes, { nodes: [], jams }] : plan.lanes;
  const into = random.below(lanes.length);
  const refilled = lanes.map(({ nodes, jams }, at) => {
    const staying = nodes.filter((w) => !moved.has(w));
    return { nodes: at === into ? [...staying, ...moved].sort((a, b) => a - b) : staying, jams };
  });
  return { ...plan, lanes: refilled };
};

/** Keeps the timing and sorts the nodes anew. */
const regroup: Mutation = (plan, space, random) => {
  const count = Math.min(plan.lanes.length, MOST_LANES);
  const groups = membersOf(pick(GROUPINGS, random)(space, count, random), count);
  return { ...plan, lanes: groups.map((nodes, at) => ({ nodes, jams: plan.lanes[at].jams })) };
};

const adapt: Mutation = (plan, _, random) => ({ ...plan, kind: pick(ADAPTIVE_KINDS, random) });

/** A mutation is listed as often as it should be drawn. The period and the phases matter most. */
const OF_SCHEDULES = [
  ...[stretch, stretch, stretch, stretch, shift, shift, shift],
  ...[slide, resize, resize, drop, add, pause, move, move, regroup, adapt],
];
const OF_STRATEGIES = [move, move, regroup, regroup, drop, adapt];

/** A plan near this one and within the bound. It may be the same plan. */
export function mutate(plan: Plan, space: SearchSpace, random: Random): Plan {
  const mutation = pick(plan.kind === 'periodic' ? OF_SCHEDULES : OF_STRATEGIES, random);
  return fitted(mutation(plan, space, random), space);
}
