import {
  assuming,
  atMost,
  type Check,
  contention,
  denseDisks,
  disk,
  factsOf,
  likely,
  smallGamma,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { frame, hostile, nodesToPass, YELLOW } from './sectors.ts';

export const BETA = 1 / 40;

/** A whole frame on a disk that starts above the bound. */
export const crowdedFrames = {
  scenarios: hostile(denseDisks(nodesToPass(YELLOW), 450), frame, { shares: [2, 2, 2, 1, 1, 1, 1 / 2] }),
  premise: assuming(
    smallGamma,
    (facts, { rounds, held }) => !held && rounds >= frame(facts) && disk(facts.network, 0).length * facts.pHat > YELLOW,
  ),
  allowed: WITH_HIGH_PROBABILITY,
  sample: { trials: 2, each: 7 },
  shrinks: 10,
};

/** O(1) is read as ρ_yellow = 5e, a sixteenth of the proof's 30e². */
export const boundedContention: Check[] = [
  likely({
    ...crowdedFrames,
    measure(scenario, begin) {
      const run = begin(scenario);
      const nodes = disk(run.network, 0);
      let above = 0;
      for (; run.round < scenario.rounds; run.advance()) if (contention(run, nodes) > YELLOW) above++;
      return [
        atMost('share of rounds above 5e', above / scenario.rounds, factsOf(scenario).epsilon * BETA, { node: 0 }),
      ];
    },
  }),
];
