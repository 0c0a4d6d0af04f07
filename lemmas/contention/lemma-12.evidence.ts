import {
  atMost,
  boundedJammers,
  type Check,
  denseSectors,
  factsOf,
  likely,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import {
  frame,
  hostile,
  nodesToPass,
  RED,
  sectorCanPass,
  subframe,
  subframesPerFrame,
  watchSector,
} from './sectors.ts';

/**
 * On these sectors the first subframe is always bad. β is 1, which allows that one and no other. The small values
 * of γ are drawn less often, as their frames are long. Even if a message raised p_v, a sector near ρ_red would
 * hardly ever bring one, while its timeouts go on.
 */
export const fewBadSubframes: Check[] = [
  likely({
    scenarios: hostile(denseSectors(nodesToPass(RED), 1000), frame, {
      jammers: boundedJammers(7),
      shares: [2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1 / 2],
    }),
    premise: sectorCanPass(RED, (facts, { rounds }) => rounds >= frame(facts)),
    measure(scenario, begin) {
      const facts = factsOf(scenario);
      const sector = watchSector(begin(scenario));
      const [subframes, allowed] = [subframesPerFrame(facts), facts.epsilon / 6];
      let bad = 0;
      for (let played = 0; played < subframes && bad / subframes <= allowed; played++) {
        if (sector.peak(subframe(facts)).value > RED) bad++;
      }
      return [atMost('share of the subframes, seen to be bad', bad / subframes, allowed)];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 7, each: 2, quick: 1 },
    shrinks: 6,
  }),
];
