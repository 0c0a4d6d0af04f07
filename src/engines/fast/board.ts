// A run's place in WebAssembly's memory. A memory is dear to make and is freed late, so a thread has one, and a run
// that needs it copies out the one that is there.
import { readFileSync } from 'node:fs';
import type { Network } from '../../model/network.ts';
import { lastWordMask, type NodeSet } from '../../model/node-set.ts';
import { OBSERVATIONS, type Observation } from '../../model/protocol.ts';
import type { Random } from '../../random/stream.ts';
import { built } from '../../runtime/package.ts';
import type { Levels } from './levels.ts';

/** What `round.as.ts` exports. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  readonly START: WebAssembly.Global;
  reserve(end: number): void;
  begin(nodes: number, live: number, held: number, epsilon: number, isMatrix: boolean): number;
  seed(isJammer: boolean, ...state: number[]): void;
  placeStates(states: number, blockBytes: number, column: number, isCompiled: boolean, splitEvery: number): void;
  placeTable(table: number, entries: number, lowest: number, highest: number): void;
  setRate(rate: number): void;
  setAt(set: number): number;
  statesAfter(rounds: number): number;
  probability(rounds: number, v: number): number;
  probabilities(rounds: number): number;
  seen(v: number): number;
  count(rounds: number, set: number, v: number): number;
  play(first: number, rounds: number): number;
}

export const JAMMED = 0;
export const RECEIVED = 1;
/** The idle nodes' set follows. */
export const SENT = 2;

/** How far a level may move between two splits, as in `round.as.ts`. */
export const REACH = 60;

/** Up to here a bit for every pair of nodes takes at most 2 MB. */
const MATRIX_NODES = 4096;

let kernel: Kernel;
let failure: string | undefined;
let resident: Board | undefined;
let words = new Int32Array(0);
let doubles: Float64Array;
let data: DataView;

/** Why there can be no board on this machine, if there cannot: a limit on virtual memory, say. */
export function whyNoBoard(): string | undefined {
  if (kernel || failure) return failure;
  const code = readFileSync(built('src/engines/fast/round.wasm'));
  try {
    kernel = new WebAssembly.Instance(new WebAssembly.Module(code), { 'round.as': { log1p: Math.log1p } })
      .exports as never;
  } catch (error) {
    failure = `WebAssembly does not start here (${String(error)})`;
  }
  return failure;
}

export function sharedMemory(): WebAssembly.Memory {
  return kernel.memory;
}

function reserve(end: number): void {
  kernel.reserve(end);
  // Growth empties the old views.
  if (words.length > 0) return;
  const { buffer } = kernel.memory;
  [words, doubles, data] = [new Int32Array(buffer), new Float64Array(buffer), new DataView(buffer)];
}

const matrices = new WeakMap<Network, Int32Array>();

/** A crowd fills whole words, which show at their two ends, since the nodes are in rising order. */
function writeRow(matrix: Int32Array, row: number, around: readonly number[]): void {
  for (let i = 0; i < around.length; i++) {
    const w = around[i];
    const isFull = (w & 31) === 0 && i + 31 < around.length && around[i + 31] === w + 31;
    matrix[row + (w >> 5)] |= isFull ? -1 : 1 << w;
    if (isFull) i += 31;
  }
}

/** Neighbourhoods as the rows of a bit matrix, or else as lists after an index of them. Gives the end. */
function writeNetwork(network: Network, at: number): number {
  const { neighbours } = network;
  const nodes = neighbours.length;
  if (nodes <= MATRIX_NODES) {
    const width = ((nodes + 127) >> 7) << 2;
    const matrix = matrices.get(network) ?? new Int32Array(nodes * width);
    if (!matrices.has(network)) for (let v = 0; v < nodes; v++) writeRow(matrix, v * width, neighbours[v]);
    matrices.set(network, matrix);
    reserve(at + matrix.byteLength);
    words.set(matrix, at / 4);
    return at + matrix.byteLength;
  }
  const length = neighbours.reduce((total, around) => total + around.length, nodes + 1);
  reserve(at + 4 * length);
  const lists = words.subarray(at / 4);
  lists[0] = nodes + 1;
  for (const [v, around] of neighbours.entries()) {
    lists.set(around, lists[v]);
    lists[v + 1] = lists[v] + around.length;
  }
  return at + 16 * Math.ceil(length / 4);
}

interface Seating {
  readonly network: Network;
  /** Nodes from this number on send with the probability `held`. */
  readonly live: number;
  readonly held: number;
  readonly coins: Random;
  readonly jammer?: { readonly epsilon: number; readonly coins: Random };
}

