import { simulate as play } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginTrace as beginOnReference, type Trace } from '../engines/trace.ts';
import { validate } from '../files/validate.ts';
import { type RunSummary, summariseRun } from '../formats/run-summary.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { bind } from '../protocols/parameters.ts';
import {
  type Rules,
  type RunOptions,
  runOptions,
  type ScenarioInput,
  scenarioOf,
  subjectOf,
  toTheEnd,
} from './input.ts';

/** One run, summed up as by `jadecheck simulate --json`. */
export function simulate<Own = object>(
  input: ScenarioInput,
  protocol: Rules<Own>,
  options: RunOptions = {},
): RunSummary {
  return toTheEnd(() => {
    const scenario = scenarioOf(input, 'the scenario');
    const parameters = { ...scenario.protocol.parameters, ...validate(runOptions, options).parameters };
    return summariseRun(play(scenario, subjectOf(protocol, 'the protocol', parameters).rules));
  });
}

/** A trace under way. Nodes are asked for by number, and answer as of the last round played. */
export type Run = Pick<Simulation, 'advance' | 'round' | 'seen' | 'state' | 'probability' | 'received' | 'unjammed'>;

/** The trace on the reference model, before its first round. */
export function beginTrace(trace: Trace, protocol: ProtocolFactory): Run {
  return beginOnReference(trace, bind(protocol, trace.protocol.parameters));
}
