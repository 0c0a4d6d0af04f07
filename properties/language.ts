// All that a claim and its evidence are written with.

export { diskContentions } from '../src/adversaries/disk-contention.ts';
export { boundOf } from '../src/adversaries/index.ts';
export { cohorts } from '../src/adversaries/periodic.ts';
export { buildNetwork } from '../src/engines/grid.ts';
export { type History, historyOf, loneNode, spelledOut, stateAfter, statesThrough } from '../src/engines/history.ts';
export {
  begin,
  DEFAULT_PROTOCOL,
  instantiate,
  networkOf,
  nodeCount,
  type Scenario,
  type Topology,
} from '../src/engines/scenario.ts';
export type { Simulation } from '../src/engines/simulation.ts';
export { beginTrace, lastRound, type Trace, traceShowing } from '../src/engines/trace.ts';
export { type BigNumber, big, type Fraction, fraction, product, total } from '../src/evidence/arithmetic.ts';
export type { Predicate } from '../src/evidence/case-format.ts';
export { type Check, type Effort, type Figure, NotApplicable, type Row, type Trial } from '../src/evidence/check.ts';
export type { Claim } from '../src/evidence/claim.ts';
export { figure } from '../src/evidence/figure.ts';
export { atLeast, atMost, type Inequality, never } from '../src/evidence/inequality.ts';
export { type Likely, likely } from '../src/evidence/likely.ts';
export { traceOf, type Walk } from '../src/evidence/proof/aim.ts';
export { capOf } from '../src/evidence/proof/code/constants.ts';
export { proof } from '../src/evidence/proof/index.ts';
export { type Cover, isCover } from '../src/evidence/proof/kernel/cover.ts';
export { coverBy } from '../src/evidence/proof/kernel/index.ts';
export type { Definitions } from '../src/evidence/proof/kernel/model.ts';
export { amountOf, sampled } from '../src/evidence/proof/statement.ts';
export type { Lemma, Statement, Step, Steps } from '../src/evidence/proof/tactics/steps.ts';
export type { Begin, Measure } from '../src/evidence/runs.ts';
export { certificate, type Exhausted, everyTrace, forAll, worstTrace } from '../src/evidence/sure.ts';
export { worstStretches } from '../src/evidence/worst-stretch.ts';
export { type Bound, type Excess, findExcess, findPeriodicExcess, spansOf } from '../src/model/bound.ts';
export { observe } from '../src/model/channel.ts';
export { default as jade, thresholdCap } from '../src/model/jade.ts';
export { contention, isOpen, jammingSequences, sum } from '../src/model/measures.ts';
export { disk, type Network, type Point, sector, unitDiskGraph } from '../src/model/network.ts';
export { has, lastWordMask, type NodeSet, nodeSet, upTo } from '../src/model/node-set.ts';
export { OBSERVATIONS, type Observation, type Protocol, type ProtocolFactory } from '../src/model/protocol.ts';
export { type Ratio, toFraction, toNumber } from '../src/model/ratio.ts';
export { singleHopWith } from '../src/protocols/single-hop.ts';
export { formatNumber } from '../src/text/words.ts';
export { amidCliques, crowdedNetworks, denseDisks, denseSectors, hostileHistories } from './crowds.ts';
export { connectedNetworks, networks, rims, smallestDiskOf } from './networks.ts';
export { histories, observations } from './observations.ts';
export { fractions, gammas, magnitudes, pHats, proofGamma } from './parameters.ts';
export {
  assuming,
  atProofGamma,
  builtAs,
  type Condition,
  capAtLeast,
  connected,
  type Facts,
  factsOf,
  freshStart,
  lasting,
  smallGamma,
  uniform,
} from './premises.ts';
export { IN_MOST_RUNS, WITH_HIGH_PROBABILITY, WITH_MODERATE_PROBABILITY } from './probabilities.ts';
export { braid, type ColouredRing, ladder, type RingFamily } from './rings.ts';
export { horizon, scenarioOf, settlingTime } from './scenarios.ts';
export {
  adaptiveStrategies,
  boundedJammers,
  boundedSchedules,
  bursts,
  type Jammer,
  longestJam,
  uniformJammers,
} from './schedules.ts';
export { thresholdOf } from './threshold.ts';
export {
  everyone,
  finish,
  isCompetitive,
  madeUniform,
  settledThroughput,
  throughputOf,
  throughputOver,
} from './throughput.ts';
export { networkTraces, traces } from './traces.ts';
