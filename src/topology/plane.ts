// Whether a table's positions are on a plane or on the globe.
import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { sum } from '../model/measures.ts';
import type { Point } from '../model/network.ts';
import { centreOf, mayBeDegrees } from './bulk.ts';
import { type Choice, Doubt } from './doubt.ts';
import { isNumeric, numbersIn, roughly } from './numbers.ts';
import {
  AXES,
  type Column,
  columnsFor,
  fitOf,
  type Hints,
  longerPairs,
  noCoordinates,
  type Role,
  renamed,
  type Table,
} from './table.ts';

/** The mean radius of the Earth, in metres. */
const RADIUS = 6_371_008.8;
const DEGREE = Math.PI / 180;
/** Taking the Earth for a sphere is already wrong by up to about this much. */
const NEGLIGIBLE_STRETCH = 0.005;

/**
 * Metres east and north of the nodes' centre, by the azimuthal equidistant projection.
 * The centre is found in space, so that the poles and the 180th meridian are places like any other.
 */
function flatten(spots: readonly Point[], place: (row: number) => string): { points: Point[]; notes: string[] } {
  const vectors = spots.map(([longitude, latitude], row) => {
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
      const found = `latitude ${latitude}, longitude ${longitude}`;
      throw new InputError(`${place(row)}: ${found} is not on the globe; expected degrees, with latitude within ±90`);
    }
    const [north, east] = [latitude * DEGREE, longitude * DEGREE];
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
    if (up <= 0)
      throw new InputError(
        `${place(row)}: on the far side of the globe; see whether its latitude and longitude are swapped, or keep to the nodes of one region`,
      );
    const sine = Math.hypot(east, north);
    const stretch = sine === 0 ? 1 : Math.atan2(sine, up) / sine;
    worst = Math.max(worst, stretch);
    return [RADIUS * stretch * east, RADIUS * stretch * north];
  });
  const note = `the nodes are so far apart that a flat map stretches distances by up to ${(100 * (worst - 1)).toFixed(1)}%`;
  return { points, notes: worst - 1 > NEGLIGIBLE_STRETCH ? [note] : [] };
}

/** Says which field is the latitude and where that puts the nodes, so that a wrong order shows. */
function bearings(spots: readonly Point[], latitude: string, place: (row: number) => string): string[] {
  const [east, north] = centreOf(spots);
  const angle = (value: number, sides: string): string => `${Math.abs(value).toFixed(2)}°${sides[Number(value < 0)]}`;
  const where = `${angle(north, 'NS')} ${angle(east > 180 ? east - 360 : east, 'EW')}`;
  const field = /^[xy]$/.test(latitude)
    ? `${latitude}, or the ${latitude === 'x' ? 'first' : 'second'} of a pair,`
    : excerpt(latitude);
  const away = (x: number, y: number): number => Math.hypot(x - east, y - north);
  const swapped = spots.flatMap(([x, y], row) => (away(x, y) > Math.max(1, 10 * away(y, x)) ? row : []));
  const others = swapped.length > 1 ? ` (and ${swapped.length - 1} more)` : '';
  return [
    `${field} is taken as the latitude, which puts the network around ${where}`,
    ...swapped
      .slice(0, 1)
      .map((row) => `${place(row)}${others}: far from the rest; its latitude and longitude may be swapped`),
  ];
}

