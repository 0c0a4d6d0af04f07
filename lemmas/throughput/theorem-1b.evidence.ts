import fc from 'fast-check';
import {
  assuming,
  atLeast,
  atProofGamma,
  big,
  braid,
  buildNetwork,
  type Check,
  connected,
  type Effort,
  figure,
  finish,
  forAll,
  freshStart,
  isCompetitive,
  ladder,
  likely,
  madeUniform,
  type RingFamily,
  type Scenario,
  throughputOf,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { ANY_CONSTANT, receptionBound } from '../arguments/starvation.ts';
import { ringAttack, ringAttacks, takingTurns } from './ring-attacks.ts';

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

/**
 * In the limit, expected throughput is at most (degree·p̂·τ·(2 + 1/γ) + 2d)/(εP + d), for a period P and a slack d,
 * where τ bounds T_v.
 */
export const denseNetworks: Check[] = [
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
];
