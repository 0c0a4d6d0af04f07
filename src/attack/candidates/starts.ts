import { ADAPTIVE_KINDS } from '../../adversaries/adversary.ts';
import { upTo } from '../../model/node-set.ts';
import { toNumber } from '../../model/ratio.ts';
import type { Random } from '../../random/stream.ts';
import { colouring, GROUPINGS, independentSets, membersOf, neighbourhoods, strips } from './groupings.ts';
import { fitJam, fitted, onceOnly, type Plan, type SearchSpace } from './plan.ts';

type Groups = readonly (readonly number[])[];

/** A schedule with more groups is hard to read, and its phases are too many to tune. */
export const MOST_LANES = 12;

/** Jams nobody. */
export function noJamming({ network }: SearchSpace): Plan {
  return { kind: 'periodic', period: 1, lanes: [{ nodes: upTo(network.points.length), jams: [] }] };
}

/** Each group is jammed for as long as the bound allows, evenly spread or each from where the next one ends. */
function staggered(groups: Groups, period: number, stagger: 'even' | 'relay', space: SearchSpace): Plan {
  const { length } = fitJam({ offset: 0, length: period }, [], period, space);
  const step = stagger === 'even' ? period / groups.length : length;
  const lanes = groups.map((nodes, g) => ({ nodes, jams: [{ offset: (groups.length - 1 - g) * step, length }] }));
  return fitted({ kind: 'periodic', period, lanes }, space);
}

/** Long periods give long jams, and short ones waste least of the budget. */
function periodsOf(space: SearchSpace, affordable: number): number[] {
  const { window, epsilon } = space.bound;
  const { rounds } = space;
  const whole = Math.min(window, rounds);
  const least = 2 ** Math.max(0, Math.ceil(Math.log2(whole / affordable)));
  const divisors = least < 4 ? [4, 1, 16, 2, 64, 8, 256] : [1, 4, 16, 2, 64].map((more) => least * more);
  const fractions = divisors.map((divisor) => Math.floor(whole / divisor));
  const shortest = [2, 1].map((free) => Math.floor(free / toNumber(epsilon)) + 1);
  // The longest jam of all, (1−ε)T, can be repeated every (1+ε)T rounds.
  const deepest = Math.ceil((1 + toNumber(epsilon)) * window);
  const once = rounds <= 2 * window ? [onceOnly(space)] : [];
  const periods = [...once, ...fractions.toSpliced(1, 0, deepest), ...shortest];
  return [...new Set(periods)].filter((period) => period > 1 && period <= onceOnly(space));
}

/** Each made when first asked for, since a dense network takes a while to colour. */
function groupsOf(space: SearchSpace, random: Random): (() => Groups)[] {
  const most = Math.min(space.uniform, MOST_LANES);
  const share = Math.max(2, Math.round(1 / toNumber(space.bound.epsilon)));
  const counts = most < 2 ? [] : [...new Set([share, 2, 3, most].map((count) => Math.min(count, most)))];
  const ways = space.victim === undefined ? [colouring, independentSets, strips] : [neighbourhoods, colouring];
  const split = ways.flatMap((way) =>
    counts.map((count) => {
      let groups: Groups | undefined;
      return (): Groups => (groups ??= membersOf(way(space, count, random), count).filter((nodes) => nodes.length > 0));
    }),
  );
  return split.toSpliced(1, 0, () => [upTo(space.network.points.length)]);
}

function adaptivePlans(space: SearchSpace): Plan[] {
  const nodes = upTo(space.network.points.length);
  const groupings = [[nodes], ...(space.uniform >= nodes.length ? [nodes.map((v) => [v])] : [])];
  const period = space.bound.window;
  return groupings.flatMap((groups) => {
    const lanes = groups.map((nodes) => ({ nodes, jams: [{ offset: 0, length: period }] }));
    return ADAPTIVE_KINDS.map((kind) => ({ kind, period, lanes }));
  });
}

function randomPlan(space: SearchSpace, random: Random): Plan {
  const count = 1 + random.below(Math.min(space.uniform, MOST_LANES));
  const groups = membersOf(GROUPINGS[random.below(GROUPINGS.length)](space, count, random), count);
  const period = Math.min(
    Math.ceil(2 * Math.min(space.bound.window, space.rounds) ** random.uniform()),
    onceOnly(space),
  );
  const lanes = groups.map((nodes) => ({ nodes, jams: [{ offset: random.below(period), length: period }] }));
  return fitted({ kind: 'periodic', period, lanes }, space);
}

/**
 * Plans to start from, without end. The likeliest to hurt come first, so that a small budget is well spent; which
 * those are depends on the longest period that it can afford to try.
 */
export function* startingPlans(space: SearchSpace, affordable: number, random: Random): Generator<Plan, never> {
  const [periods, groupings, adaptive] = [periodsOf(space, affordable), groupsOf(space, random), adaptivePlans(space)];
  const staggers = space.victim === undefined ? (['even', 'relay'] as const) : (['relay', 'even'] as const);
  for (const rank of upTo(periods.length + groupings.length + adaptive.length)) {
    for (const [g, groups] of groupings.entries()) {
      for (const [s, stagger] of staggers.entries()) {
        const period = periods[rank - g - 2 * s];
        if (period !== undefined) yield staggered(groups(), period, stagger, space);
      }
    }
    if (adaptive[rank - 2]) yield adaptive[rank - 2];
  }
  for (;;) yield randomPlan(space, random);
}
