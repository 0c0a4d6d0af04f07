import { denseSectors } from '../../properties/crowds.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely, WITH_HIGH_PROBABILITY } from '../../src/evidence/likely.ts';
import {
  GREEN,
  HOSTILE,
  hostile,
  nodesToPass,
  SUBFRAME,
  sectorAtMost,
  sectorCanPass,
  subframe,
  watchSector,
} from './sectors.ts';

export const returnToGreen: Claim = {
  id: 'lemma-8',
  role: 'step',
  place: 'Lemma 8',
  statement: 'From any start, a subframe has a round with p_S ≤ ρ_green = 5, with high probability.',
  brief: "In every subframe, a sector's contention comes down to ρ_green.",
  reading: `On sectors of 121 to 2,000 nodes. ${SUBFRAME} ${HOSTILE}`,
  expected: 'supported',
  restsOn: ['lemma-7'],
  tests: 'runs',
  checks: [
    likely({
      scenarios: hostile(denseSectors(nodesToPass(GREEN), 2000), subframe),
      premise: sectorCanPass(GREEN, (facts, { rounds }) => rounds >= subframe(facts)),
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
