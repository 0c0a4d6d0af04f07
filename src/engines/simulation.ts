import type { Adversary, View } from '../adversaries/adversary.ts';
import type { Network } from '../model/network.ts';
import type { NodeSet } from '../model/node-set.ts';
import type { Parameters, Protocol, ProtocolFactory } from '../model/protocol.ts';
import type { Random } from '../random/stream.ts';

export interface Setup {
  readonly network: Network;
  readonly protocol: Protocol;
  /** Each node's state before round 1. */
  readonly start: readonly unknown[];
  readonly adversary: Adversary;
  /** The nodes' own coins. */
  readonly coins: Random;
  /** What the protocol was made from. */
  readonly origin: { readonly rules: ProtocolFactory; readonly parameters: Parameters };
  /** Nodes from this number on are held in one state. */
  readonly live?: number;
}

/** A run under way. States are those after the last round played; `jammed`, `senders` and `seen` are that round's. */
export interface Simulation extends View {
  readonly network: Network;
  readonly protocol: Protocol;
  readonly jammed: NodeSet;
  readonly senders: readonly number[];
  /** Why the fast engine calls the protocol's functions, where it could not compile them. */
  readonly whyPlain?: string;
  readonly wished?: Adversary['wished'];
  /** In how many rounds it has sent. */
  sent(v: number): number;
  /** Plays this many more rounds, one by default. */
  advance(rounds?: number): void;
}

export type Engine = (setup: Setup) => Simulation;
