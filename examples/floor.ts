// Jade with a floor under p, so that no node stops sending for good.
//
//   jadecheck check own --protocol examples/floor.ts
//   jadecheck compare examples/floor.ts
//   jadecheck sweep examples/floor.ts --param floor=2,8,32,128
import type { Invariants, JadeState, Parameters, Protocol } from 'jadecheck';

/** p stays at or above p̂ / floor. A lower floor suits a denser network, and shares the channel less evenly. */
export const parameters = { floor: 8 };

/** Each is proved from the code below. The factor leaves room for the rounding of p. */
export const invariants: Invariants<JadeState, typeof parameters> = {
  floor: (state, { pHat, floor }, protocol) => protocol.sendProbability(state) >= pHat / floor / 1.000001,
  window: ({ counter, threshold }) => counter <= threshold,
};

export default function floored({
  gamma,
  pHat,
  floor = parameters.floor,
}: Parameters & { floor?: number }): Protocol<JadeState> {
  // The factor keeps an exact power of two from being rounded to just under itself.
  const cap = Math.floor(2 ** (1 / (4 * gamma)) * (1 + 1e-13));
  const lowest = Math.floor(Math.log(floor) / Math.log(1 + gamma));
  return {
    name: 'floor',
    initial: { level: 0, threshold: 1, counter: 1, useful: false },
    sendProbability: ({ level }) => pHat * (1 + gamma) ** -level,
    threshold: ({ threshold }) => threshold,
    step(state, seen) {
      let { level, threshold, useful } = state;
      if (seen === 'idle') level = Math.max(level - 1, 0);
      if (seen === 'received') [level, threshold] = [level + 1, Math.max(threshold - 1, 1)];
      useful ||= seen === 'idle' || seen === 'received';

      const expired = state.counter >= threshold;
      if (expired && !useful) [level, threshold] = [level + 1, Math.min(threshold + 1, cap)];
      return {
        level: Math.min(level, lowest), // The one change.
        threshold,
        counter: expired ? 1 : state.counter + 1,
        useful: useful && !expired,
      };
    },
  };
}
