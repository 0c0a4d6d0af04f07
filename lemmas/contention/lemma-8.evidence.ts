import { atMost, type Check, denseSectors, likely, WITH_HIGH_PROBABILITY } from '../../properties/language.ts';
import {
  GREEN,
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

/** With the shorter subframe at a small γ, Jade misses in a few runs of 100 on the largest sectors. */
export const returnToGreen: Check[] = [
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
];
