import type { Jamming } from '../adversaries/adversary.ts';
import { begin, nodeCount, nodeNames, type Scenario } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginTrace, type Trace } from '../engines/trace.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { Label } from '../protocols/index.ts';

/** A concrete case: it replays with no generator. */
export type Witness =
  | ({ readonly format: 'jadecheck-trace' } & Trace)
  | { readonly format: 'jadecheck-value'; readonly protocol: Label; readonly value: unknown }
  | {
      readonly format: 'jadecheck-runs';
      readonly scenario: Scenario;
      readonly seeds: readonly number[];
      /** The chance of error at which these runs are judged. */
      readonly alpha: number;
    };

/** A witness as it is saved. */
export type Counterexample = Witness & { readonly version: 1 | 2; readonly claim?: string; readonly check?: string };

export const labelIn = (witness: Witness): Label =>
  (witness.format === 'jadecheck-runs' ? witness.scenario : witness).protocol;

/** Version 2 adds a protocol's own parameters. A file without any is still written as version 1. */
export const versionFor = ({ parameters }: Label): 1 | 2 => (parameters ? 2 : 1);

export function counterexampleOf(claim: string, check: string, witness: Witness): Counterexample {
  const { format, ...rest } = witness;
  return { format, version: versionFor(labelIn(witness)), claim, check, ...rest } as Counterexample;
}

/** Either decides one run. */
export type Source = Scenario | Trace;

interface Outline {
  readonly nodes: number;
  readonly rounds: number;
  readonly names?: readonly string[];
  readonly jamming?: Jamming;
}

export function outline(source: Source): Outline {
  if ('points' in source) return { nodes: source.points.length, rounds: source.rounds.length, names: source.names };
  const { rounds, topology, adversary } = source;
  const names = nodeNames(topology);
  return { nodes: nodeCount(topology), rounds, names, jamming: adversary };
}

export function beginSource(source: Source, rules: ProtocolFactory): Simulation {
  return 'points' in source ? beginTrace(source, rules) : begin(source, rules);
}

/**
 * The run that a counterexample stands for; a plain value has none. Of several it is the first that missed when it
 * was saved, or that of `seed`: under other rules another may be the first.
 */
export function sourceOf(witness: Witness, seed?: number): Source | undefined {
  if (witness.format === 'jadecheck-value') return undefined;
  return witness.format === 'jadecheck-runs' ? { ...witness.scenario, seed: seed ?? witness.scenario.seed } : witness;
}
