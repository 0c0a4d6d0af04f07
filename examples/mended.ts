// Jade in which each idle round excuses one later timeout. A node that has found room on the channel then keeps its p
// through a long jam, and its neighbours still hear it. A crowd that only collides earns no credit, and backs off.
// At the proof's γ it keeps its throughput on the ring of theorem-1b and in late intervals. But a crowd with credit is
// slower to calm, and one amid loud neighbours receives less than in Jade: see scenarios/amid-cliques.json.
//
//   jadecheck compare examples/mended.ts --scenario examples/scenarios/ring-ladder.json
import type { JadeState, Parameters, Protocol } from 'jadecheck';

interface MendedState extends JadeState {
  /** How many timeouts will leave p as it is. */
  readonly credit: number;
}

export default function mended({ gamma, pHat }: Parameters): Protocol<MendedState> {
  // The factor keeps an exact power of two from being rounded to just under itself.
  const cap = Math.floor(2 ** (1 / (4 * gamma)) * (1 + 1e-13));
  // The limit bounds how long a node waits if the cause is not a jam. At the proof's γ it outlasts any jam of T rounds.
  const mostCredit = cap * cap;
  return {
    name: 'mended',
    // The first 1/γ idle rounds earn nothing, since a crowd senses a few before it has backed off enough.
    initial: { level: 0, threshold: 1, counter: 1, useful: false, credit: -Math.ceil(1 / gamma) },
    sendProbability: ({ level }) => pHat * (1 + gamma) ** -level,
    threshold: ({ threshold }) => threshold,
    step({ level, threshold, counter, useful, credit }, seen) {
      if (seen === 'idle') [level, credit] = [Math.max(level - 1, 0), Math.min(credit + 1, mostCredit)];
      if (seen === 'received') [level, threshold] = [level + 1, Math.max(threshold - 1, 1)];
      useful ||= seen === 'idle' || seen === 'received';

      const expired = counter >= threshold;
      if (expired && !useful) {
        // The one change: Jade always cuts p here.
        if (credit > 0) credit -= 1;
        else level += 1;
        threshold = Math.min(threshold + 1, cap);
      }
      return { level, threshold, counter: expired ? 1 : counter + 1, useful: useful && !expired, credit };
    },
  };
}
