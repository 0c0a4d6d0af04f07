import type { Observation, Parameters, Protocol } from './protocol.ts';

export interface JadeState {
  /** p_v = p̂(1+γ)^−level. A stored probability would underflow to 0 and never come back. */
  readonly level: number;
  /** T_v */
  readonly threshold: number;
  /** c_v */
  readonly counter: number;
  /** Whether a round since the counter's last reset was idle or brought a message. */
  readonly useful: boolean;
}

/** 2^(1/(4γ)), rounded down. The factor keeps an exact power of two from being rounded to just under itself. */
export function thresholdCap(gamma: number): number {
  return Math.floor(2 ** (1 / (4 * gamma)) * (1 + 1e-13));
}

/** The shaded box of the paper's Section 2.2, rule for rule. */
export default function jade({ gamma, pHat }: Parameters): Protocol<JadeState> {
  const cap = thresholdCap(gamma);
  return {
    name: 'jade',
    initial: { level: 0, threshold: 1, counter: 1, useful: false },
    sendProbability: ({ level }: JadeState): number => pHat * (1 + gamma) ** -level,
    threshold: ({ threshold }: JadeState): number => threshold,
    step({ level, threshold, counter, useful }: JadeState, seen: Observation): JadeState {
      // An idle channel raises p, up to p̂.
      if (seen === 'idle') {
        level = Math.max(level - 1, 0);
        useful = true;
      }
      // A message cuts p and shortens the window.
      if (seen === 'received') {
        level += 1;
        threshold = Math.max(threshold - 1, 1);
        useful = true;
      }
      counter += 1;
      // A whole window with neither cuts p, and makes the next one longer.
      if (counter > threshold) {
        if (!useful) {
          level += 1;
          threshold = Math.min(threshold + 1, cap);
        }
        counter = 1;
        useful = false;
      }
      return { level, threshold, counter, useful };
    },
  };
}
