import { InputError } from '../../input-error.ts';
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
    output({ state }: NodeState): number {
      const probability = protocol.sendProbability(state);
      if (typeof probability === 'number' && probability >= 0 && probability <= 1) return probability;
      const found = `sendProbability gives ${probability} for ${describeState(state)}`;
      throw new InputError(`protocol ${protocol.name}: ${found}; it must give a number from 0 to 1`);
    },
    next({ held, state }: NodeState, letter: number): NodeState | undefined {
      const seen = OBSERVATIONS[letter];
      if (protocol.sendProbability(state) === (seen === 'sent' ? 0 : 1)) return undefined;
      const before = describeState(state);
      const after = protocol.step(state, seen);
      if (describeState(state) === before) return { held, state: after };
      throw new InputError(`protocol ${protocol.name}: step changed the state ${before}; it must return a new one`);
    },
  };
}
