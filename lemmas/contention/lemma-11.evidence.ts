import type fc from 'fast-check';
import {
  boundedJammers,
  type Check,
  denseSectors,
  type Jammer,
  likely,
  type Topology,
  WITH_MODERATE_PROBABILITY,
} from '../../properties/language.ts';
import {
  GREEN,
  hostile,
  nodesToPass,
  noJamming,
  RED,
  sectorAtMost,
  sectorCanPass,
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

/** Only a sector with enough nodes to reach ρ_red counts. It is tried with and without jamming. */
export const afterGreen: Check[] = [
  underRedAfterGreen('jammed', sectors, boundedJammers(4)),
  underRedAfterGreen('unjammed', sectors, noJamming),
];

export const fromTheStart: Check[] = [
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
];
