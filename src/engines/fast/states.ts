import { OBSERVATIONS, type Protocol } from '../../model/protocol.ts';
import { type Signals, signalAt } from './channel.ts';
import { Levels, type State } from './levels.ts';
import type { Probabilities } from './senders.ts';
import { Table } from './table.ts';

// The table has a budget for its misses, counted in plain steps. These choose how a run is computed, never what it is.
/** What it may spend before it has saved anything, and must have in hand to be tried again: under a millisecond. */
const ADVANCE = 20_000;
/** What it earns by a lookup. */
const SAVING = 0.75;
/** What it is granted for each plain step, and so the most by which a table that never pays can slow a run. */
const GRANT = 0.25;
/** What it costs to move a node into the table and out again, several times over. */
const MOVING_COST = 64;

/**
 * Every node's state. The table steps them while that pays. Otherwise they are the protocol's own records, stepped by
 * its own `step`, as any protocol can be.
 */
export class States implements Probabilities {
  ceiling = 0;
  readonly #protocol: Protocol;
  readonly #levels: Levels;
  readonly #probabilities: Float64Array;
  /** Undefined while the table has the states. */
  #records: readonly State[] | undefined;
  /** Undefined once a state has turned up that it cannot hold. */
  #table: Table | undefined;
  #budget = ADVANCE;

  constructor(protocol: Protocol, start: readonly State[]) {
    this.#protocol = protocol;
    this.#levels = new Levels(protocol);
    this.#probabilities = new Float64Array(start.length);
    this.#records = start;
    for (let v = 0; v < start.length; v++) this.#note(v, start[v]);
    this.#table = new Table(protocol, this.#levels, start.length);
    this.#tabulate(this.#table, start);
  }

  state(v: number): State {
    return this.#records === undefined ? (this.#table as Table).state(v) : this.#records[v];
  }

  probability(v: number): number {
    return this.#records === undefined ? (this.#table as Table).probability(v) : this.#probabilities[v];
  }

  step(signals: Signals): void {
    if (this.#records === undefined) this.#lookUp(this.#table as Table, signals);
    else this.#call(this.#records, signals);
  }

  #lookUp(table: Table, signals: Signals): void {
    const missed = table.lookUp(signals);
    this.#budget += this.#probabilities.length * SAVING;
    for (let i = 0; i < missed.length; i++) {
      const v = missed[i];
      if (!table.resolve(v, signalAt(signals, v), this.ceiling)) {
        this.#table = undefined;
        this.#leave(table, missed.slice(i), signals);
        return;
      }
      if (table.probability(v) > this.ceiling) this.ceiling = table.probability(v);
    }
    if (table.spent > this.#budget) this.#leave(table, [], signals);
  }

  /** Takes the states out of the table, and steps those nodes that it has not. */
  #leave(table: Table, unstepped: readonly number[], signals: Signals): void {
    const records = Array.from(this.#probabilities, (_, v) => table.state(v));
    for (const v of unstepped)
      records[v] = this.#protocol.step(records[v], OBSERVATIONS[signalAt(signals, v)]) as State;
    for (const [v, state] of records.entries()) this.#note(v, state);
    this.#records = records;
  }

  #call(before: readonly State[], signals: Signals): void {
    const protocol = this.#protocol;
    // Storing new objects in an old array makes work for the collector, which a copy is young enough to avoid.
    const records = before.slice();
    for (let v = 0; v < records.length; v++) {
      const state = protocol.step(records[v], OBSERVATIONS[signalAt(signals, v)]) as State;
      records[v] = state;
      this.#note(v, state);
    }
    this.#records = records;
    this.#budget += records.length * GRANT;
    const table = this.#table;
    if (table !== undefined && this.#budget > table.spent + ADVANCE + MOVING_COST * records.length)
      this.#tabulate(table, records);
  }

  #note(v: number, state: State): void {
    const probability = this.#levels.probability(state);
    this.#probabilities[v] = probability;
    if (probability > this.ceiling) this.ceiling = probability;
  }

  #tabulate(table: Table, records: readonly State[]): void {
    if (records.every((state, v) => table.store(v, state))) this.#records = undefined;
    else this.#table = undefined;
  }
}
