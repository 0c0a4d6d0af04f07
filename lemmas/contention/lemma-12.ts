import { denseSectors } from '../../properties/crowds.ts';
import { factsOf } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { boundedJammers } from '../../properties/schedules.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import {
  BY_TIMEOUTS,
  frame,
  HOSTILE,
  hostile,
  nodesToPass,
  RED,
  SUBFRAME,
  sectorCanPass,
  subframe,
  subframesPerFrame,
  watchSector,
} from './sectors.ts';

export const fewBadSubframes: Claim = {
  id: 'lemma-12',
  role: 'step',
  place: 'Lemma 12',
  statement: "At most an εβ/6 share of a frame's subframes have a round with p_S above ρ_red, with high probability.",
  brief: "A sector's contention passes ρ_red in few subframes of a frame.",
  reading: `On sectors of 887 to 1,000 nodes, where the first subframe is always bad. β is 1, which allows that one and no other. ${SUBFRAME} ${HOSTILE} The small values of γ are drawn less often, as their frames are long. ${BY_TIMEOUTS} Even if a message raised p_v, a sector near ρ_red would hardly ever bring one, while its timeouts go on.`,
  expected: 'supported',
  restsOn: ['lemma-2.upper', 'lemma-8', 'lemma-11'],
  tests: 'runs',
  checks: [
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
  ],
};
