import fc from 'fast-check';
import { assuming, atProofGamma, connected, freshStart } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { braid, ladder, type RingFamily } from '../../properties/rings.ts';
import { finish, isCompetitive, madeUniform, throughputOf } from '../../properties/throughput.ts';
import { buildNetwork } from '../../src/engines/grid.ts';
import type { Scenario } from '../../src/engines/scenario.ts';
import { big } from '../../src/evidence/arithmetic.ts';
import type { Check, Effort } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { figure } from '../../src/evidence/figure.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { ringAttack, ringAttacks, takingTurns } from './ring-attacks.ts';
import { ANY_CONSTANT, receptionBound } from './starvation.ts';

/** The constant for runs on networks of this density. 1-uniform jamming leaves the ladder twice as much. */
export const DENSE_CONSTANT = 1 / 20;

function inRuns(name: string, countingSelf: boolean, scenarios: (effort: Effort) => fc.Arbitrary<Scenario>): Check {
  return likely({
    name,
    scenarios,
    premise: assuming(freshStart, connected, atProofGamma, (facts) => facts.hasDensity(2, countingSelf)),
    measure(scenario, begin) {
      const attacked = isCompetitive(DENSE_CONSTANT, scenario, begin);
      // A miss counts only where the same schedule, applied to all nodes, does no such harm.
      return attacked.holds || isCompetitive(DENSE_CONSTANT, madeUniform(scenario), begin).holds
        ? [attacked]
        : undefined;
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { search: 40 },
    shrinks: 8,
    clearly: 0.1,
  });
}

/** The closed form on a ring of the family, with a period of k·4^e and a slack of 2^e. */
function inTheLimit(name: string, countingSelf: boolean, family: RingFamily): Check {
  const cases = fc.record({ size: fc.nat(20), exponent: fc.integer({ min: 1, max: 120 }) });
  return forAll(
    cases,
    ({ size, exponent }, rules) => {
      const { points, colours } = family(size);
      const { neighbours } = buildNetwork(points);
      const degrees = neighbours.map(({ length }) => length);
      const isDense = Math.min(...degrees) + Number(countingSelf) >= 2 * colours.length;
      const isProper = colours.every((nodes) => nodes.every((v) => !neighbours[v].some((w) => nodes.includes(w))));
      const [k, slack] = [BigInt(colours.length), 2n ** BigInt(exponent)];
      const bound = receptionBound(
        rules,
        takingTurns(k, k * slack * slack, slack),
        Math.max(...degrees),
        points.length,
      );
      return isDense && isProper && bound
        ? [atLeast('the bound on expected throughput', bound, big(ANY_CONSTANT))]
        : undefined;
    },
    {
      name,
      narrate({ size, exponent }) {
        const { points, colours } = family(size);
        const schedule = `the period P = ${colours.length}·4^${exponent} and the slack d = 2^${exponent}`;
        return [`in the limit: a ring of ${points.length} nodes, whose colours are jammed in turn with ${schedule}`];
      },
    },
  );
}

const PERIODS: Record<Effort, number[]> = {
  quick: [64, 256, 1024, 4096],
  standard: [64, 256, 1024, 4096, 16_384, 65_536, 262_144],
  deep: [64, 256, 1024, 4096, 16_384],
};

export const denseNetworks: Claim = {
  id: 'theorem-1b',
  aliases: ['theorem-1'],
  role: 'theorem',
  place: 'Theorem 1(b)',
  statement:
    'Jade has constant throughput against any bounded adversary when at least 2/ε nodes are in range of every node.',
  brief: 'At density 2/ε, throughput is constant under any bounded jammer.',
  reading:
    'On a ring whose colours are jammed in turn, a node is free almost only while all its neighbours are jammed and have ' +
    'backed off. Proved in theorem-1b.bound and theorem-1b.limit: expected throughput is at most (degree·p̂·τ·(2 + 1/γ) + 2d)/(εP + d), where τ bounds T_v: the cap, or ' +
    '1 + √(2H) in H rounds. That tends to 0 with the period P = 4^exponent/ε and the slack d = 2^exponent, on rings of any ' +
    "length. It is evaluated for a γ as small as 1/(128(log T + log log n)), over 1,000 times the theorem's horizon. Measured, " +
    "at the proof's γ: throughput falls under 1/20, over two periods or, for the ladder at deep effort, the whole horizon. " +
    'The ladder counts v among the 2/ε, as the proof does; the braid does not.',
  expected: 'refuted',
  restsOn: [
    'theorem-3',
    'theorem-1b.lonely-rounds',
    'theorem-1b.open-rounds',
    'theorem-1b.open-share',
    'geometry.dominating-set',
  ],
  repair: 'theorem-1b.repaired',
  tests: 'runs',
  checks: [
    inRuns('ladder', true, (effort) =>
      effort === 'deep' ? ringAttacks(ladder, 256, 8192, 'horizon') : ringAttacks(ladder, 256, 16_384, 2),
    ),
    inTheLimit('ladder-limit', true, ladder),
    inRuns('braid', false, () => ringAttacks(braid, 3072, 24_576, 2)),
    inTheLimit('braid-limit', false, braid),
    figure({
      title: 'Throughput on the ring ladder',
      x: { label: 'period of the jamming, P (rounds)', log: true },
      y: { label: 'throughput' },
      settings: (effort) => PERIODS[effort].flatMap((period) => [true, false].map((inTurn) => ({ period, inTurn }))),
      scenario({ period, inTurn }, effort) {
        const attacked = ringAttack(ladder(0), period, 0.5, effort === 'deep' ? 'horizon' : Math.max(2, 8192 / period));
        return inTurn ? attacked : madeUniform(attacked);
      },
      measure: (scenario, begin, { period, inTurn }) => [
        {
          series: inTurn ? 'two colours jammed in turn' : 'the same schedule for all nodes',
          x: period,
          y: throughputOf(finish(scenario, begin)),
        },
      ],
      runs: () => 'interval',
    }),
  ],
};
