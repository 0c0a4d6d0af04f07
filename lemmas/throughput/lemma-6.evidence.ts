import { atMost, type Check, disk, diskContentions, factsOf, has, isOpen, likely } from '../../properties/language.ts';
import { BETA, crowdedFrames } from '../contention/lemma-4.evidence.ts';
import { YELLOW } from '../contention/sectors.ts';

/** A run counts only if at least a quarter of an ε share of its rounds are open. */
export const goodRounds: Check[] = [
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
];
