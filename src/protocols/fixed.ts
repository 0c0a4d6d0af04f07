import type { Parameters, Protocol } from '../model/protocol.ts';

/** Always sends with probability p̂, whatever it sees: slotted ALOHA. */
export function fixed({ pHat }: Parameters): Protocol<Record<string, never>> {
  return { name: 'fixed', initial: {}, sendProbability: () => pHat, step: (state) => state };
}
