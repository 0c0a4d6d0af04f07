// The library: see docs/your-protocol.md. Everything here is synchronous, and writes no file.

import { claims } from './lemmas/index.ts';
import { type CompareOptions, type CompareResult, compareOn } from './src/library/compare.ts';
import { type Rules, toTheEnd } from './src/library/input.ts';

export { networks } from './properties/networks.ts';
export { histories } from './properties/observations.ts';
export { traces } from './properties/traces.ts';
export { type History, stateAfter } from './src/engines/history.ts';
export type { Trace } from './src/engines/trace.ts';
export { atLeast, atMost } from './src/evidence/inequality.ts';

export { assertHolds, everyTrace, forAll } from './src/library/claims.ts';
export type { ScenarioInput } from './src/library/input.ts';
export { beginTrace, simulate } from './src/library/runs.ts';
export { default as jade, type JadeState } from './src/model/jade.ts';
export type { JammerFactory } from './src/model/jammer.ts';
export type { Observation, Parameters, Protocol, ProtocolFactory } from './src/model/protocol.ts';
export type { Invariants } from './src/protocols/invariants.ts';
export type { CompareOptions, CompareResult };

/** What `jadecheck compare` does. */
export function compare<Own = object>(protocol: Rules<Own>, options: CompareOptions = {}): CompareResult {
  return toTheEnd(() => compareOn(claims, protocol, options));
}

/** Throws on a regression, with the whole report as its message. */
export function assertNoRegression<Own = object>(protocol: Rules<Own>, options: CompareOptions = {}): void {
  const { regression, report } = compare(protocol, options);
  if (regression) throw new Error(report);
}
