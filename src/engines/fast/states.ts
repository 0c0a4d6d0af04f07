import type { Protocol } from '../../model/protocol.ts';
import { observationAt, type Signals } from './channel.ts';
import type { Levels, State } from './levels.ts';

/** Every node's state, however it is stored. */
export interface States {
  /** The highest sending probability so far, that of the initial state included. */
  readonly ceiling: number;
  state(v: number): State;
  probability(v: number): number;
  /** Steps every node, and returns what holds the states now: itself, or its successor. */
  step(signals: Signals): States;
}

/** States as the protocol's own records, stepped by the protocol's own `step`. Any protocol can run this way. */
export class PlainStates implements States {
  ceiling: number;
  readonly #protocol: Protocol;
  readonly #levels: Levels;
  readonly #states: State[];
  readonly #probabilities: Float64Array;

  constructor(protocol: Protocol, levels: Levels, states: readonly State[]) {
    this.#protocol = protocol;
    this.#levels = levels;
    this.#states = [...states];
    this.#probabilities = Float64Array.from(states, (state) => levels.probability(state));
    this.ceiling = this.#probabilities.reduce((a, b) => Math.max(a, b), protocol.sendProbability(protocol.initial));
  }

  state(v: number): State {
    return this.#states[v];
  }

  probability(v: number): number {
    return this.#probabilities[v];
  }

  /** Nodes before `first` have already been stepped. */
  step(signals: Signals, first = 0): States {
    const protocol = this.#protocol;
    const levels = this.#levels;
    const states = this.#states;
    const probabilities = this.#probabilities;
    for (let v = first; v < states.length; v++) {
      const state = protocol.step(states[v], observationAt(signals, v)) as State;
      const probability = levels.probability(state);
      states[v] = state;
      probabilities[v] = probability;
      if (probability > this.ceiling) this.ceiling = probability;
    }
    return this;
  }
}
