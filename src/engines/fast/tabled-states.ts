import type { Protocol } from '../../model/protocol.ts';
import { type Signals, signalAt } from './channel.ts';
import { Levels, type State } from './levels.ts';
import { PlainStates, type States } from './states.ts';
import { Table } from './table.ts';

/** Comparisons that a table may spend before it has saved anything: a few milliseconds. */
const HEAD_START = 30_000;
/** After that it must do this many lookups for each, as a comparison costs several plain steps. */
const LOOKUPS_PER_COMPARISON = 8;

/** The fastest way to hold these states. Every way gives the same run. */
export function storeStates(protocol: Protocol, start: readonly State[]): States {
  const levels = new Levels(protocol);
  if (levels.field !== undefined) {
    const table = new Table(protocol, levels, levels.field);
    const codes = new Map([...new Set(start)].map((state) => [state, table.encode(state)]));
    const encoded = start.map((state) => codes.get(state));
    if (encoded.every((code) => code !== undefined)) return new TabledStates(protocol, levels, table, encoded);
  }
  return new PlainStates(protocol, levels, start);
}

/** States as codes, stepped by a table for as long as it is right and pays, and handed to plain calls after that. */
class TabledStates implements States {
  readonly ceiling: number;
  readonly #protocol: Protocol;
  readonly #levels: Levels;
  readonly #table: Table;
  readonly #codes: Int32Array;
  #lookups = 0;

  constructor(protocol: Protocol, levels: Levels, table: Table, codes: readonly number[]) {
    this.ceiling = protocol.sendProbability(protocol.initial);
    this.#protocol = protocol;
    this.#levels = levels;
    this.#table = table;
    this.#codes = Int32Array.from(codes);
  }

  state(v: number): State {
    return this.#table.decode(this.#codes[v]);
  }

  probability(v: number): number {
    return this.#table.probability(this.#codes[v]);
  }

  step(signals: Signals): States {
    const codes = this.#codes;
    const table = this.#table;
    this.#lookups += codes.length;
    for (let v = table.lookUp(codes, signals, 0); v < codes.length; v = table.lookUp(codes, signals, v + 1)) {
      const pays = table.spent < HEAD_START + this.#lookups / LOOKUPS_PER_COMPARISON;
      const next = pays ? table.resolve(codes[v], signalAt(signals, v)) : undefined;
      if (next === undefined) {
        const states = Array.from(codes, (code) => table.decode(code));
        return new PlainStates(this.#protocol, this.#levels, states).step(signals, v);
      }
      codes[v] = next;
    }
    return this;
  }
}
