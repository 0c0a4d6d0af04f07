import type { Observation } from './protocol.ts';

/** What a jammer is told as a run begins. */
export interface JammerSetting {
  /** They are numbered from 0. */
  readonly nodes: number;
  readonly neighbours: readonly (readonly number[])[];
  /** T */
  readonly window: number;
  /** ε: at each node, this share of any T or more rounds in a row stays unjammed. */
  readonly epsilon: number;
  /** In [0, 1), from the run's seed and apart from the nodes' coins. */
  random(): number;
}

/** The nodes after the last round. The coins of the next are not yet tossed. */
export interface JammerView<State = unknown> {
  /** How many rounds have been played. */
  readonly round: number;
  probability(v: number): number;
  /** A copy. */
  state(v: number): State;
  /** Undefined before the first round. */
  seen(v: number): Observation | undefined;
}

/** What a jammer file exports by default. It is called once a run, and its result says whom it wishes to jam next. */
export type JammerFactory<State = unknown> = (
  setting: JammerSetting,
) => (view: JammerView<State>) => 'all' | Iterable<number>;
