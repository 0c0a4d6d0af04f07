import { NotApplicable } from '../src/evidence/check.ts';
import type { Protocol } from '../src/model/protocol.ts';

/** Reads T_v from a state. A check that asks this of a protocol without one is not applicable. */
export function thresholdOf(protocol: Protocol): (state: unknown) => number {
  const { threshold } = protocol;
  if (!threshold) throw new NotApplicable('the protocol has no threshold T_v');
  return (state) => threshold.call(protocol, state);
}
