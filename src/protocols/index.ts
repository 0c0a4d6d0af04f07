import jade from '../model/jade.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { fixed } from './fixed.ts';
import { singleHopWith } from './single-hop.ts';

export const BUILT_IN: ReadonlyMap<string, ProtocolFactory> = new Map<string, ProtocolFactory>([
  ['jade', jade],
  ['single-hop', singleHopWith({ idleIsUseful: false, capped: false })],
  ['fixed', fixed],
]);
