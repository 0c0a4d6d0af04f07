import type fc from 'fast-check';
import { denseSectors } from '../../properties/crowds.ts';
import { WITH_MODERATE_PROBABILITY } from '../../properties/probabilities.ts';
import { boundedJammers, type Jammer } from '../../properties/schedules.ts';
import type { Topology } from '../../src/engines/scenario.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { likely } from '../../src/evidence/likely.ts';
import { staysUnderProof } from './lemma-9-martingale.ts';
import {
  GREEN,
  HOSTILE,
  hostile,
  nodesToPass,
  noJamming,
  RED,
  SELDOM_USEFUL,
  sectorAtMost,
  sectorCanPass,
  TWO_SUBFRAMES,
  twoSubframes,
  watchSector,
} from './sectors.ts';

const sectors = denseSectors(nodesToPass(RED), 1200);

/** The watch begins in the first green round, just under 5, since that may be the last round of its subframe. */
export function underRedAfterGreen(
  name: string,
  topologies: fc.Arbitrary<Topology>,
  jammers: fc.Arbitrary<Jammer>,
): Check {
  return likely({
    name,
    scenarios: (effort) => hostile(topologies, twoSubframes(effort), { jammers }),
    premise: sectorCanPass(RED),
    measure(scenario, begin) {
      const run = begin(scenario);
      const sector = watchSector(run);
      if (sector.fallTo(GREEN, scenario.rounds >> 1).value > GREEN) return undefined;
      return [sectorAtMost('p_S', sector.peak(scenario.rounds - run.round), RED)];
    },
    allowed: WITH_MODERATE_PROBABILITY,
    sample: { trials: 4, each: 4, quick: 1 },
    shrinks: 20,
  });
}

export const afterGreen: Claim = {
  id: 'lemma-11',
  role: 'step',
  place: 'Lemma 11',
  statement:
    'If a sector was green in some round of the last subframe, it stays under ρ_red for this one, with moderate probability.',
  brief: "After green, a sector's contention is under ρ_red for a subframe.",
  highlight: "Once a sector's contention has been low, it is likely to stay under ρ_red for the next subframe.",
  reading:
    "Proved as Lemma 9 is, for every adversary: a miss has probability at most 2f·u·e^(−2λ), which is under 1/log n at the proof's γ or below. " +
    `Only a sector of 887 nodes or more can reach ρ_red, so no smaller one counts in the sample. Each is watched from its first green round, just under 5. ${TWO_SUBFRAMES} ${HOSTILE} It is also tried with no jamming. ${SELDOM_USEFUL}`,
  expected: 'verified',
  restsOn: ['lemma-9'],
  tests: 'runs',
  checks: [
    staysUnderProof([{ name: 'from green to red', from: GREEN }], 2, 2),
    underRedAfterGreen('jammed', sectors, boundedJammers(4)),
    underRedAfterGreen('unjammed', sectors, noJamming),
  ],
};

export const fromTheStart: Claim = {
  id: 'lemma-11.from-start',
  role: 'beyond',
  place: 'Lemma 11, without its premise',
  statement: 'A sector stays under ρ_red from round 1.',
  brief: "A sector's contention is under ρ_red from round 1.",
  reading:
    'Over the first 40 rounds, on sectors of 2 to 1,200 nodes. The paper does not claim this; it shows why the premise is there.',
  expected: 'refuted',
  tests: 'runs',
  checks: [
    likely({
      scenarios: hostile(denseSectors(2, 1200), () => 40, { jammers: noJamming, shares: [2] }).map(
        ({ histories, ...fresh }) => fresh,
      ),
      premise: sectorCanPass(RED),
      measure: (scenario, begin) => [sectorAtMost('p_S', watchSector(begin(scenario)).peak(scenario.rounds), RED)],
      allowed: WITH_MODERATE_PROBABILITY,
      sample: { search: 100 },
      // Round 1 leaves nothing to chance, so the case may shrink to the very boundary.
      clearly: 0,
      shrinks: 200,
    }),
  ],
};