export interface Blocks {
  readonly blockBytes: number;
  /** Where in a block p is, or the level. */
  readonly column: number;
  /** In rounds, if the step works on only a byte of the level. */
  readonly splitEvery?: number;
  readonly step?: WebAssembly.ExportValue;
}

export class Board {
  /** How many have been played. */
  round = 0;
  readonly #nodes: number;
  readonly #live: number;
  readonly #jammedAt: number;
  readonly #statesAt: number;
  #end: number;
  #step: Blocks['step'];
  #saved: Int32Array | undefined;
  #probabilities: Float64Array | undefined;
  #listedAfter = -1;

  constructor({ network, live, held, coins, jammer }: Seating) {
    this.#nodes = network.points.length;
    this.#live = live;
    this.#enter();
    const networkAt = kernel.begin(this.#nodes, live, held, jammer?.epsilon ?? -1, this.#nodes <= MATRIX_NODES);
    this.#end = this.#statesAt = writeNetwork(network, networkAt);
    this.#jammedAt = kernel.setAt(JAMMED) / 4;
    kernel.seed(false, ...coins.handOver());
    if (jammer) kernel.seed(true, ...jammer.coins.handOver());
  }

  /** The kernel, with this run in its memory. */
  #enter(): Kernel {
    if (resident === this) return kernel;
    const start = kernel.START.value / 4;
    if (resident) resident.#saved = words.slice(start, resident.#end / 4);
    resident = this;
    if (this.#saved) words.set(this.#saved, start);
    this.#saved = undefined;
    kernel.table.set(0, this.#step ?? null);
    return kernel;
  }

  /** Lays out room for the states afresh. */
  arrange({ blockBytes, column, step, splitEvery = 0 }: Blocks, levels?: Levels): void {
    this.#enter().placeStates(this.#statesAt, blockBytes, column, step !== undefined, splitEvery);
    this.#step = step;
    kernel.table.set(0, step ?? null);
    const tableAt = this.#statesAt + 2 * blockBytes * Math.ceil(this.#live / 16);
    this.#end = tableAt + 12 * (levels?.values.length ?? 0);
    reserve(this.#end);
    if (!levels) return;
    words.fill(0, this.#statesAt / 4, tableAt / 4);
    const { values, lowest, highest } = levels;
    doubles.set(values, tableAt / 8);
    kernel.placeTable(tableAt, values.length, lowest, highest);
  }

  /** Where the states after so many rounds lie in `data`. Only those of the last two rounds are kept. */
  statesAfter(rounds: number): number {
    return this.#enter().statesAfter(rounds);
  }

  /** Sets every p, where the blocks hold nothing else. */
  list(probabilities: Float64Array): void {
    const at = this.statesAfter(this.round) / 8;
    doubles.set(probabilities, at);
  }

  copy(from: number, to: number, bytes: number): void {
    words.copyWithin(to / 4, from / 4, (from + bytes) / 4);
  }

  get data(): DataView {
    return data;
  }

  setRate(rate: number): void {
    this.#enter().setRate(rate);
  }

  jam(jammed: NodeSet): void {
    this.#enter();
    for (let i = 0; i < jammed.length; i++) words[this.#jammedAt + i] = jammed[i];
  }

  /** Plays up to so many rounds. It is false if the last one that it played still lacks its step. */
  play(rounds: number): boolean {
    const played = this.#enter().play(this.round, rounds);
    this.round += Math.abs(played);
    return played > 0;
  }

  /** Copies out one of the last round's sets. */
  read(set: number, into: NodeSet): NodeSet {
    const at = this.#enter().setAt(set) / 4;
    for (let i = 0; i < into.length; i++) into[i] = words[at + i];
    into[into.length - 1] &= lastWordMask(this.#nodes);
    return into;
  }

  seen(v: number): Observation {
    return OBSERVATIONS[this.#enter().seen(v)];
  }

  count(set: number, v: number): number {
    return this.#enter().count(this.round, set, v);
  }

  probability(v: number): number {
    return this.#enter().probability(this.round, v);
  }

  /** A view of memory, good until this run is played on or another is touched. */
  probabilities(): Float64Array {
    this.#enter();
    if (this.#listedAfter !== this.round || !this.#probabilities?.length) {
      const at = kernel.probabilities(this.round);
      if (!this.#probabilities?.length) this.#probabilities = doubles.subarray(at / 8, at / 8 + this.#nodes);
      this.#listedAfter = this.round;
    }
    return this.#probabilities;
  }
}
