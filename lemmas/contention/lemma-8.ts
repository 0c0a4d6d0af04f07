import { denseSectors } from '../../properties/crowds.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import {
  BY_TIMEOUTS,
  GREEN,
  HOSTILE,
  hasSmallCap,
  hostile,
  nodesToPass,
  sectorAtMost,
  sectorCanPass,
  subframe,
  type Terms,
  watchSector,
} from './sectors.ts';

/**
 * Where the cap is of no help, timeouts alone need k²/2 rounds for the k ≈ 2.8/γ cuts that take 2,000 nodes to green. That is 4/γ²
 * of the 5.1/γ² that α = 1/512 gives at ε = 1/2, and a T_v that starts high takes most of the rest. So those get twice the time.
 */
export const recoveryTime = (terms: Terms): number => subframe(terms, hasSmallCap(terms) ? 1 / 512 : 1 / 256);

export const returnToGreen: Claim = {
  id: 'lemma-8',
  role: 'step',
  place: 'Lemma 8',
  statement: 'From any start, a subframe has a round with p_S ≤ ρ_green = 5, with high probability.',
  brief: "In every subframe, a sector's contention comes down to ρ_green.",
  reading: `On sectors of 121 to 2,000 nodes. A subframe is T + log³n/(256γ²ε) rounds, or half that from γ = 0.08 up. Below that γ, the shorter one is too short: Jade misses it in a few runs of 100 on the largest sectors. ${HOSTILE} ${BY_TIMEOUTS}`,
  expected: 'supported',
  restsOn: ['lemma-7'],
  tests: 'runs',
  checks: [
    likely({
      scenarios: hostile(denseSectors(nodesToPass(GREEN), 2000), recoveryTime),
      premise: sectorCanPass(GREEN, (facts, { rounds }) => rounds >= recoveryTime(facts)),
      measure(scenario, begin) {
        const lowest = watchSector(begin(scenario)).fallTo(GREEN, scenario.rounds);
        if (lowest.value > GREEN) return [sectorAtMost('the lowest p_S', lowest, GREEN)];
        return [atMost('rounds until green', lowest.round, scenario.rounds)];
      },
      allowed: WITH_HIGH_PROBABILITY,
      sample: { trials: 2, each: 10 },
      shrinks: 20,
    }),
  ],
};
