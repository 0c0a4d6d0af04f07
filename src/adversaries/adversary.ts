import type { Bound, Span } from '../model/bound.ts';
import type { Counts } from '../model/measures.ts';
import type { Network } from '../model/network.ts';
import type { NodeSet } from '../model/node-set.ts';
import type { Observation } from '../model/protocol.ts';
import type { Ratio } from '../model/ratio.ts';
import type { Random } from '../random/stream.ts';

/** All that has happened. The coins of the round to come are not tossed until the adversary has moved. */
export interface View extends Counts {
  /** How many rounds have been played. */
  readonly round: number;
  seen(v: number): Observation;
  state(v: number): unknown;
  probability(v: number): number;
  /** Of every node, in a buffer that is good until this run is played on or another is touched. */
  probabilities(): Float64Array;
}

export interface Adversary {
  /** Called before each round, it says who is jammed. It may return the same buffer every time. */
  (view: View): NodeSet;
  /** For how many rounds the answer that it gave in this one stands, so that it need not be asked. */
  readonly lasts?: (round: number) => number;
  /** Set if it is the random jammer, which an engine may play by itself on these coins. */
  readonly random?: { readonly epsilon: number; readonly coins: Random };
  /** Of a user's jammer: in how many node-rounds it has wished to jam. */
  readonly wished?: () => number;
}

/** A user's jammer, which gives the adversary of one run. */
export type Jammer = (network: Network, bound: Bound, seed: number) => Adversary;

export interface PeriodicJamming extends Partial<Bound> {
  readonly kind: 'periodic';
  readonly period: number;
  /** A node in several groups is jammed whenever one of them is. */
  readonly groups: readonly { readonly nodes: readonly number[] | 'all'; readonly jam: readonly Span[] }[];
}

export const ADAPTIVE_KINDS = ['burst', 'anti-reception', 'anti-idle'] as const;

export interface AdaptiveJamming extends Bound {
  readonly kind: (typeof ADAPTIVE_KINDS)[number];
  /** Jam all nodes alike (the default), or decide node by node. */
  readonly uniform?: 1 | 'n';
  /** In place of `uniform`: disjoint groups, each jammed as one. Other nodes are left alone. */
  readonly groups?: readonly (readonly number[])[];
}

/** Only a bound. The strategy is a user's jammer, which no file of data can name. */
interface BoundedJamming extends Bound {
  readonly kind: 'bounded';
}

/** An adversary as a scenario describes it. */
export type Jamming =
  | { readonly kind: 'none' }
  | { readonly kind: 'random'; readonly epsilon: Ratio }
  | PeriodicJamming
  | AdaptiveJamming
  | BoundedJamming;

/** Not a strategy but the class of all bounded, k-uniform ones, for the commands that search it. */
export interface OptimalJamming extends Bound {
  readonly kind: 'optimal';
  readonly uniform: number | 'n';
}
