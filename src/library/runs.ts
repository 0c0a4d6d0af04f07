import { simulate as play } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginTrace as beginOnReference, type Trace } from '../engines/trace.ts';
import { type RunSummary, summariseRun } from '../formats/run-summary.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { type ScenarioInput, scenarioOf, subjectOf } from './input.ts';

/** One run, summed up as by `jadecheck simulate --json`. */
export function simulate(scenario: ScenarioInput, protocol: ProtocolFactory): RunSummary {
  return summariseRun(play(scenarioOf(scenario, 'the scenario'), subjectOf(protocol, 'the protocol').rules));
}

/** A trace under way. Nodes are asked for by number, and answer as of the last round played. */
export type Run = Pick<Simulation, 'advance' | 'round' | 'seen' | 'state' | 'probability' | 'received' | 'unjammed'>;

/** The trace on the reference model, before its first round. */
export const beginTrace: (trace: Trace, protocol: ProtocolFactory) => Run = beginOnReference;
