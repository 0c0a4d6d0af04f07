import type { Jammer, Jamming } from '../adversaries/adversary.ts';
import { createAdversary } from '../adversaries/index.ts';
import type { Network, Point } from '../model/network.ts';
import { upTo } from '../model/node-set.ts';
import type { Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';
import { type Ratio, toNumber } from '../model/ratio.ts';
import type { Label } from '../protocols/index.ts';
import { Random } from '../random/stream.ts';
import { fastEngine } from './fast/index.ts';
import { buildNetwork } from './grid.ts';
import { type History, stateAfter } from './history.ts';
import type { Engine, Simulation } from './simulation.ts';

export type Topology =
  | { readonly kind: 'uniform'; readonly nodes: number; readonly side: number }
  | { readonly kind: 'gaussian'; readonly nodes: number; readonly sigma: number }
  | { readonly kind: 'clique'; readonly nodes: number }
  | { readonly kind: 'crowds'; readonly crowds: readonly { readonly at: Point; readonly nodes: number }[] }
  | {
      readonly kind: 'points';
      readonly points: readonly Point[];
      readonly range?: number;
      readonly names?: readonly string[];
    };

export interface ProtocolChoice extends Label {
  readonly gamma: Ratio;
  readonly pHat: Ratio;
}

/** The values of the paper's simulations. */
export const DEFAULT_PROTOCOL: ProtocolChoice = { name: 'jade', gamma: 0.1, pHat: '1/24' };

/** Everything that decides a run. All but `jammer` is plain data. */
export interface Scenario<Adversary = Jamming> {
  readonly topology: Topology;
  readonly protocol: ProtocolChoice;
  readonly adversary: Adversary;
  readonly rounds: number;
  readonly seed: number;
  /** What the nodes saw before round 1. Node v saw history v modulo their number. */
  readonly histories?: readonly History[];
  /** Nodes from number `from` on leave the protocol and send with a fixed probability. */
  readonly held?: { readonly from: number; readonly probability: Ratio };
  /** Plays an adversary of the kind `bounded`, and no other. It is added just before a run, and never saved. */
  readonly jammer?: Jammer;
}

export function nodeCount(topology: Topology): number {
  if (topology.kind === 'crowds') return topology.crowds.reduce((total, { nodes }) => total + nodes, 0);
  return topology.kind === 'points' ? topology.points.length : topology.nodes;
}

export const nodeNames = (topology: Topology): readonly string[] | undefined =>
  topology.kind === 'points' ? topology.names : undefined;

function place(topology: Topology, random: Random): readonly Point[] {
  switch (topology.kind) {
    case 'uniform':
      return upTo(topology.nodes).map(() => [topology.side * random.uniform(), topology.side * random.uniform()]);
    case 'gaussian':
      return upTo(topology.nodes).map(() => [topology.sigma * random.normal(), topology.sigma * random.normal()]);
    case 'clique':
      return upTo(topology.nodes).map(() => [0, 0]);
    case 'crowds':
      return topology.crowds.flatMap(({ at, nodes }) => upTo(nodes).map(() => at));
    case 'points':
      return topology.points;
  }
}

/** The runs of one scenario come in a row, and a dense network takes longer to build than to run. */
let latest: { topology: Topology; seed: number | undefined; network: Network } | undefined;

export function networkOf({ topology, seed }: Pick<Scenario, 'topology' | 'seed'>): Network {
  const placementSeed = topology.kind === 'uniform' || topology.kind === 'gaussian' ? seed : undefined;
  if (latest?.topology !== topology || latest.seed !== placementSeed) {
    const range = topology.kind === 'points' ? topology.range : 1;
    const network = buildNetwork(place(topology, new Random(seed, 'placement')), range);
    latest = { topology, seed: placementSeed, network };
  }
  return latest.network;
}

function parametersOf({ gamma, pHat }: Omit<ProtocolChoice, 'name'>): Parameters {
  return { gamma: toNumber(gamma), pHat: toNumber(pHat) };
}

export function instantiate(rules: ProtocolFactory, choice: Omit<ProtocolChoice, 'name'>): Protocol {
  return rules(parametersOf(choice));
}

const HELD = { held: true };

function withHeldNodes(protocol: Protocol, probability: number): Protocol {
  const { threshold } = protocol;
  return {
    name: protocol.name,
    initial: protocol.initial,
    sendProbability: (state) => (state === HELD ? probability : protocol.sendProbability(state)),
    step: (state, seen, message) => (state === HELD ? state : protocol.step(state, seen, message)),
    message: protocol.message && ((state) => protocol.message?.(state === HELD ? protocol.initial : state)),
    threshold: threshold && ((state) => (state === HELD ? 1 : threshold.call(protocol, state))),
  };
}

/** The scenario's run under these rules, before its first round. Placement, jammer and nodes each have own coins. */
export function begin(scenario: Scenario, rules: ProtocolFactory, engine: Engine = fastEngine): Simulation {
  const { seed, held, jammer, adversary: jamming, histories = [[]] } = scenario;
  const network = networkOf(scenario);
  const protocol = instantiate(rules, scenario.protocol);
  const states = histories.map((history) => stateAfter(protocol, history));
  const adversary =
    jammer && jamming.kind === 'bounded'
      ? jammer(network, jamming, seed)
      : createAdversary(jamming, network, new Random(seed, 'jamming'));
  const run = engine({
    network,
    protocol: held ? withHeldNodes(protocol, toNumber(held.probability)) : protocol,
    start: network.points.map((_, v) => (held && v >= held.from ? HELD : states[v % states.length])),
    adversary,
    coins: new Random(seed, 'senders'),
    origin: { rules, parameters: parametersOf(scenario.protocol) },
    live: held && Math.min(held.from, network.points.length),
  });
  return adversary.wished ? Object.assign(run, { wished: adversary.wished }) : run;
}

/** The scenario's run after its last round. */
export function simulate(scenario: Scenario, rules: ProtocolFactory, engine: Engine = fastEngine): Simulation {
  const simulation = begin(scenario, rules, engine);
  simulation.advance(scenario.rounds);
  return simulation;
}
