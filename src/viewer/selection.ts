// Chooses which nodes and rounds a recording keeps.

import type { Jamming } from '../adversaries/adversary.ts';
import { cohorts } from '../adversaries/periodic.ts';
import type { Network } from '../model/network.ts';
import { upTo } from '../model/node-set.ts';

// Together these keep a recording, once packed, to a few hundred kilobytes.
const MOST_DRAWN = 2000;
/** A network up to this size is followed in full, and of a larger one a sample of `SAMPLE`. */
const MOST_FOLLOWED = 100;
const SAMPLE = 40;
/** Frames times followed nodes, in a segment. */
const MOST_CELLS = 12_000;
const MOST_FRAMES = 400;
/** A look at single rounds shows no more than can be told apart. */
const CLOSE_FRAMES = 120;

/** `count` of the items, evenly spread from the first to the last. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return upTo(count).map((i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

/** The watched node and some of its neighbours are always among them. */
export function chooseNodes(
  { points, neighbours }: Network,
  jamming: Jamming | undefined,
  watched: number | undefined,
): { drawn: number[]; followed: number[] } {
  const all = upTo(points.length);
  const firstOf = (most: number, ...lists: (readonly number[])[]): number[] =>
    [...new Set(lists.flat())].slice(0, most).sort((v, w) => v - w);
  const near = watched === undefined ? [] : [watched, ...spread(neighbours[watched], SAMPLE / 4)];
  const followed = all.length <= MOST_FOLLOWED ? all : firstOf(SAMPLE, near, spread(all, SAMPLE - near.length));
  const drawn = firstOf(MOST_DRAWN, followed, spread(all, MOST_DRAWN));
  if (jamming?.kind !== 'periodic') return { drawn, followed };
  const alike = cohorts(jamming, all.length).flatMap(({ nodes }) => nodes.filter((v) => followed.includes(v)));
  return { drawn, followed: alike };
}

interface Stretch {
  readonly title: string;
  readonly rounds: readonly number[];
}

/** The whole run, two periods of a periodic jammer, and single rounds, all around the violation or else the end. */
export function chooseStretches(
  rounds: number,
  followed: number,
  jamming: Jamming | undefined,
  violation: number | undefined,
): { stretches: Stretch[]; opening: number } {
  const most = Math.min(MOST_FRAMES, Math.floor(MOST_CELLS / followed));
  const focus = violation ?? rounds;
  const stretch = (title: string, length: number): Stretch => {
    const to = Math.min(rounds, Math.max(length, focus + Math.floor(length / 4)));
    const stride = Math.ceil(length / most);
    const ends = upTo(Math.ceil(length / stride)).map((i) => to - length + i * stride);
    return { title, rounds: [...new Set([...ends, focus, to])].sort((a, b) => a - b) };
  };
  const stretches = [stretch('Whole run', rounds)];
  if (rounds <= CLOSE_FRAMES) return { stretches, opening: 0 };
  const periods = jamming?.kind === 'periodic' ? 2 * jamming.period : rounds;
  if (periods > CLOSE_FRAMES && periods < rounds) stretches.push(stretch('Two periods', periods));
  stretches.push(stretch('Round by round', CLOSE_FRAMES));
  // A schedule is what explains such a run, and the whole run blurs it.
  return { stretches, opening: periods < rounds ? 1 : 0 };
}
