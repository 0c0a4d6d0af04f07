import fc from 'fast-check';
import {
  amidCliques,
  assuming,
  atLeast,
  atProofGamma,
  type BigNumber,
  big,
  type Check,
  capAtLeast,
  connected,
  factsOf,
  figure,
  forAll,
  freshStart,
  likely,
  madeUniform,
  magnitudes,
  NotApplicable,
  type ProtocolFactory,
  proofGamma,
  type Scenario,
  thresholdCap,
  uniform,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { ANY_CONSTANT, messagesPerJam, requireBackOff } from '../arguments/starvation.ts';
import { allRoundsOpen, earlyThroughput, lateJam, lateThroughput } from './late-jam.ts';
import { SPARSE_CONSTANT } from './theorem-1a.evidence.ts';
import { ASLEEP, CLIQUES, driftOf, EACH } from './theorem-3-sinking.evidence.ts';

const AROUND = CLIQUES * EACH;

function sleepingCrowd(crowd: number, window: number, quiet: number, cliques = CLIQUES, each = EACH): Scenario {
  return lateJam(amidCliques(crowd, cliques, each), crowd, proofGamma(window, crowd + cliques * each), window, quiet);
}

/**
 * A bound on the expected throughput of a late interval whose length K is any multiple of T, for a crowd of m = T nodes.
 *
 * 1. Jam the crowd for T/2 rounds. It is asleep from round t₀ on, and ends at a depth of T/2τ − 2 or more.
 * 2. From t₀ the p of a node in a clique rises with a chance of 0.594 or more, so E[e^(ℓ/12)] shrinks by 143/144 a round, plus at most
 *    e^(1/6). Once 13t₀ rounds are gone it is under 172, and by Markov's inequality ℓ > D with a chance under 172·e^(−D/12).
 * 3. Jam nobody. Y starts at most 15D under the crowd's depth, moves by at most 16 a round, and gains 1/25 (theorem-3.sinking).
 *    So e^(−(Y − t/50)/15,000) is a supermartingale, and by Ville's inequality Y ever falls D behind t/50 with a chance of at
 *    most e^(−D/15,000). That is up to the first round in which a node of the crowd is not asleep; with 16D in hand, none comes.
 *    Wait some 50K rounds, until every depth is K + log(m²p̂)/log(1+γ) or more.
 * 4. Jam the cliques and then the crowd, for T/2 each, K/T times. A depth falls by at most 1 a round, so the crowd's contention
 *    stays under 1/m, which adds at most 2/m. Otherwise it hears only what the cliques send while jammed (theorem-1b.bound).
 *    The cliques are a share of under 60/m of the nodes.
 */
function lateBound(rules: ProtocolFactory, size: number): BigNumber | undefined {
  requireBackOff(rules);
  if (![0, 50, 200].every((depth) => driftOf(rules, 0.01, Array(CLIQUES).fill([depth])).holds))
    throw new NotApplicable('the bound needs a crowd to sink as in Jade');
  const gamma = proofGamma(size, size + AROUND);
  const cap = thresholdCap(gamma);
  const asleep = Math.ceil(Math.log(size / 24 / ASLEEP) / Math.log1p(gamma));
  if (gamma > 1 / 100 || size / 2 < 13 * cap * (asleep + 2)) return undefined;
  const slack = big(size / 2 / cap - 2 - asleep).div(16);
  const chance = (scale: number): BigNumber => slack.div(-scale).clamp(-1000, 0).exp();
  const awake = chance(12)
    .times(172 * AROUND)
    .plus(chance(15_000).times(big(size)));
  return messagesPerJam(1 / 24, gamma, cap)
    .times(2 * AROUND)
    .plus(AROUND + 2)
    .div(big(size))
    .plus(awake);
}

const LATE = 'throughput of the last T rounds';
const SERIES = {
  'the T rounds come first': earlyThroughput,
  'after 6T quiet rounds': lateThroughput,
};

/**
 * The schedule is (T, 2/3)-bounded, and every unjammed round is open. In the limit, for a crowd of m = T nodes,
 * expected throughput is at most (120·p̂·τ·(2 + 1/γ) + 62)/m plus the chance that the crowd wakes.
 */
export const anyInterval: Check[] = [
  likely({
    scenarios: fc
      .tuple(magnitudes(200, 700), fc.constantFrom(0, 3, 6))
      .map(([crowd, quiet]) => sleepingCrowd(crowd, 128 * crowd, quiet)),
    premise: assuming(
      freshStart,
      atProofGamma,
      capAtLeast(8),
      allRoundsOpen,
      (facts, { rounds }) => facts.hasDensity(10) && rounds >= facts.window,
    ),
    measure(scenario, begin) {
      const { window } = factsOf(scenario);
      const watch = { series: 'throughput', node: 0, round: scenario.rounds - window / 2 } as const;
      const late = atLeast(LATE, lateThroughput(scenario, window, begin), 1 / 8, watch);
      return late.holds || earlyThroughput(scenario, window, begin) >= 2 / 8 ? [late] : undefined;
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { search: 100 },
    clearly: 0.05,
    shrinks: 4,
  }),
  forAll(
    fc.record({ exponent: fc.integer({ min: 50, max: 160 }) }),
    ({ exponent }, rules) => {
      const bound = lateBound(rules, 2 ** exponent);
      return bound && [atLeast('the bound on expected throughput', bound, big(ANY_CONSTANT))];
    },
    {
      name: 'limit',
      scope: 'reading',
      narrate: ({ exponent }) => [`in the limit: a crowd of m = T = 2^${exponent} nodes`],
    },
  ),
  figure({
    title: 'The same T rounds of jamming, early and late',
    x: { label: 'nodes in the crowd (T is 128 times that)', log: true },
    y: { label: 'throughput over those T rounds' },
    settings: (effort) => [75, 150, 300, 600, 1200, 2400].slice(0, { quick: 2, standard: 4, deep: 6 }[effort]),
    scenario: (crowd) => sleepingCrowd(crowd, 128 * crowd, 6),
    measure: (scenario, begin, x) => [
      ...Object.entries(SERIES).map(([series, measure]) => ({ series, x, y: measure(scenario, 128 * x, begin) })),
      { series: 'late, and all jammed alike', x, y: lateThroughput(madeUniform(scenario), 128 * x, begin) },
    ],
    runs: (effort) => (effort === 'quick' ? 1 : 3),
  }),
];

export const anyIntervalIfUniform: Check[] = [
  likely({
    scenarios: fc
      .tuple(
        magnitudes(100, 400),
        magnitudes(512, 2048),
        fc.integer({ min: 1, max: 5 }),
        fc.integer({ min: 6, max: 30 }),
      )
      .map(([crowd, half, cliques, each]) => madeUniform(sleepingCrowd(crowd, 2 * half, 6, cliques, each))),
    premise: assuming(
      freshStart,
      connected,
      uniform(1),
      atProofGamma,
      capAtLeast(4),
      ({ window }, { rounds }) => window >= 1000 && rounds >= 2 * window,
    ),
    measure: (scenario, begin) => [
      atLeast(LATE, lateThroughput(scenario, factsOf(scenario).window, begin), SPARSE_CONSTANT, {
        series: 'throughput',
      }),
    ],
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 7 },
    shrinks: 10,
  }),
];
