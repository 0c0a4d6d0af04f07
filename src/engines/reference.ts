import type { View } from '../adversaries/adversary.ts';
import { heardBy, observe } from '../model/channel.ts';
import { has, members, nodeSet, upTo } from '../model/node-set.ts';
import type { Observation } from '../model/protocol.ts';
import { pulse } from './pulse.ts';
import type { Setup, Simulation } from './simulation.ts';

/** Plays the model round by round, with nothing left out. Unless told who sends, it tosses a coin for every node. */
export function referenceEngine(
  setup: Omit<Setup, 'origin'>,
  chooseSenders?: (view: View) => readonly number[],
): Simulation {
  const { network, protocol, adversary, coins } = setup;
  const nodes = upTo(network.points.length);
  const sent = nodes.map(() => 0);
  const received = nodes.map(() => 0);
  const unjammed = nodes.map(() => 0);
  let states = setup.start;
  let seen: readonly Observation[] = [];

  const simulation = {
    network,
    protocol,
    round: 0,
    jammed: nodeSet(nodes.length),
    senders: [] as readonly number[],
    seen: (v: number): Observation => seen[v],
    state: (v: number): unknown => states[v],
    probability: (v: number): number => protocol.sendProbability(states[v]),
    probabilities: (): Float64Array => new Float64Array(nodes.map((v) => protocol.sendProbability(states[v]))),
    sent: (v: number): number => sent[v],
    received: (v: number): number => received[v],
    unjammed: (v: number): number => unjammed[v],
    advance(rounds = 1): void {
      for (let played = 0; played < rounds; played++) playRound();
    },
  };

  function playRound(): void {
    const jammed = adversary(simulation);
    const senders = chooseSenders?.(simulation) ?? nodes.filter((v) => coins.uniform() < simulation.probability(v));
    seen = observe(network, { jammed: members(jammed), senders });
    const packet = (v: number): unknown => protocol.message?.(states[heardBy(network, senders, v)]);
    states = states.map((state, v) => protocol.step(state, seen[v], seen[v] === 'received' ? packet(v) : undefined));
    for (const v of nodes) {
      if (seen[v] === 'sent') sent[v]++;
      if (seen[v] === 'received') received[v]++;
      if (!has(jammed, v)) unjammed[v]++;
    }
    simulation.jammed = jammed;
    simulation.senders = senders;
    simulation.round++;
    pulse('rounds played', 1);
  }

  return simulation;
}
