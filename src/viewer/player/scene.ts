import type { DrawnNode, EventCode, Recording, Segment, Track } from '../recording.ts';

/** What the viewer is showing. */
export interface Scene {
  readonly recording: Recording;
  readonly segment: Segment;
  readonly frame: number;
  /** By its place in `recording.drawn`. */
  readonly node: number;
}

export function nameOf({ name, id }: DrawnNode): string {
  return name ?? String(id);
}

/** The picked node's track, if it is followed. */
export function trackOf({ recording, segment, node }: Scene): Track | undefined {
  return segment.tracks[recording.followed.indexOf(node)];
}

/** The contention in the picked node's sector, if that is what the claim watches. */
export function sectorOf({ recording, segment, node }: Scene): readonly number[] {
  return recording.drawn[node].id === recording.violation?.missed.watch?.node ? segment.sector : [];
}

export function eventOf({ segment, frame }: Scene, node: number): EventCode | undefined {
  return segment.events[frame][node] as EventCode | undefined;
}

export function isJammed(event: string | undefined): boolean {
  return event === 'j' || event === 'x';
}

/** The most rounds from one frame to the next. */
export function strideOf({ rounds }: Segment): number {
  return Math.max(1, ...rounds.slice(1).map((round, i) => round - rounds[i]));
}

/** The frame whose rounds include this one, or the nearest. */
export function frameAt({ rounds }: Segment, round: number): number {
  const frame = rounds.findIndex((end) => end >= round);
  return frame < 0 ? rounds.length - 1 : frame;
}

/** From a track's counts for each frame, the count since the run began. */
export function running(counts: readonly number[]): number[] {
  let total = 0;
  return counts.map((count) => {
    total += count;
    return total;
  });
}

/** The node that the claim watches, or else the followed node that receives least. */
export function firstPick({ drawn, followed, violation }: Recording): number {
  const watched = drawn.findIndex(({ id }) => id === violation?.missed.watch?.node);
  const ratio = (node: number): number => (drawn[node].unjammed ? drawn[node].received / drawn[node].unjammed : 1);
  return watched >= 0 ? watched : followed.reduce((worst, node) => (ratio(node) < ratio(worst) ? node : worst));
}
