import fc from 'fast-check';
import { crowdedNetworks } from '../../properties/crowds.ts';
import { connectedNetworks, smallestDiskOf } from '../../properties/networks.ts';
import { assuming, atProofGamma, capAtLeast, factsOf, freshStart, lasting } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { braid, ladder } from '../../properties/rings.ts';
import { boundedJammers } from '../../properties/schedules.ts';
import { isCompetitive } from '../../properties/throughput.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import type { Likely } from '../../src/evidence/likely.ts';
import { likely } from '../../src/evidence/likely.ts';
import type { Point } from '../../src/model/network.ts';
import { upTo } from '../../src/model/node-set.ts';
import { ANYWAY, againstEveryAdversary, CROWDS, LARGE_CAP, longEnough, RUN_LENGTH, withCap } from './competitive.ts';
import { ringAttacks } from './ring-attacks.ts';
import { DENSE_CONSTANT } from './theorem-1b.ts';

/** Puts copies of every node on its spot, just enough for the smallest disk to hold 10/ε. */
function thickened([points, inverseEpsilon]: readonly [readonly Point[], number]): [Point[], number] {
  const smallestDisk = smallestDiskOf(points);
  const copies = Math.ceil((10 * inverseEpsilon) / smallestDisk);
  return [points.flatMap((point) => Array<Point>(copies).fill(point)), inverseEpsilon];
}

/** The attack that brings down Theorem 1(b), on the same rings with five nodes on every spot. */
const thickRings = ringAttacks(
  (size) => {
    const { points, colours } = size % 2 === 0 ? ladder(size / 2) : braid(0);
    const copies = upTo(5);
    return {
      points: points.flatMap((point) => copies.map(() => point)),
      colours: colours.map((nodes) => nodes.flatMap((v) => copies.map((copy) => 5 * v + copy))),
    };
  },
  1024,
  8192,
  2,
);

const dense: Omit<Likely, 'scenarios' | 'sample'> = {
  premise: assuming(freshStart, atProofGamma, capAtLeast(8), lasting(2000), (facts) => facts.hasDensity(10)),
  measure: (scenario, begin) => [isCompetitive(DENSE_CONSTANT, scenario, begin)],
  allowed: WITH_HIGH_PROBABILITY,
};

const shapes = fc.oneof({ arbitrary: connectedNetworks(8), weight: 4 }, fc.constant(ladder(0).points));

export const denserNetworks: Claim = {
  id: 'theorem-1b.repaired',
  role: 'repair',
  place: 'Theorem 1(b), repaired',
  statement:
    "Counted from round 1, Jade has constant throughput against any bounded adversary when every node's disk holds at least 10/ε nodes.",
  brief: 'At density 10/ε, throughput from round 1 is constant.',
  aside: LARGE_CAP,
  reading:
    `With the constant that the rings miss, 1/20, for ε from 1/2 to 1/4 and a cap of at least 8/ε, on small networks made dense and ${CROWDS}. At this density half of ` +
    `the unjammed rounds in each disk are open, so the proof goes through if that of Theorem 3 does. ${RUN_LENGTH} ${ANYWAY} ` +
    'The rings that refute the theorem are tried too, five times as dense, for two periods; but the copies on a spot leave each other every round open, so that says little of the constant 10.',
  expected: 'supported',
  restsOn: ['theorem-3', 'theorem-1b.open-rounds.repaired', 'geometry.dominating-set'],
  tests: 'runs',
  checks: [
    ...againstEveryAdversary('n', {
      ...dense,
      scenarios: withCap(8, fc.tuple(shapes, fc.constantFrom(2, 3, 4)).map(thickened), boundedJammers()),
      crowds: withCap(8, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 4)), boundedJammers(3)),
      premise: (scenario) => dense.premise(scenario) && longEnough(factsOf(scenario), scenario),
      sample: { trials: 2, each: 8 },
    }),
    likely({ ...dense, name: 'rings', scenarios: thickRings, sample: { trials: 2, each: 7 }, shrinks: 8 }),
  ],
};
