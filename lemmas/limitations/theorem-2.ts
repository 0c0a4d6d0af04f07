import fc from 'fast-check';
import { magnitudes } from '../../properties/parameters.ts';
import { assuming, connected, freshStart, lasting, uniform } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { scenarioOf } from '../../properties/scenarios.ts';
import { uniformJammers } from '../../properties/schedules.ts';
import { finish, throughputOf } from '../../properties/throughput.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { upTo } from '../../src/model/node-set.ts';

export const disconnected: Claim = {
  id: 'theorem-2a',
  aliases: ['theorem-2'],
  role: 'theorem',
  place: 'Theorem 2(a)',
  statement: 'There are disconnected graphs on which Jade has no constant throughput.',
  brief: 'On some disconnected graphs, throughput is not constant.',
  aside: "The paper's attack works.",
  reading:
    'A clique among lone nodes: throughput is at most half the share of nodes that have a neighbour, and that share can be ' +
    'as small as one likes. It takes lone nodes; a graph of several connected parts is covered by Theorem 1(a). No protocol can do better, so this is an illustration.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: [
    likely({
      scenarios: fc
        .tuple(fc.integer({ min: 2, max: 30 }), magnitudes(1, 100), uniformJammers())
        .map(([together, alone, jammer]) => {
          const lone = upTo(alone).map((i) => ({ at: [2 * (i + 1), 0] as const, nodes: 1 }));
          const crowds = [{ at: [0, 0] as const, nodes: together }, ...lone];
          return scenarioOf(
            { kind: 'crowds', crowds },
            0.1,
            jammer({ window: 64, epsilon: '1/2' }, together + alone),
            1000,
          );
        }),
      premise: assuming(freshStart, uniform(1), lasting(1000), (facts, scenario) => !connected(facts, scenario)),
      measure(scenario, begin) {
        const run = finish(scenario, begin);
        const { neighbours } = run.network;
        const share = neighbours.filter(({ length }) => length > 0).length / neighbours.length;
        return [atMost('throughput', throughputOf(run), share / 2, { series: 'throughput' })];
      },
      allowed: WITH_HIGH_PROBABILITY,
      sample: { trials: 1, each: 24 },
    }),
  ],
};
