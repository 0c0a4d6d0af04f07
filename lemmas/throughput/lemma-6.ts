import { factsOf } from '../../properties/premises.ts';
import { diskContentions } from '../../src/adversaries/disk-contention.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { isOpen } from '../../src/model/measures.ts';
import { disk } from '../../src/model/network.ts';
import { has } from '../../src/model/node-set.ts';
import { BETA, crowdedFrames } from '../contention/lemma-4.ts';
import { BY_TIMEOUTS, YELLOW } from '../contention/sectors.ts';

export const goodRounds: Claim = {
  id: 'lemma-6',
  role: 'step',
  place: 'Lemma 6',
  statement:
    "In all but a β share of u's open rounds in a frame, contention is O(1) in its disk and in those of all its neighbours.",
  brief: 'In most open rounds of a node, the contention around it is O(1).',
  reading: `As for Lemma 4, with 5e for every one of those disks. At least a quarter of an ε share of the rounds must be open. ${BY_TIMEOUTS}`,
  expected: 'supported',
  restsOn: ['lemma-4', 'lemma-5'],
  tests: 'runs',
  checks: [
    likely({
      ...crowdedFrames,
      measure(scenario, begin) {
        const run = begin(scenario);
        const [nodes, measureDisks] = [disk(run.network, 0), diskContentions(run.network)];
        // Nodes on one spot share their disk.
        const spots = [...new Map(nodes.map((v) => [String(run.network.points[v]), v])).values()];
        let [open, bad] = [0, 0];
        while (run.round < scenario.rounds) {
          const contentions = measureDisks(run.probabilities());
          run.advance();
          if (!isOpen(run.network, (v) => has(run.jammed, v), 0)) continue;
          open++;
          if (spots.some((v) => contentions[v] > YELLOW)) bad++;
        }
        if (open < (factsOf(scenario).epsilon * scenario.rounds) / 4) return undefined;
        return [atMost('share of open rounds that are not good', bad / open, BETA, { node: 0 })];
      },
    }),
  ],
};
