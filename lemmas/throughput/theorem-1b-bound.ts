import fc from 'fast-check';
import { histories } from '../../properties/observations.ts';
import { builtAs, factsOf, freshStart, given } from '../../properties/premises.ts';
import { ladder } from '../../properties/rings.ts';
import { thresholdOf } from '../../properties/threshold.ts';
import { everyone, throughputOf } from '../../properties/throughput.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { IN_MOST_RUNS, likely } from '../../src/evidence/likely.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { ringAttack, ringAttacks, SLACKS } from './ring-attacks.ts';
import { backsOff, messagesPerJam, sharedRounds } from './starvation.ts';

const isLadderAttack = builtAs(({ nodes }, { adversary }) =>
  adversary.kind === 'periodic' && nodes >= 20
    ? SLACKS.map((slack) => ringAttack(ladder((nodes - 20) >> 2), adversary.period, slack, 2))
    : [],
);

export const starvationBound: Claim = {
  id: 'theorem-1b.bound',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement: 'A jammed node backs off geometrically, and so the closed form bounds the throughput of the ring ladder.',
  reading:
    'The back-off is followed from any state. The closed form is above 1 at every size that can be run, so runs test its ' +
    'sharper form, with the largest T_v seen for τ, where that is under 1/2.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: [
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
      scenarios: ringAttacks(ladder, 2048, 16_384, 2),
      premise: given(freshStart, isLadderAttack),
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
      sample: { trials: 2, each: 3 },
    }),
  ],
};
