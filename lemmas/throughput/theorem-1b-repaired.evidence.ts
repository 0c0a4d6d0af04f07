import fc from 'fast-check';
import {
  assuming,
  atProofGamma,
  boundedJammers,
  braid,
  type Check,
  capAtLeast,
  connectedNetworks,
  crowdedNetworks,
  factsOf,
  freshStart,
  isCompetitive,
  type Likely,
  ladder,
  lasting,
  likely,
  type Point,
  smallestDiskOf,
  upTo,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { againstEveryAdversary, longEnough, withCap } from './competitive.ts';
import { ringAttacks } from './ring-attacks.ts';
import { DENSE_CONSTANT } from './theorem-1b.evidence.ts';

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

/**
 * The constant is the one that the rings miss. Those rings are tried too, five times as dense; but the copies on a
 * spot leave each other every round open, so that says little of the constant 10.
 */
export const denserNetworks: Check[] = [
  ...againstEveryAdversary('n', {
    ...dense,
    scenarios: withCap(8, fc.tuple(shapes, fc.constantFrom(2, 3, 4)).map(thickened), boundedJammers()),
    crowds: withCap(8, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 4)), boundedJammers(3)),
    premise: (scenario) => dense.premise(scenario) && longEnough(factsOf(scenario), scenario),
    sample: { trials: 2, each: 8 },
  }),
  likely({ ...dense, name: 'rings', scenarios: thickRings, sample: { trials: 2, each: 7 }, shrinks: 8 }),
];
