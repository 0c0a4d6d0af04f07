import { OBSERVATIONS, type Protocol } from '../../model/protocol.ts';
import type { Rules } from './machine.ts';

export interface NodeState {
  /** A held node's state is not the protocol's, however alike the two may look. */
  readonly held: boolean;
  readonly state: unknown;
}

/** JSON, but for the numbers that JSON would confuse. */
export function describeState(state: unknown): string {
  return JSON.stringify(state, (_, value: unknown) => {
    if (Object.is(value, -0)) return '-0';
    return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
  });
}

/** A node reads the index of each observation, and shows its sending probability. */
export function nodeRules(protocol: Protocol, starts: readonly NodeState[]): Rules<NodeState> {
  return {
    name: 'one node',
    starts,
    letters: OBSERVATIONS.length,
    key: describeState,
    output: ({ state }: NodeState): number => protocol.sendProbability(state),
    next({ held, state }: NodeState, letter: number): NodeState | undefined {
      const seen = OBSERVATIONS[letter];
      const possible = protocol.sendProbability(state) !== (seen === 'sent' ? 0 : 1);
      return possible ? { held, state: protocol.step(state, seen) } : undefined;
    },
  };
}
