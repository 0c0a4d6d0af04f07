import type { Network } from './network.ts';
import type { Observation } from './protocol.ts';

/** All that is decided in a round: first whom the adversary jams, then who sends. */
export interface Round {
  readonly jammed: readonly number[];
  readonly senders: readonly number[];
}

/** What each node observes. Jamming acts at the receiver: a jammed node can still send, and be heard. */
export function observe(network: Network, { jammed, senders }: Round): Observation[] {
  const seen = network.points.map((): Observation => 'idle');
  for (const sender of senders) {
    for (const v of network.neighbours[sender]) seen[v] = seen[v] === 'idle' ? 'received' : 'busy';
  }
  for (const v of jammed) seen[v] = 'busy';
  for (const v of senders) seen[v] = 'sent';
  return seen;
}

/** The sender that a node hears, if it receives. */
export function heardBy(network: Network, senders: readonly number[], v: number): number {
  return senders.find((sender) => network.neighbours[v].includes(sender)) as number;
}
