import type { Round } from './channel.ts';
import type { Network } from './network.ts';

/** s_v and f_v so far. f_v counts every unjammed round, those in which v sends included. */
export interface Counts {
  received(v: number): number;
  unjammed(v: number): number;
}

export function sum<T>(items: Iterable<T>, amount: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amount(item);
  return total;
}

/** Σ s_v / Σ f_v over these nodes, or null when they had no unjammed round. */
export function throughput(counts: Counts, nodes: readonly number[]): number | null {
  const unjammed = sum(nodes, (v) => counts.unjammed(v));
  return unjammed === 0 ? null : sum(nodes, (v) => counts.received(v)) / unjammed;
}

export function sumAt(amounts: Float64Array, places: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < places.length; i++) total += amounts[places[i]];
  return total;
}

/** Σ p_v over a sector, a disk or any other nodes. */
export function contention(states: { probabilities(): Float64Array }, nodes: readonly number[]): number {
  return sumAt(states.probabilities(), nodes);
}

/** A round is open for v when v and at least one of its neighbours are unjammed. */
export function isOpen(network: Network, isJammed: (v: number) => boolean, v: number): boolean {
  return !isJammed(v) && network.neighbours[v].some((w) => !isJammed(w));
}

/** For each node, whether it is jammed in each round. */
export function jammingSequences(nodes: number, rounds: readonly Pick<Round, 'jammed'>[]): boolean[][] {
  const sequences = Array.from({ length: nodes }, () => rounds.map(() => false));
  for (const [t, { jammed }] of rounds.entries()) for (const v of jammed) sequences[v][t] = true;
  return sequences;
}

/** The least k for which this jamming is k-uniform. */
export function uniformity(sequences: readonly (readonly boolean[])[]): number {
  return new Set(sequences.map(String)).size;
}
