// Whether a table's positions are on a plane or on the globe.
import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { sum } from '../model/measures.ts';
import type { Point } from '../model/network.ts';
import { numbersIn, roughly } from './numbers.ts';
import { type Column, columnsFor, fitOf, type Hints, noCoordinates, type Role, type Table } from './table.ts';

/** The mean radius of the Earth, in metres. */
const RADIUS = 6_371_008.8;
const DEGREE = Math.PI / 180;
/** Taking the Earth for a sphere is already wrong by up to about this much. */
const NEGLIGIBLE_STRETCH = 0.005;

/**
 * Metres east and north of the nodes' centre, by the azimuthal equidistant projection.
 * The centre is found in space, so that the poles and the 180th meridian are places like any other.
 */
function flatten(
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

export interface Axes {
  readonly columns: readonly Column[];
  /** `unsaid` is x and y with nothing to say what they are. They count as flat unless they look like degrees. */
  readonly kind: 'flat' | 'degrees' | 'mercator' | 'unsaid';
  readonly notes: readonly string[];
}

function pairOf({ columns }: Table, roles: readonly [Role, Role]): Column[] | undefined {
  const candidates = roles.map((role) => columnsFor(columns, role));
  if (candidates.some((found) => found.length === 0)) return undefined;
  return candidates.map(([best, next], i) => {
    if (!next || fitOf(best.name, roles[i]) < fitOf(next.name, roles[i])) return best;
    throw new InputError(`both ${excerpt(best.name)} and ${excerpt(next.name)} could be ${roles[i]}; rename one`);
  });
}

function kindOf(system: string, columns: readonly Column[]): Axes['kind'] {
  const code = Number(/(?:epsg|esri)\D{1,12}(?:[\d.]+[:/])?(\d{4,6})\W*$|^(\d{4,6})$/i.exec(system)?.slice(1).join(''));
  if ([3857, 3785, 102100, 900913].includes(code)) return 'mercator';
  // Nearly all the codes in the 4000s are geographic, and the few others have values in the thousands.
  const areAngles = columns.every(({ cells }) => cells.every((cell) => !(Math.abs(roughly(cell)) > 360)));
  if (code)
    return areAngles && (Math.floor(code / 1000) === 4 || [6318, 6668, 7844].includes(code)) ? 'degrees' : 'flat';
  if (/longlat|latlong|crs:?8[34]|^wgs[ -]?84$|^geogc/i.test(system)) return 'degrees';
  if (/^flat$|utm|\+proj=|^projc/i.test(system)) return 'flat';
  throw new InputError(
    `the reference system ${excerpt(system)} is not known; give --coordinates degrees or --coordinates flat`,
  );
}

export function axesOf(table: Table, { coordinates }: Hints): Axes {
  const flat = pairOf(table, ['x', 'y']);
  const round = pairOf(table, ['longitude', 'latitude']);
  const columns = coordinates === 'degrees' ? (round ?? flat) : (flat ?? round);
  if (!columns) throw noCoordinates(table.columns.map(({ name }) => name));
  const notes = round && columns === flat ? ['x and y are used, and latitude and longitude are left out'] : [];
  if (coordinates || columns === round) return { columns, kind: coordinates ?? 'degrees', notes };
  if (!table.system) return { columns, kind: 'unsaid', notes };
  const kind = kindOf(table.system, columns);
  const unit =
    kind === 'flat' ? 'is projected, and the range is in its unit' : 'is on the globe, and the range is in metres';
  const told = table.system === 'flat' ? [] : [`the reference system ${excerpt(table.system)} ${unit}`];
  return { columns, kind, notes: [...notes, ...told] };
}

/** The web's Mercator stretches distances by 1/cos(latitude), so it is undone. */
const EQUATOR = 6_378_137;

export function pointsOf(table: Table, { columns, kind }: Axes): { points: Point[]; notes: string[] } {
  // No angle is in the thousands.
  const [xs, ys] = numbersIn(columns, kind === 'degrees' ? { ...table, decimalCommas: true } : table);
  if (kind === 'degrees') return flatten(xs, ys, table.place);
  if (kind !== 'mercator') return { points: xs.map((x, row) => [x, ys[row]]), notes: [] };
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  const latitudes = ys.map((y) => degrees(Math.atan(Math.sinh(y / EQUATOR))));
  return flatten(
    xs.map((x) => degrees(x / EQUATOR)),
    latitudes,
    table.place,
  );
}

/** The diagonal of the box around the points, and that box's distance from the origin. */
export function spreadOf(points: readonly Point[]): { width: number; offset: number } {
  const sides = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  return {
    width: Math.hypot(...sides.map(([low, high]) => high - low)),
    offset: Math.hypot(...sides.map(([low, high]) => Math.max(low, -high, 0))),
  };
}

const METRES_A_DEGREE = 111_320;

/** Degrees taken for metres give a speck, far from the origin and known to many places, under a range that dwarfs it. */
export function requireNoDegrees(points: readonly Point[], range: number): void {
  const placed = points.filter(([x, y]) => x !== 0 || y !== 0);
  if (placed.length < 2 || placed.some((point) => point.some((value) => Math.abs(value) > 360))) return;
  if ([0, 1].every((axis) => placed.some((point) => Math.abs(point[axis]) > 90))) return;
  const { width, offset } = spreadOf(placed);
  // Then they form a clique either way.
  if (width * METRES_A_DEGREE <= range && placed.length === points.length) return;
  const have = (places: number): boolean =>
    2 * placed.filter((point) => point.some((value) => Number(value.toFixed(places - 1)) !== value)).length >=
    placed.length;
  const isFar = offset > Math.max(width / 2, 2);
  if (
    isFar
      ? (range >= 10 * width && have(3)) || (range >= 1000 * width && have(2))
      : range >= 1000 * width && width > 5 && have(2)
  ) {
    throw new InputError(
      'x and y look like degrees, and the range is far larger than the whole layout; give --coordinates degrees if x is the longitude and y the latitude, or else --coordinates flat',
    );
  }
}
