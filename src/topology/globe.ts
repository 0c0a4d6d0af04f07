import { InputError } from '../input/error.ts';
import { sum } from '../model/measures.ts';
import type { Point } from '../model/network.ts';

/** The mean radius of the Earth, in metres. */
const RADIUS = 6_371_008.8;
const DEGREE = Math.PI / 180;
/** Taking the Earth for a sphere is already wrong by up to about this much. */
const NEGLIGIBLE_STRETCH = 0.005;

/**
 * Metres east and north of the nodes' centre, by the azimuthal equidistant projection.
 * The centre is found in space, so that the poles and the 180th meridian are places like any other.
 */
export function flatten(
  longitudes: readonly number[],
  latitudes: readonly number[],
  place: (row: number) => string,
): { points: Point[]; notes: string[] } {
  const vectors = latitudes.map((latitude, row) => {
    if (Math.abs(latitude) > 90 || Math.abs(longitudes[row]) > 360) {
      const found = `latitude ${latitude}, longitude ${longitudes[row]}`;
      throw new InputError(`${place(row)}: ${found} is not on the globe; expected degrees, with latitude within ±90`);
    }
    const [north, east] = [latitude * DEGREE, longitudes[row] * DEGREE];
    return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  });
  const [cx, cy, cz] = [0, 1, 2].map((axis) => sum(vectors, (vector) => vector[axis]));
  const [meridian, parallel] = [Math.atan2(cy, cx), Math.atan2(cz, Math.hypot(cx, cy))];
  let worst = 1;
  const points = vectors.map(([x, y, z], row): Point => {
    const outward = x * Math.cos(meridian) + y * Math.sin(meridian);
    const east = y * Math.cos(meridian) - x * Math.sin(meridian);
    const north = z * Math.cos(parallel) - outward * Math.sin(parallel);
    const up = z * Math.sin(parallel) + outward * Math.cos(parallel);
    if (up <= 0) throw new InputError(`${place(row)}: on the far side of the globe; keep to the nodes of one region`);
    const sine = Math.hypot(east, north);
    const stretch = sine === 0 ? 1 : Math.atan2(sine, up) / sine;
    worst = Math.max(worst, stretch);
    return [RADIUS * stretch * east, RADIUS * stretch * north];
  });
  const note = `the nodes are so far apart that a flat map stretches distances by up to ${(100 * (worst - 1)).toFixed(1)}%`;
  return { points, notes: worst - 1 > NEGLIGIBLE_STRETCH ? [note] : [] };
}
