import type { Adversary } from '../../adversaries/adversary.ts';
import type { Network } from '../../model/network.ts';
import { members, type NodeSet, nodeSet } from '../../model/node-set.ts';
import type { Observation, Protocol } from '../../model/protocol.ts';
import { pulse } from '../pulse.ts';
import { referenceEngine } from '../reference.ts';
import type { Engine, Setup, Simulation } from '../simulation.ts';
import { Board, JAMMED, RECEIVED, SENT, whyNoBoard } from './board.ts';
import { SenderCoins } from './senders.ts';
import { States } from './states.ts';

/** Runs any protocol against any adversary, exactly as the reference would with the same senders. */
export const fastEngine: Engine = (setup) => {
  const whyPlain = whyNoBoard();
  return whyPlain === undefined ? new FastSimulation(setup) : Object.assign(replayEngine(setup), { whyPlain });
};

/** The reference engine with the fast engine's coins: the same run from the same seed, with nothing compiled. */
export const replayEngine: Engine = (setup) => {
  const coins = new SenderCoins(setup.coins);
  return referenceEngine(setup, (view) => coins.toss(view.probabilities()));
};

/** V8 moves on to its optimised code only between calls. */
const ROUNDS_A_CALL = 256;

class FastSimulation implements Simulation {
  readonly network: Network;
  readonly protocol: Protocol;
  readonly #adversary: Adversary;
  readonly #board: Board;
  readonly #states: States;
  readonly #jammed: NodeSet;
  #jammedIn = 0;

  constructor(setup: Setup) {
    const { network, protocol, start, adversary, coins, live = start.length } = setup;
    this.network = network;
    this.protocol = protocol;
    this.#adversary = adversary;
    this.#jammed = nodeSet(start.length);
    const held = live < start.length ? protocol.sendProbability(start[live]) : 0;
    this.#board = new Board({ network, live, held, coins, jammer: adversary.random });
    this.#states = new States(setup, this.#board, live, held);
  }

  advance(rounds = 1): void {
    const board = this.#board;
    const adversary = this.#adversary;
    for (const end = board.round + rounds; board.round < end; ) {
      let batch = Math.min(Math.ceil(end - board.round), ROUNDS_A_CALL);
      if (!adversary.random) {
        board.jam(adversary(this));
        batch = Math.min(batch, adversary.lasts?.(board.round) ?? 1);
      }
      const before = board.round;
      if (!board.play(batch)) this.#states.stepByCalls();
      if (board.round >> 10 > before >> 10) pulse('rounds played', 1 << 10);
    }
  }

  get round(): number {
    return this.#board.round;
  }

  get whyPlain(): string | undefined {
    return this.#states.whyPlain;
  }

  get jammed(): NodeSet {
    if (this.#jammedIn !== this.round) this.#board.read(JAMMED, this.#jammed);
    this.#jammedIn = this.round;
    return this.#jammed;
  }

  get senders(): number[] {
    return members(this.#board.read(SENT, nodeSet(this.network.points.length)));
  }

  seen(v: number): Observation {
    return this.#board.seen(v);
  }

  state(v: number): unknown {
    return this.#states.state(v);
  }

  probability(v: number): number {
    return this.#board.probability(v);
  }

  probabilities(): Float64Array {
    return this.#board.probabilities();
  }

  sent(v: number): number {
    return this.#board.count(SENT, v);
  }

  received(v: number): number {
    return this.#board.count(RECEIVED, v);
  }

  unjammed(v: number): number {
    return this.round - this.#board.count(JAMMED, v);
  }
}
