// Every node's state: on the board, where compiled code steps it, or as the protocol's own records.
import type { Protocol } from '../../model/protocol.ts';
import { members, nodeSet } from '../../node-set.ts';
import type { Setup } from '../simulation.ts';
import { type Board, SENT } from './board.ts';
import type { Column, Compiled } from './compile/index.ts';
import { Planner, type State } from './planner.ts';
import { rateFor } from './senders.ts';

const ONLY_P = { blockBytes: 128, column: 0 };

function addressOf(
  states: number,
  blockBytes: number,
  { offset, width }: Pick<Column, 'offset' | 'width'>,
  v: number,
): number {
  return states + (v >> 4) * blockBytes + offset + (v & 15) * (width >> 3);
}

function get(data: DataView, at: number, { width, isCondition }: Column): number | boolean {
  if (width === 8) return isCondition ? data.getInt8(at) !== 0 : data.getInt8(at);
  return width === 16 ? data.getInt16(at, true) : width === 32 ? data.getInt32(at, true) : data.getFloat64(at, true);
}

function set(data: DataView, at: number, { width, isCondition }: Column, value: number): void {
  if (width === 8) data.setInt8(at, isCondition ? -value : value);
  else if (width === 16) data.setInt16(at, value, true);
  else if (width === 32) data.setInt32(at, value, true);
  else data.setFloat64(at, value, true);
}

export class States {
  /** Why the protocol's own functions are called, if they are. */
  whyPlain: string | undefined;
  readonly #setup: Setup;
  readonly #protocol: Protocol;
  readonly #board: Board;
  readonly #planner: Planner;
  readonly #probabilities: Float64Array;
  #rate = 0;
  #compiled: Compiled | undefined;
  /** Empty while the board has the states. */
  #records: readonly State[] = [];

  constructor(setup: Setup, board: Board, live: number, held: number) {
    this.#setup = setup;
    this.#protocol = setup.protocol;
    this.#board = board;
    this.#planner = new Planner(setup);
    this.#probabilities = new Float64Array(live);
    this.#take(setup.start.slice(0, live) as State[], held);
  }

  state(v: number, rounds: number = this.#board.round): unknown {
    if (v >= this.#probabilities.length) return this.#setup.start[v];
    if (!this.#compiled) return this.#records[v];
    const { columns, blockBytes } = this.#compiled;
    const states = this.#board.statesAfter(rounds);
    const state = { ...(this.#protocol.initial as State) };
    for (const column of columns)
      state[column.field] = get(this.#board.data, addressOf(states, blockBytes, column, v), column);
    return state;
  }

  /** Finishes the last round by the protocol's own functions. So it is they that report a fault, and nothing wraps. */
  stepByCalls(): void {
    const [protocol, board] = [this.#protocol, this.#board];
    const messageFor = protocol.message && this.#messages();
    const records = new Array<State>(this.#probabilities.length);
    for (let v = 0; v < records.length; v++) {
      const seen = board.seen(v);
      const message = seen === 'received' ? messageFor?.(v) : undefined;
      records[v] = protocol.step(this.state(v, board.round - 1), seen, message) as State;
    }
    this.#take(records, 0);
  }

  #messages(): (receiver: number) => unknown {
    const { neighbours } = this.#setup.network;
    const heard = new Int32Array(neighbours.length);
    for (const v of members(this.#board.read(SENT, nodeSet(heard.length)))) for (const w of neighbours[v]) heard[w] = v;
    const made = new Map<number, unknown>();
    return (receiver) => {
      const v = heard[receiver];
      if (!made.has(v)) made.set(v, this.#protocol.message?.(this.state(v)));
      return made.get(v);
    };
  }

  /** Makes these the states after the last round. */
  #take(records: readonly State[], held: number): void {
    const [board, probabilities] = [this.#board, this.#probabilities];
    let ceiling = held;
    for (let v = 0; v < records.length; v++) {
      probabilities[v] =
        v > 0 && records[v] === records[v - 1] ? probabilities[v - 1] : this.#protocol.sendProbability(records[v]);
      if (probabilities[v] > ceiling) ceiling = probabilities[v];
    }
    const rate = rateFor(ceiling, this.#rate);
    if (rate !== this.#rate) board.setRate(rate);
    this.#rate = rate;

    if (this.whyPlain === undefined) {
      const planned = this.#planner.plan(records, rate, board.round);
      [this.#compiled, this.whyPlain] = typeof planned === 'string' ? [undefined, planned] : [planned, undefined];
      board.arrange(this.#compiled ?? ONLY_P, this.#compiled && this.#planner.levels);
    }
    this.#records = this.#compiled ? [] : records;
    const { blockBytes, column: offset } = this.#compiled ?? ONLY_P;
    const [states, { data }] = [board.statesAfter(board.round), board];
    const last = records.length - 1;
    const hasP = !(this.#compiled && this.#planner.levels);
    const p = { offset, width: 64 } as const;
    for (let v = 0; v <= (last | 15); v++) {
      if (hasP) data.setFloat64(addressOf(states, blockBytes, p, v), probabilities[Math.min(v, last)], true);
      if (!this.#compiled) continue;
      for (const column of this.#compiled.columns)
        set(data, addressOf(states, blockBytes, column, v), column, Number(records[Math.min(v, last)][column.field]));
    }
  }
}
