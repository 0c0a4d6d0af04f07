// Every node's state: on the board, where compiled code steps it, in a memo, or as the protocol's own records.

import { members, nodeSet } from '../../model/node-set.ts';
import type { Protocol } from '../../model/protocol.ts';
import type { Setup } from '../simulation.ts';
import { type Board, RECEIVED, SENT } from './board.ts';
import type { Column, Compiled } from './compile/index.ts';
import { Memo, type Signals } from './memo.ts';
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

function get(data: DataView, block: number, lane: number, column: Column): number | boolean {
  const { offset, width, isCondition, isLevel } = column;
  const at = block + offset + lane * (width >> 3);
  if (width === 8) return isCondition ? data.getInt8(at) !== 0 : data.getInt8(at);
  if (width === 16) return data.getInt16(at, true);
  if (width === 64) return data.getFloat64(at, true);
  return data.getInt32(at, true) + (isLevel ? data.getInt8(block + offset + 64 + lane) : 0);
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
  readonly #signals: Signals;
  #senderOf: Int32Array | undefined;
  #rate = 0;
  #compiled: Compiled | undefined;
  #memo: Memo | undefined;
  /** The states, where neither of those has them. */
  #records: readonly State[] = [];

  constructor(setup: Setup, board: Board, live: number, held: number) {
    this.#setup = setup;
    this.#protocol = setup.protocol;
    this.#board = board;
    this.#planner = new Planner(setup);
    this.#probabilities = new Float64Array(live);
    const nodes = setup.start.length;
    this.#signals = [nodeSet(nodes), nodeSet(nodes), nodeSet(nodes)];
    this.#take(setup.start.slice(0, live) as State[], held);
  }

  state(v: number, rounds: number = this.#board.round): unknown {
    if (v >= this.#probabilities.length) return this.#setup.start[v];
    if (!this.#compiled) return this.#memo ? this.#memo.state(v) : this.#records[v];
    const block = this.#board.statesAfter(rounds) + (v >> 4) * this.#compiled.blockBytes;
    const state = { ...(this.#protocol.initial as State) };
    for (const column of this.#compiled.columns) state[column.field] = get(this.#board.data, block, v & 15, column);
    return state;
  }

  /** Finishes the last round by the protocol's own functions. So it is they that report a fault, and nothing wraps. */
  stepByCalls(): void {
    const [protocol, board, memo] = [this.#protocol, this.#board, this.#memo];
    const live = this.#probabilities.length;
    const senderOf = protocol.message && this.#findSenders();
    if (memo?.pays) {
      for (let i = 0; i < 3; i++) board.read(RECEIVED + i, this.#signals[i]);
      memo.step(this.#signals, this.#probabilities, senderOf, this.#setup.start[live] as State);
      board.list(this.#probabilities);
      this.#raiseRate(memo.ceiling);
      return;
    }
    const records = new Array<State>(live);
    const before = (v: number): unknown => this.state(v, board.round - 1);
    for (let v = 0; v < live; v++) {
      const seen = board.seen(v);
      const message = senderOf && seen === 'received' ? protocol.message?.(before(senderOf[v])) : undefined;
      records[v] = protocol.step(before(v), seen, message) as State;
    }
    this.#memo = undefined;
    this.#take(records, 0);
  }

  /** For each node that received, from whom. */
  #findSenders(): Int32Array {
    const { neighbours } = this.#setup.network;
    this.#senderOf ??= new Int32Array(neighbours.length);
    for (const v of members(this.#board.read(SENT, this.#signals[1])))
      for (const w of neighbours[v]) this.#senderOf[w] = v;
    return this.#senderOf;
  }

  #raiseRate(ceiling: number): void {
    const rate = rateFor(ceiling, this.#rate);
    if (rate !== this.#rate) this.#board.setRate(rate);
    this.#rate = rate;
  }

  /** Makes these the states after the last round. */
  #take(records: readonly State[], held: number): void {
    const [board, probabilities] = [this.#board, this.#probabilities];
    let ceiling = held;
    const distinct: State[] = [];
    for (let v = 0; v < records.length; v++) {
      const isNew = v === 0 || records[v] !== records[v - 1];
      if (isNew) distinct.push(records[v]);
      probabilities[v] = isNew ? this.#protocol.sendProbability(records[v]) : probabilities[v - 1];
      if (probabilities[v] > ceiling) ceiling = probabilities[v];
    }
    this.#raiseRate(ceiling);
    if (this.whyPlain === undefined) {
      const planned = this.#planner.plan(distinct, this.#rate, board.round);
      if (typeof planned !== 'string') {
        this.#store(planned, distinct.length === 1 ? distinct : records);
        return;
      }
      [this.whyPlain, this.#compiled, this.#memo] = [planned, undefined, new Memo(this.#protocol, records)];
      board.arrange(ONLY_P);
    }
    this.#records = records;
    board.list(probabilities);
  }

  /** Lanes past the last record get that one, so a single record does for all nodes. */
  #store(compiled: Compiled, records: readonly State[]): void {
    const [board, { levels }, { blockBytes, columns }] = [this.#board, this.#planner, compiled];
    this.#compiled = compiled;
    board.arrange(compiled, levels);
    const [states, { data }, last] = [board.statesAfter(board.round), board, records.length - 1];
    const p = { offset: compiled.column, width: 64 } as const;
    for (let lane = 0; lane <= (last | 15); lane++) {
      const v = Math.min(lane, last);
      if (!levels) data.setFloat64(addressOf(states, blockBytes, p, lane), this.#probabilities[v], true);
      for (const column of columns)
        set(data, addressOf(states, blockBytes, column, lane), column, Number(records[v][column.field]));
    }
    for (let block = (last >> 4) + 1; 16 * block < this.#probabilities.length; block++)
      board.copy(states, states + block * blockBytes, blockBytes);
  }
}
