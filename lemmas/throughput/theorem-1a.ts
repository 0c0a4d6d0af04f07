import fc from 'fast-check';
import { crowdedNetworks } from '../../properties/crowds.ts';
import { connectedNetworks } from '../../properties/networks.ts';
import { magnitudes, proofGamma } from '../../properties/parameters.ts';
import { assuming, atProofGamma, capAtLeast, connected, freshStart, uniform } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { scenarioOf } from '../../properties/scenarios.ts';
import { uniformJammers } from '../../properties/schedules.ts';
import { isCompetitive, settledThroughput } from '../../properties/throughput.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import type { Measure } from '../../src/evidence/runs.ts';
import { ANYWAY, againstEveryAdversary, CROWDS, LARGE_CAP, longEnough, RUN_LENGTH, withCap } from './competitive.ts';

/** p̂/2. Two nodes that are never jammed reach just under p̂. */
export const SPARSE_CONSTANT = 1 / 48;

export const staysCompetitive: Measure = (scenario, begin) => [
  atLeast('throughput', settledThroughput(scenario, begin), SPARSE_CONSTANT / 2, { series: 'throughput' }),
];

export const uniformJamming: Claim = {
  id: 'theorem-1a',
  aliases: ['theorem-1'],
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement:
    'Counted from round 1, Jade has constant throughput on a connected graph against a 1-uniform bounded adversary, given a cap well above 1/ε.',
  brief: 'From round 1, throughput is constant against a 1-uniform jammer.',
  aside: LARGE_CAP,
  reading:
    `The constant is p̂/2, at the proof's γ, for ε from 1/2 to 1/10, on networks of up to 24 nodes and ${CROWDS}. We add a premise that the paper leaves ` +
    `unsaid: the cap is at least 4/ε, which comes by itself for a fixed ε as T or n grows. ${RUN_LENGTH} ${ANYWAY}`,
  expected: 'supported',
  restsOn: ['theorem-3'],
  tests: 'runs',
  checks: againstEveryAdversary(1, {
    scenarios: withCap(4, fc.tuple(connectedNetworks(24), fc.constantFrom(2, 3, 5, 10)), uniformJammers()),
    crowds: withCap(4, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 5, 10)), uniformJammers()),
    premise: assuming(freshStart, connected, uniform(1), atProofGamma, capAtLeast(4), longEnough),
    measure: (scenario, begin) => [isCompetitive(SPARSE_CONSTANT, scenario, begin)],
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 12 },
  }),
};

export const anyEpsilon: Claim = {
  id: 'theorem-1a.any-epsilon',
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement: "Theorem 1(a) holds with one constant for every ε and n, at the proof's γ.",
  brief: 'Theorem 1(a) holds with one constant for every ε and n.',
  reading:
    'The constant is p̂/4, in the second half of a run, for ε down to 1/400. Once the cap is under 1/ε, the cuts in a jam ' +
    'outnumber the idle rounds after it. The paper takes ε to be a constant, so this is our reading and not its claim.',
  expected: 'refuted',
  repair: 'theorem-1a',
  tests: 'runs',
  checks: [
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
  ],
};
