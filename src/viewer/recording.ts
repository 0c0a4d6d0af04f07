// What the viewer shows of a run. It is plain data of bounded size, however long or large the run is.

import type { Inequality } from '../evidence/inequality.ts';
import type { Point } from '../model/network.ts';

/** What happened at a node in a round. A jammed node can still send. */
export const EVENTS = {
  s: 'sending',
  r: 'receiving',
  i: 'idle',
  c: 'collision',
  j: 'jammed',
  x: 'sending while jammed',
} as const;

export type EventCode = keyof typeof EVENTS;

/** One node through a segment, a value for each frame. Probabilities have three digits. */
export interface Track {
  readonly p: number[];
  /** Empty if the protocol has no T_v. */
  readonly threshold: number[];
  /** Σ p over its neighbours. */
  readonly around: number[];
  /** Since the frame before; in the first frame, since the run began. */
  readonly received: number[];
  readonly unjammed: number[];
}

/** A stretch of the run in frames. The first frame is the state before the stretch. */
export interface Segment {
  readonly title: string;
  /** The round after which each frame was taken. */
  readonly rounds: readonly number[];
  /** For each frame, the event of that round at each drawn node, a letter each. Round 0 has none. */
  readonly events: string[];
  /** One for each followed node. */
  readonly tracks: readonly Track[];
  /** Of the whole network since the run began; null until a round is unjammed. */
  readonly throughput: (number | null)[];
  /** Σ p over the first sector of the watched node, if the claim speaks of it. */
  readonly sector: number[];
}

export interface DrawnNode {
  readonly id: number;
  readonly name?: string;
  readonly at: Point;
  readonly degree: number;
  /** Over the whole run. */
  readonly received: number;
  readonly unjammed: number;
}

/** A refutation with its trace, or its first run that missed. That is recorded where the protocol is loaded, which `merge` never does. */
export interface Recorded {
  readonly recording?: Recording;
}

export interface Recording {
  readonly rounds: number;
  readonly nodeCount: number;
  readonly range: number;
  /** All the nodes, or a sample of them. */
  readonly drawn: readonly DrawnNode[];
  /** The drawn nodes that have tracks, by their place in `drawn`. Those that are jammed alike come together. */
  readonly followed: readonly number[];
  /** The whole run first, and then closer looks. */
  readonly segments: readonly Segment[];
  /** The segment to show first. */
  readonly opening: number;
  /** The inequality that fails, and the round in which it does. Every segment has a frame for that round. */
  readonly violation?: { readonly missed: Inequality; readonly round: number };
}