export interface Axes {
  /** East, then north. */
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

function longerPairOf({ columns }: Table, roles: readonly [Role, Role]): Column[] | undefined {
  const headings = columns.map(({ name }) => name);
  const [pair, other] = longerPairs(headings, roles);
  if (other)
    throw new InputError(
      `both ${excerpt(pair[0])} and ${excerpt(other[0])} could be ${roles[0]}; name the right pair ${roles.join(' and ')}`,
    );
  return pair?.map((name) => columns[headings.indexOf(name)]);
}

const READINGS: readonly Choice[] = [
  { coordinates: 'degrees', when: 'if the longitude is x or comes first' },
  { coordinates: 'lat-lon', when: 'if the latitude is x or comes first' },
  { coordinates: 'flat', when: 'if they are not degrees' },
];

function kindOf(system: string, columns: readonly Column[]): Axes['kind'] {
  const code = Number(/(?:epsg|esri)\D{1,12}(?:[\d.]+[:/])?(\d{4,6})\W*$|^(\d{4,6})$/i.exec(system)?.slice(1).join(''));
  if (system === 'degrees') return system;
  if ([3857, 3785, 102100, 900913].includes(code)) return 'mercator';
  // Nearly all the codes in the 4000s are geographic, and the few others have values in the thousands.
  const areAngles = columns.every(
    ({ cells }) => 2 * cells.filter((cell) => Math.abs(roughly(cell)) > 360).length <= cells.filter(isNumeric).length,
  );
  if (code)
    return areAngles && (Math.floor(code / 1000) === 4 || [6318, 6668, 7844].includes(code)) ? 'degrees' : 'flat';
  if (/longlat|latlong|crs:?8[34]|^wgs[ -]?84$|^geogc/i.test(system)) return 'degrees';
  if (/^flat$|utm|\+proj=|^projc/i.test(system)) return 'flat';
  throw new Doubt(`the reference system ${excerpt(system)} is not known`, READINGS);
}

export function axesOf(table: Table, { coordinates }: Hints): Axes {
  const plain = AXES.map((roles) => pairOf(table, roles));
  const isPlain = plain.some(Boolean);
  const [flat, round] = isPlain ? plain : AXES.map((roles) => longerPairOf(table, roles));
  const columns = coordinates === 'degrees' ? (round ?? flat) : (flat ?? round);
  if (!columns) throw noCoordinates(table.columns.map(({ name }) => name));
  const notes = round && columns === flat ? ['x and y are used, and latitude and longitude are left out'] : [];
  if (!isPlain) notes.push(`${columns.map(({ name }) => excerpt(name)).join(' and ')} are taken as the position`);
  if (coordinates === 'lat-lon')
    return { columns: columns === flat ? [columns[1], columns[0]] : columns, kind: 'degrees', notes };
  if (coordinates || columns === round) return { columns, kind: coordinates ?? 'degrees', notes };
  if (!table.system) return { columns, kind: 'unsaid', notes };
  const kind = kindOf(table.system, columns);
  const unit =
    kind === 'flat' ? 'is projected, and the range is in its unit' : 'is on the globe, and the range is in metres';
  const told = table.system === kind ? [] : [`the reference system ${excerpt(table.system)} ${unit}`];
  return { columns, kind, notes: [...notes, ...told] };
}

/** The web's Mercator stretches distances by 1/cos(latitude), so it is undone. */
const EQUATOR = 6_378_137;

export function pointsOf(table: Table, { columns, kind }: Axes): { points: Point[]; notes: string[] } {
  // No angle is in the thousands.
  const [xs, ys] = numbersIn(columns, kind === 'degrees' ? { ...table, decimalCommas: true } : table);
  const given = xs.map((x, row): Point => [x, ys[row]]);
  if (kind !== 'degrees' && kind !== 'mercator') return { points: given, notes: [] };
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  const unprojected = ([x, y]: Point): Point => [degrees(x / EQUATOR), degrees(Math.atan(Math.sinh(y / EQUATOR)))];
  const spots = kind === 'degrees' ? given : given.map(unprojected);
  const { points, notes } = flatten(spots, table.place);
  return { points, notes: [...bearings(spots, columns[1].name, table.place), ...notes] };
}

export function requireNoDegrees(table: Table, points: readonly Point[], range: number): void {
  if (!mayBeDegrees(points, range)) return;
  const problem = 'look like degrees, and the range is far larger than the layout';
  if (!table.isUnnamed) throw new Doubt(`x and y ${problem}`, READINGS);
  throw new Doubt(`there is no header, the numbers ${problem}`, [
    { columns: renamed(table, { x: 'lat', y: 'lon' }), when: 'if the latitude comes first' },
    { columns: renamed(table, { x: 'lon', y: 'lat' }), when: 'if the longitude comes first' },
    READINGS[2],
  ]);
}
