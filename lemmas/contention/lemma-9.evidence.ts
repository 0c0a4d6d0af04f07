import { type Check, denseSectors, likely, WITH_MODERATE_PROBABILITY } from '../../properties/language.ts';
import {
  GREEN,
  hostile,
  nodesToPass,
  RED,
  sectorAtMost,
  sectorCanPass,
  twoSubframes,
  watchSector,
  YELLOW,
} from './sectors.ts';

/** The interval begins in the first round at or under `from`, so it starts as high as the premise allows. */
function staysUnder(name: string, from: number, limit: number): Check {
  return likely({
    name,
    scenarios: (effort) => hostile(denseSectors(nodesToPass(limit), nodesToPass(limit) + 300), twoSubframes(effort)),
    premise: sectorCanPass(limit),
    measure(scenario, begin) {
      const sector = watchSector(begin(scenario));
      if (sector.fallTo(from, scenario.rounds / 2).value > from) return undefined;
      return [sectorAtMost('p_S', sector.peak(scenario.rounds / 2), limit)];
    },
    allowed: WITH_MODERATE_PROBABILITY,
    sample: { trials: 4, each: 4, quick: 1 },
    shrinks: 20,
  });
}

/**
 * Only sectors that could pass the limit count. At 5e only one round in 50,000 is useful, so the sample holds even
 * if a message raises p_v. The paper's own bound, f²·e^(−1/γ), is 2,600,000 for its simulations, and under 1 there
 * only for γ ≤ 0.0344.
 */
export const staysLow: Check[] = [staysUnder('from-green', GREEN, YELLOW), staysUnder('from-yellow', YELLOW, RED)];
