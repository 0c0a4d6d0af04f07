import * as z from 'zod';
import { guardJammer } from '../engines/jammer.ts';
import { simulate as play } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginTrace as beginOnReference, type Trace } from '../engines/trace.ts';
import { validate } from '../files/validate.ts';
import { type RunSummary, summariseRun } from '../formats/run-summary.ts';
import type { JammerFactory } from '../model/jammer.ts';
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

interface SimulateOptions<State> extends RunOptions {
  /** Takes the place of the strategy of the scenario's adversary, and is held to its `window` and `epsilon`. */
  readonly jammer?: JammerFactory<State> | { readonly default: JammerFactory<State> };
}

const simulateOptions = runOptions.extend({ jammer: z.unknown().optional() });

/** One run, summed up as by `jadecheck simulate --json`. */
export function simulate<Own = object, State = unknown>(
  input: ScenarioInput,
  protocol: Rules<Own>,
  options: SimulateOptions<State> = {},
): RunSummary {
  return toTheEnd(() => {
    const { jammer: given, parameters: values } = validate(simulateOptions, options);
    const jammer = given === undefined ? undefined : guardJammer(Object(given).default ?? given, 'options.jammer');
    const scenario = { ...scenarioOf(input, 'the scenario', jammer !== undefined), jammer };
    const parameters = { ...scenario.protocol.parameters, ...values };
    return summariseRun(play(scenario, subjectOf(protocol, 'the protocol', parameters).rules));
  });
}

/** A trace under way. Nodes are asked for by number, and answer as of the last round played. */
export type Run = Pick<Simulation, 'advance' | 'round' | 'seen' | 'state' | 'probability' | 'received' | 'unjammed'>;

/** The trace on the reference model, before its first round. */
export function beginTrace(trace: Trace, protocol: ProtocolFactory): Run {
  return beginOnReference(trace, bind(protocol, trace.protocol.parameters));
}
