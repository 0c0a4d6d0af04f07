import jade from '../model/jade.ts';
import type { Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';
import type { Invariants } from './invariants.ts';
import { singleHopWith } from './single-hop.ts';

/** Always sends with probability p̂, whatever it sees: slotted ALOHA. */
export function fixed({ pHat }: Parameters): Protocol<Record<string, never>> {
  return { name: 'fixed', initial: {}, sendProbability: () => pHat, step: (state) => state };
}

/** The numbers that a protocol file declares, by name. */
export type OwnParameters = Readonly<Record<string, number>>;

/** How a saved file names the protocol that it was made with. */
export interface Label {
  /** A built-in name, or the name of the file without its folder. */
  readonly name: string;
  readonly parameters?: OwnParameters;
}

/** The protocol under test. Its rules have its parameters in them. */
export interface Subject extends Label {
  readonly rules: ProtocolFactory;
  readonly invariants?: Invariants;
}

export const labelOf = ({ name, parameters }: Label): Label => ({ name, parameters });

export function valuesText(parameters: OwnParameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${Number(value.toPrecision(6))}`)
    .join(', ');
}

export const nameOf = ({ name, parameters }: Label): string =>
  parameters ? `${name} (${valuesText(parameters)})` : name;

export const BUILT_IN: ReadonlyMap<string, ProtocolFactory> = new Map<string, ProtocolFactory>([
  ['jade', jade],
  ['single-hop', singleHopWith({ idleIsUseful: false, capped: false })],
  ['fixed', fixed],
]);
