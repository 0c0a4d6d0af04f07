import type { Bound } from '../../model/bound.ts';
import { upTo } from '../../model/node-set.ts';
import { toFraction } from '../../model/ratio.ts';
import type { Rules } from './machine.ts';

/** All that the past means to a jammer at one node: entry k is how many of the next k + 1 rounds it may jam. */
type Room = Uint16Array;

/** A budget reads 1 for a jammed round and 0 for a free one. With no bound it allows everything. */
export function budgetRules(bound: Bound | undefined, rounds: number): Rules<Room> {
  const fresh = Uint16Array.from(upTo(rounds), (k) => (bound ? mostJammed(bound, k + 1) : k + 1));
  return {
    name: "the adversary's budget",
    starts: [fresh],
    letters: 2,
    key: (room: Room): string => String.fromCharCode.apply(null, room as unknown as number[]),
    output: (): number => 0,
    // A window either holds the round just played, and so loses what was spent in it, or starts afresh.
    next: (room: Room, jam: number): Room | undefined =>
      jam > room[0] ? undefined : room.subarray(1).map((left, k) => Math.min(left - jam, fresh[k])),
  };
}

/** A stretch shorter than T lies in a window of T, even at the horizon: a finite schedule is continued unjammed. */
function mostJammed({ window, epsilon }: Bound, length: number): number {
  const [free, all] = toFraction(epsilon);
  return Math.min(length, Number(((all - free) * BigInt(Math.max(length, window))) / all));
}
