import type { Jamming } from '../adversaries/adversary.ts';
import { begin, nodeCount, type Scenario } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginTrace, type Trace } from '../engines/trace.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { Witness } from './check.ts';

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
  const names = topology.kind === 'points' ? topology.names : undefined;
  return { nodes: nodeCount(topology), rounds, names, jamming: adversary };
}

export function beginSource(source: Source, rules: ProtocolFactory): Simulation {
  return 'points' in source ? beginTrace(source, rules) : begin(source, rules);
}

/** The run that a counterexample stands for: of several, the first that missed. A plain value has none. */
export function sourceOf(witness: Witness): Source | undefined {
  if (witness.format === 'jadecheck-value') return undefined;
  return witness.format === 'jadecheck-runs' ? witness.scenario : witness;
}
