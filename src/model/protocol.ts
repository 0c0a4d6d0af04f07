/** What one node learns in one round. A sender learns nothing: the radio is half duplex. */
export type Observation = 'sent' | 'idle' | 'received' | 'busy';

export const OBSERVATIONS: readonly Observation[] = ['sent', 'idle', 'received', 'busy'];

/** The rules that every node follows. Every engine derives from this and from nothing else. */
export interface Protocol<State = unknown, Message = unknown> {
  readonly name: string;
  /** A flat record of numbers and booleans. */
  readonly initial: State;
  /** p_v */
  sendProbability(state: State): number;
  /** The state after a round. Pure: it leaves `state` alone and gives the same answer every time. */
  step(state: State, seen: Observation, message?: Message): State;
  /** What its packet carries if it sends in the coming round: a flat record, which `step` gets with `received`. */
  message?(state: State): Message;
  /** T_v, for the claims that speak of it. */
  threshold?(state: State): number;
}

export interface Parameters {
  /** γ: a probability rises or falls by a factor of 1 + γ. */
  readonly gamma: number;
  /** p̂: the highest sending probability. */
  readonly pHat: number;
}

/** What a protocol file exports by default. `Own` is the parameters that the file declares. */
export type ProtocolFactory<State = unknown, Own = object> = (parameters: Parameters & Own) => Protocol<State>;
