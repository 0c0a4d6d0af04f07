import type { Adversary } from '../../adversaries/adversary.ts';
import type { Network } from '../../model/network.ts';
import { OBSERVATIONS, type Observation, type Protocol } from '../../model/protocol.ts';
import { type NodeSet, nodeSet } from '../../node-set.ts';
import { referenceEngine } from '../reference.ts';
import type { Engine, Setup, Simulation } from '../simulation.ts';
import { Channel, signalAt } from './channel.ts';
import type { State } from './levels.ts';
import { SenderCoins } from './senders.ts';
import { States } from './states.ts';
import { Tally } from './tally.ts';

/** Runs any protocol against any adversary, exactly as the reference would with the same senders. */
export const fastEngine: Engine = (setup) => (setup.protocol.message ? replayEngine(setup) : new FastSimulation(setup));

/** The reference engine with the fast engine's coins: the same run from the same seed, with no table or bitset. */
export const replayEngine: Engine = (setup) => {
  let coins: SenderCoins | undefined;
  let ceiling = 0;
  return referenceEngine(setup, (view) => {
    const probabilities = setup.start.map((_, v) => view.probability(v));
    for (const probability of probabilities) if (probability > ceiling) ceiling = probability;
    coins ??= new SenderCoins(probabilities.length, setup.coins, ceiling);
    return coins.toss({ ceiling, probability: (v) => probabilities[v] });
  });
};

class FastSimulation implements Simulation {
  readonly network: Network;
  readonly protocol: Protocol;
  round = 0;
  jammed: NodeSet;
  senders: readonly number[] = [];
  readonly #adversary: Adversary;
  readonly #coins: SenderCoins;
  readonly #channel: Channel;
  readonly #received: Tally;
  readonly #jams: Tally;
  readonly #states: States;

  constructor({ network, protocol, start, adversary, coins }: Setup) {
    this.network = network;
    this.protocol = protocol;
    this.jammed = nodeSet(start.length);
    this.#adversary = adversary;
    this.#states = new States(protocol, start as readonly State[]);
    this.#coins = new SenderCoins(start.length, coins, this.#states.ceiling);
    this.#channel = new Channel(network);
    this.#received = new Tally(this.jammed.length);
    this.#jams = new Tally(this.jammed.length);
  }

  advance(rounds = 1): void {
    const channel = this.#channel;
    for (let played = 0; played < rounds; played++) {
      const jammed = this.#adversary(this);
      this.jammed = jammed;
      this.senders = this.#coins.toss(this.#states);
      channel.transmit(this.senders, jammed);
      this.#states.step(channel);
      this.#received.add(channel.receivers);
      this.#jams.add(jammed);
      this.round++;
    }
  }

  seen(v: number): Observation {
    return OBSERVATIONS[signalAt(this.#channel, v)];
  }

  state(v: number): unknown {
    return this.#states.state(v);
  }

  probability(v: number): number {
    return this.#states.probability(v);
  }

  received(v: number): number {
    return this.#received.count(v);
  }

  unjammed(v: number): number {
    return this.round - this.#jams.count(v);
  }
}
