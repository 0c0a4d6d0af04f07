import { ADAPTIVE_KINDS } from '../../adversaries/adversary.ts';
import { upTo } from '../../model/node-set.ts';
import { toNumber } from '../../model/ratio.ts';
import type { Random } from '../../random/stream.ts';
import { colouring, GROUPINGS, independentSets, membersOf, neighbourhoods, strips } from './groupings.ts';
import { type Arena, fitJam, fitted, onceOnly, type Plan } from './plan.ts';

type Groups = readonly (readonly number[])[];

/** A schedule with more groups is hard to read, and its phases are too many to tune. */
export const MOST_LANES = 12;

/** Jams nobody. */
export function truce({ network }: Arena): Plan {
  return { kind: 'periodic', period: 1, lanes: [{ nodes: upTo(network.points.length), jams: [] }] };
}

/** Each group is jammed for as long as the bound allows, evenly spread or each from where the next one ends. */
function staggered(groups: Groups, period: number, stagger: 'even' | 'relay', arena: Arena): Plan {
  const { length } = fitJam({ offset: 0, length: period }, [], period, arena);
  const step = stagger === 'even' ? period / groups.length : length;
  const lanes = groups.map((nodes, g) => ({ nodes, jams: [{ offset: (groups.length - 1 - g) * step, length }] }));
  return fitted({ kind: 'periodic', period, lanes }, arena);
}

/** Long periods give long jams, and short ones waste least of the budget. */
function periodsOf(arena: Arena, affordable: number): number[] {
  const { window, epsilon } = arena.bound;
  const { rounds } = arena;
  const whole = Math.min(window, rounds);
  const least = 2 ** Math.max(0, Math.ceil(Math.log2(whole / affordable)));
  const divisors = least < 4 ? [4, 1, 16, 2, 64, 8, 256] : [1, 4, 16, 2, 64].map((more) => least * more);
  const fractions = divisors.map((divisor) => Math.floor(whole / divisor));
  const shortest = [2, 1].map((free) => Math.floor(free / toNumber(epsilon)) + 1);
  // The longest jam of all, (1−ε)T, can be repeated every (1+ε)T rounds.
  const deepest = Math.ceil((1 + toNumber(epsilon)) * window);
  const once = rounds <= 2 * window ? [onceOnly(arena)] : [];
  const periods = [...once, ...fractions.toSpliced(1, 0, deepest), ...shortest];
  return [...new Set(periods)].filter((period) => period > 1 && period <= onceOnly(arena));
}

/** Each made when first asked for, since a dense network takes a while to colour. */
function groupsOf(arena: Arena, random: Random): (() => Groups)[] {
  const most = Math.min(arena.uniform, MOST_LANES);
  const share = Math.max(2, Math.round(1 / toNumber(arena.bound.epsilon)));
  const counts = most < 2 ? [] : [...new Set([share, 2, 3, most].map((count) => Math.min(count, most)))];
  const ways = arena.victim === undefined ? [colouring, independentSets, strips] : [neighbourhoods, colouring];
  const split = ways.flatMap((way) =>
    counts.map((count) => {
      let groups: Groups | undefined;
      return (): Groups => (groups ??= membersOf(way(arena, count, random), count).filter((nodes) => nodes.length > 0));
    }),
  );
  return split.toSpliced(1, 0, () => [upTo(arena.network.points.length)]);
}

function adaptivePlans(arena: Arena): Plan[] {
  const nodes = upTo(arena.network.points.length);
  const groupings = [[nodes], ...(arena.uniform >= nodes.length ? [nodes.map((v) => [v])] : [])];
  const period = arena.bound.window;
  return groupings.flatMap((groups) => {
    const lanes = groups.map((nodes) => ({ nodes, jams: [{ offset: 0, length: period }] }));
    return ADAPTIVE_KINDS.map((kind) => ({ kind, period, lanes }));
  });
}

function randomPlan(arena: Arena, random: Random): Plan {
  const count = 1 + random.below(Math.min(arena.uniform, MOST_LANES));
  const groups = membersOf(GROUPINGS[random.below(GROUPINGS.length)](arena, count, random), count);
  const period = Math.min(
    Math.ceil(2 * Math.min(arena.bound.window, arena.rounds) ** random.uniform()),
    onceOnly(arena),
  );
  const lanes = groups.map((nodes) => ({ nodes, jams: [{ offset: random.below(period), length: period }] }));
  return fitted({ kind: 'periodic', period, lanes }, arena);
}

/**
 * Plans to start from, without end. The likeliest to hurt come first, so that a small budget is well spent; which
 * those are depends on the longest period that it can afford to try.
 */
export function* openings(arena: Arena, affordable: number, random: Random): Generator<Plan, never> {
  const [periods, groupings, adaptive] = [periodsOf(arena, affordable), groupsOf(arena, random), adaptivePlans(arena)];
  const staggers = arena.victim === undefined ? (['even', 'relay'] as const) : (['relay', 'even'] as const);
  for (const rank of upTo(periods.length + groupings.length + adaptive.length)) {
    for (const [g, groups] of groupings.entries()) {
      for (const [s, stagger] of staggers.entries()) {
        const period = periods[rank - g - 2 * s];
        if (period !== undefined) yield staggered(groups(), period, stagger, arena);
      }
    }
    if (adaptive[rank - 2]) yield adaptive[rank - 2];
  }
  for (;;) yield randomPlan(arena, random);
}
