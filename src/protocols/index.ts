import jade from '../model/jade.ts';
import type { Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';
import { singleHopWith } from './single-hop.ts';

/** Always sends with probability p̂, whatever it sees: slotted ALOHA. */
export function fixed({ pHat }: Parameters): Protocol<Record<string, never>> {
  return { name: 'fixed', initial: {}, sendProbability: () => pHat, step: (state) => state };
}

/** The protocol under test. */
export interface Subject {
  /** A built-in name, or the name of the file without its folder. */
  readonly name: string;
  readonly rules: ProtocolFactory;
}

export const BUILT_IN: ReadonlyMap<string, ProtocolFactory> = new Map<string, ProtocolFactory>([
  ['jade', jade],
  ['single-hop', singleHopWith({ idleIsUseful: false, capped: false })],
  ['fixed', fixed],
]);
