// Jade with the sender's level in its packet. A node that receives one takes that level, so that neighbours agree on
// p and none sinks alone.
//
//   jadecheck compare examples/shared-level.ts
import { type JadeState, jade, type Parameters, type Protocol } from 'jadecheck';

export default function sharedLevel(parameters: Parameters): Protocol<JadeState, { level: number }> {
  const rules = jade(parameters);
  return {
    ...rules,
    name: 'shared-level',
    message: ({ level }) => ({ level }),
    // Jade's own rule then cuts p once, as for any message.
    step: (state, seen, message) => rules.step(message ? { ...state, level: message.level } : state, seen),
  };
}
