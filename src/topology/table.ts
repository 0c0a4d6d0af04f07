import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';

/** A missing value is the empty string. */
export type Cell = string | number;

export interface Column {
  readonly name: string;
  readonly cells: readonly Cell[];
}

/** What every format comes down to: a row for each node, in columns that the file has named. */
export interface Table {
  readonly columns: readonly Column[];
  /** Where a row is in the file, such as "line 7". */
  place(row: number): string;
  /** A range that the file gives for all nodes. */
  readonly range?: Cell;
  /** The reference system that the file states, such as EPSG:4326; or `flat` or `degrees`, where its format implies one. */
  readonly system?: string;
  /** What the user should know was left out or assumed. */
  readonly notes: readonly string[];
  /** Semicolons between cells say that a comma within one is a decimal mark. */
  readonly decimalCommas?: boolean;
  /** The name of every column of the file, if `--columns` could rename them. */
  readonly headings?: readonly string[];
  /** Whether those names are our guess. */
  readonly isUnnamed?: boolean;
}

/** What the user settles of a file. */
export interface Hints {
  /** Whether x and y are longitude and latitude, the other way round, or on a plane. */
  readonly coordinates?: 'degrees' | 'lat-lon' | 'flat';
  /** In order, as a header would name them. A dash skips one. */
  readonly columns?: readonly string[];
  readonly skipUnplaced?: boolean;
}

export const LEFT_OUT = {
  heights: 'the heights differ and are left out: the model is flat',
  movements: 'the movements are left out: nodes stay where they start',
  edges: "the file's own edges are left out: nodes within range are neighbours",
};

const FILLER =
  '(?:pos|position|loc|location|co?ords?|coordinates?|axis|node|gps|utm|[ckm]?m|meters?|metres?|ft|deg|degrees?)*';
const around = (word: string): RegExp => new RegExp(`^${FILLER}(?:${word})${FILLER}$`);

/** The headings of each kind of column, the likeliest first, in lower case and without punctuation or units. */
const HEADINGS = {
  x: [/^x$/, around('x|east|easting')],
  y: [/^y$/, around('y|north|northing')],
  z: [/^z$/, around('z|alt|altitude|height|ele|elevation')],
  latitude: [/^lat(itude)?$/, around('lat|latitude')],
  longitude: [/^(lon|lng|long|longitude)$/, around('lon|lng|long|longitude')],
  range: [/^(tx|radio|transmission|transmitting|communication)?(range|radius)m?$/],
  time: [/^(t|ts|(sim|date)?time(stamp|step)?(s|ms|sec)?|date|epoch|step|frame|tick|round|snapshot)$/],
  name: [
    /^(node|host)?name$/,
    /^label$/,
    /^(node|mote|sensor)?id$|^(node|mote|sensor)$/,
    /address$|^mac$|eui/,
    /(name|id)$/,
  ],
};

export type Role = keyof typeof HEADINGS;

export function withoutUnits(heading: string): string {
  return heading.replace(/[([][^()[\]]*[)\]]/g, '');
}

/** How well a heading fits a role: 0 is best, and −1 is not at all. */
export function fitOf(heading: string, role: Role): number {
  if (heading.length > 60) return -1;
  const word = withoutUnits(heading.toLowerCase()).replace(/[^\p{L}\d]/gu, '');
  return HEADINGS[role].findIndex((pattern) => pattern.test(word));
}

/** What has an x and a y, and is no position of the node. */
export const NO_POSITION = /veloc|speed|accel|size|scale|dimension|offset|dest|target|next|prev|parent|gateway/i;
const NO_POSITION_IN_SHORT = /\b([vad]|vel|acc|gyro?|mag|delta|dir|err(or)?|std|sd|sigma|var|min|max)\b/;

export const AXES = [
  ['x', 'y'],
  ['longitude', 'latitude'],
] as const;

/** The other words of a heading such as St_X or stopLat, in which one word names this axis. */
function stemOf(heading: string, role: Role): string | undefined {
  if (heading.length > 60) return undefined;
  const spaced = withoutUnits(heading).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const words = spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  const others = words.filter((word) => fitOf(word, role) < 0);
  const stem = others.join(' ');
  return others.length !== words.length - 1 || NO_POSITION.test(stem) || NO_POSITION_IN_SHORT.test(stem)
    ? undefined
    : stem;
}

/** The pairs of headings that differ only in the axis, such as St_X and St_Y. They count where no plainer ones do. */
export function longerPairs(headings: readonly string[], roles: readonly [Role, Role]): [string, string][] {
  const [firsts, seconds] = roles.map((role) => headings.map((heading) => stemOf(heading, role)));
  return firsts.flatMap((stem, i): [string, string][] =>
    stem && seconds.includes(stem) ? [[headings[i], headings[seconds.indexOf(stem)]]] : [],
  );
}

export const mayNamePosition = (headings: readonly string[]): boolean =>
  namePosition(headings) || AXES.some((roles) => longerPairs(headings, roles).length > 0);

export function matters(heading: string): boolean {
  const isAxis = (): boolean => AXES.flat().some((role) => stemOf(heading, role));
  return (Object.keys(HEADINGS) as Role[]).some((role) => fitOf(heading, role) >= 0) || isAxis();
}

/** The table's headings as `--columns` takes them, in letters that no shell acts on, with some replaced. */
export function renamed({ headings = [] }: Table, names: Readonly<Record<string, string>>): string[] {
  const plain = (heading: string): string => withoutUnits(heading).trim().replace(/\W+/g, '_');
  return headings.map((name) => (Object.hasOwn(names, name) ? names[name] : matters(name) ? plain(name) : '-'));
}

/** The columns that could play this role, the likeliest first. */
export function columnsFor(columns: readonly Column[], role: Role): Column[] {
  return columns.filter(({ name }) => fitOf(name, role) >= 0).sort((a, b) => fitOf(a.name, role) - fitOf(b.name, role));
}

export function namePosition(headings: readonly string[]): boolean {
  const has = (role: Role): boolean => headings.some((heading) => fitOf(heading, role) >= 0);
  return (has('x') && has('y')) || (has('latitude') && has('longitude'));
}

export function requireFewNodes(count: number): void {
  requireWithin('fileNodes', count, 'nodes in a file of positions');
}

/** Records need not all have the same fields. Only those that matter become columns. */
export function columnsOf(records: readonly ReadonlyMap<string, Cell>[]): Column[] {
  requireFewNodes(records.length);
  const fields = new Set<string>();
  for (const record of records) {
    for (const field of record.keys()) fields.add(field);
    requireWithin('columns', fields.size, 'different fields');
  }
  const names = [...fields].filter(matters);
  if (records.length > 0 && names.length === 0) throw noCoordinates([...fields]);
  return names.map((name) => ({ name, cells: records.map((record) => record.get(name) ?? '') }));
}

export function noCoordinates(fields: readonly string[]): InputError {
  const found = fields.length > 0 ? ` among ${fields.slice(0, 8).map(excerpt).join(', ')}` : '';
  return new InputError(`found no coordinates${found}; name them x and y, or latitude and longitude`);
}
