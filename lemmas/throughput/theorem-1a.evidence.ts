import fc from 'fast-check';
import {
  assuming,
  atLeast,
  atProofGamma,
  type Check,
  capAtLeast,
  connected,
  connectedNetworks,
  crowdedNetworks,
  freshStart,
  isCompetitive,
  likely,
  type Measure,
  magnitudes,
  proofGamma,
  scenarioOf,
  settledThroughput,
  uniform,
  uniformJammers,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { againstEveryAdversary, longEnough, withCap } from './competitive.ts';

/** p̂/2. Two nodes that are never jammed reach just under p̂. */
export const SPARSE_CONSTANT = 1 / 48;

export const staysCompetitive: Measure = (scenario, begin) => [
  atLeast('throughput', settledThroughput(scenario, begin), SPARSE_CONSTANT / 2, { series: 'throughput' }),
];

/** The paper leaves the premise on the cap unsaid. It comes by itself for a fixed ε as T or n grows. */
export const uniformJamming: Check[] = againstEveryAdversary(1, {
  scenarios: withCap(4, fc.tuple(connectedNetworks(24), fc.constantFrom(2, 3, 5, 10)), uniformJammers()),
  crowds: withCap(4, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 5, 10)), uniformJammers()),
  premise: assuming(freshStart, connected, uniform(1), atProofGamma, capAtLeast(4), longEnough),
  measure: (scenario, begin) => [isCompetitive(SPARSE_CONSTANT, scenario, begin)],
  allowed: WITH_HIGH_PROBABILITY,
  sample: { trials: 2, each: 12 },
});

export const anyEpsilon: Check[] = [
  likely({
    scenarios: fc
      .tuple(connectedNetworks(12), magnitudes(2, 400), magnitudes(200, 2000), uniformJammers())
      .map(([points, inverse, least, jammer]) => {
        const window = Math.max(least, 2 * inverse);
        const adversary = jammer({ window, epsilon: `1/${inverse}` }, points.length);
        return scenarioOf(
          { kind: 'points', points },
          proofGamma(window, points.length),
          adversary,
          2000 * Math.ceil(inverse / 8),
        );
      }),
    premise: assuming(freshStart, connected, uniform(1), atProofGamma),
    measure: staysCompetitive,
    allowed: WITH_HIGH_PROBABILITY,
    sample: { search: 200 },
    clearly: 0.9,
    shrinks: 30,
  }),
];
