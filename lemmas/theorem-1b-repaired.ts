import fc from 'fast-check';
import { connectedNetworks } from '../properties/networks.ts';
import { ladder } from '../properties/rings.ts';
import { boundedJammers } from '../properties/schedules.ts';
import { buildNetwork } from '../src/engines/grid.ts';
import type { Claim } from '../src/evidence/claim.ts';
import { WITH_HIGH_PROBABILITY } from '../src/evidence/likely.ts';
import type { Point } from '../src/model/network.ts';
import { againstEveryAdversary, longEnough, RUN_LENGTH, withCap } from './support/competitive.ts';
import { atProofGamma, capAtLeast, freshStart, given } from './support/premises.ts';
import { isCompetitive } from './support/throughput.ts';
import { DENSE_CONSTANT } from './theorem-1b.ts';

/** Puts copies of every node on its spot, just enough for the smallest disk to hold 10/ε. */
function thickened([points, inverseEpsilon]: readonly [readonly Point[], number]): [Point[], number] {
  const smallestDisk = 1 + Math.min(...buildNetwork(points).neighbours.map(({ length }) => length));
  const copies = Math.ceil((10 * inverseEpsilon) / smallestDisk);
  return [points.flatMap((point) => Array<Point>(copies).fill(point)), inverseEpsilon];
}

const shapes = fc.oneof({ arbitrary: connectedNetworks(8), weight: 4 }, fc.constant(ladder(0).points));

export const denserNetworks: Claim = {
  id: 'theorem-1b.repaired',
  role: 'repair',
  place: 'Theorem 1(b)',
  statement:
    "Jade has constant throughput against any bounded adversary when every node's disk holds at least 10/ε nodes.",
  reading:
    'With the constant that the rings miss, 1/20, for ε from 1/2 to 1/4 and a cap of at least 8/ε. At this density half of ' +
    `the unjammed rounds in each disk are open, so the proof goes through if that of Theorem 3 does. ${RUN_LENGTH}`,
  expected: 'supported',
  restsOn: ['theorem-3', 'theorem-1b.open-rounds.repaired', 'geometry.dominating-set'],
  tests: 'runs',
  checks: againstEveryAdversary('n', {
    scenarios: withCap(8, fc.tuple(shapes, fc.constantFrom(2, 3, 4)).map(thickened), boundedJammers()),
    premise: given(freshStart, atProofGamma, capAtLeast(8), longEnough, (facts) => facts.hasDensity(10)),
    measure: (scenario, begin) => [isCompetitive(DENSE_CONSTANT, scenario, begin)],
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 4, each: 5 },
  }),
};
