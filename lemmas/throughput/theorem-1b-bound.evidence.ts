import fc from 'fast-check';
import {
  assuming,
  atMost,
  builtAs,
  type Check,
  everyone,
  factsOf,
  forAll,
  freshStart,
  histories,
  IN_MOST_RUNS,
  ladder,
  likely,
  type Predicate,
  thresholdOf,
  throughputOf,
  toNumber,
  type Walk,
} from '../../properties/language.ts';
import { backsOff, messagesPerJam, sharedRounds } from '../arguments/starvation.ts';
import { ringAttack, ringAttacks, SLACKS } from './ring-attacks.ts';

const isLadderAttack = builtAs(({ nodes }, { adversary }) =>
  adversary.kind === 'periodic' && nodes >= 20
    ? SLACKS.map((slack) => ringAttack(ladder((nodes - 20) >> 2), adversary.period, slack, 2))
    : [],
);

export const backsOffAfterWalk: Predicate<Walk> = ({ gamma, history }, rules) =>
  (['busy', 'sent'] as const).map((seen) => backsOff(rules, toNumber(gamma), history, seen));

/**
 * The back-off is followed from sampled states. Runs test the bound with the largest T_v seen for τ, where that
 * bound is under 1/2.
 */
export const starvationBound: Check[] = [
  forAll(
    fc.record({
      gamma: fc.constantFrom(0.1, 0.25, 0.125, 0.09, 0.02, 0.005),
      history: histories(100),
      seen: fc.constantFrom('busy', 'sent'),
    }),
    ({ gamma, history, seen }, rules) => [backsOff(rules, gamma, history, seen)],
    { name: 'back-off', count: 30 },
  ),
  likely({
    scenarios: ringAttacks(ladder, 2048, 8192, 2),
    premise: assuming(freshStart, isLadderAttack),
    measure(scenario, begin) {
      const { adversary } = scenario;
      if (adversary.kind !== 'periodic') return undefined;
      const run = begin(scenario);
      const [nodes, threshold] = [everyone(run), thresholdOf(run.protocol)];
      let largest = 1;
      while (run.round < scenario.rounds) {
        run.advance();
        for (const v of nodes) largest = Math.max(largest, threshold(run.state(v)));
      }
      const { pHat, gamma } = factsOf(scenario);
      const turns = { colours: 2n, period: BigInt(adversary.period), jam: BigInt(adversary.groups[0].jam[0][1]) };
      const bound =
        (3 * Number(messagesPerJam(pHat, gamma, largest)) + Number(sharedRounds(turns))) /
        Number(turns.period - turns.jam);
      return bound < 1 / 2 ? [atMost('throughput', throughputOf(run), bound, { series: 'throughput' })] : undefined;
    },
    allowed: IN_MOST_RUNS,
    sample: { trials: 2, each: 7, quick: 1 },
  }),
];
