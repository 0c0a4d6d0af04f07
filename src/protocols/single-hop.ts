import { type JadeState, thresholdCap } from '../model/jade.ts';
import type { Observation, Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';

/** The two changes, in italics in the paper's box, that made Jade of its single-hop ancestor. */
interface Changes {
  /** An idle round counts as useful, as one with a message does. */
  readonly idleIsUseful: boolean;
  /** T_v stops at 2^(1/(4γ)). */
  readonly capped: boolean;
}

/** The protocol of Awerbuch, Richa and Scheideler (PODC 2008), with any of those changes. With both it is Jade. */
export function singleHopWith({ idleIsUseful, capped }: Changes): ProtocolFactory<JadeState> {
  return ({ gamma, pHat }: Parameters): Protocol<JadeState> => {
    const cap = capped ? thresholdCap(gamma) : Number.POSITIVE_INFINITY;
    return {
      name: 'single-hop',
      initial: { level: 0, threshold: 1, counter: 1, useful: false },
      sendProbability: ({ level }: JadeState): number => pHat * (1 + gamma) ** -level,
      threshold: ({ threshold }: JadeState): number => threshold,
      step(state: JadeState, seen: Observation): JadeState {
        const level = seen === 'idle' ? Math.max(state.level - 1, 0) : state.level + (seen === 'received' ? 1 : 0);
        const threshold = seen === 'received' ? Math.max(state.threshold - 1, 1) : state.threshold;
        const useful = state.useful || seen === 'received' || (seen === 'idle' && idleIsUseful);
        if (state.counter < threshold) return { level, threshold, counter: state.counter + 1, useful };
        if (useful) return { level, threshold, counter: 1, useful: false };
        return { level: level + 1, threshold: Math.min(threshold + 1, cap), counter: 1, useful: false };
      },
    };
  };
}
