import fc from 'fast-check';
import {
  atMost,
  type BigNumber,
  big,
  type Check,
  type Cover,
  certificate,
  fractions,
  isCover,
  upTo,
} from '../../properties/language.ts';
import { COVER_BY_22 } from './disk-cover.ts';

/**
 * Counts the regions that it takes to cover the centre, the boundary and an inner circle. A region on one circle
 * spans a chord of at most 1. One on both has each point on either circle within one angle of a point on the other.
 * Undefined unless the inner circle is out of the centre's reach.
 */
function regionsNeeded(innerRadius: BigNumber): number | undefined {
  if (innerRadius.lte(1) || innerRadius.gte(2)) return undefined;
  const turn = big(-1).acos().times(2);
  // Every arc is taken a little too long, so that rounding can only lower the count.
  const generous = (angle: BigNumber): BigNumber => angle.times(2).plus(1e-20);
  const arcs = [big(2), innerRadius].map((radius) => generous(big(0.5).div(radius).asin()));
  const shared = generous(innerRadius.pow(2).plus(3).div(innerRadius.times(4)).acos());
  const counts = upTo(64).map((onBoth) =>
    arcs.reduce(
      (count, arc) => count + Math.max(0, turn.minus(shared.times(onBoth)).div(arc).ceil().toNumber()),
      onBoth,
    ),
  );
  return 1 + Math.min(...counts);
}

export function lowerBoundCertificate(innerRadius: string): Check {
  const shape = fc.record({ innerRadius: fractions(1, 2000, 1000) });
  const bounds = 'arcs on two circles, each widened by 1e-20 against rounding';
  return certificate(
    { worst: { innerRadius }, bounds },
    (value) => shape.canShrinkWithoutContext(value),
    (value) => {
      const needed = regionsNeeded(big(value.innerRadius));
      return needed !== undefined && needed > 20 ? [atMost('regions needed', needed, 20)] : undefined;
    },
  );
}

export function coverCertificate(cover: Cover): Check {
  const bounds = 'a cover of the disk, with every diameter and the outline checked in exact integers';
  const isThis = (value: unknown): boolean => JSON.stringify(value) === JSON.stringify(cover);
  return certificate({ worst: cover, bounds }, isThis, (value) =>
    isCover(value) ? [atMost('regions', value.regions.length, 22)] : undefined,
  );
}

export const twentyRegions: Check[] = [lowerBoundCertificate('101/100')];

export const twentyTwoRegions: Check[] = [coverCertificate(COVER_BY_22)];
