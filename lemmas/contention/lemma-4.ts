import { denseDisks } from '../../properties/crowds.ts';
import { assuming, factsOf, smallGamma } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { contention } from '../../src/model/measures.ts';
import { disk } from '../../src/model/network.ts';
import { BY_TIMEOUTS, frame, HOSTILE, hostile, nodesToPass, SUBFRAME, YELLOW } from './sectors.ts';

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

export const boundedContention: Claim = {
  id: 'lemma-4',
  role: 'step',
  place: 'Lemma 4',
  statement: "A disk's contention is O(1) in all but an εβ share of a frame's rounds, with high probability.",
  brief: "A disk's contention is O(1) in nearly all of a frame's rounds.",
  reading: `O(1) is 5e, a sixteenth of the proof's 30e², and β is 1/40, on disks of 328 to 453 nodes. A frame is log n/ε subframes. ${SUBFRAME} ${HOSTILE} ${BY_TIMEOUTS}`,
  expected: 'supported',
  restsOn: ['lemma-12', 'geometry.sectors'],
  tests: 'runs',
  checks: [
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
  ],
};
