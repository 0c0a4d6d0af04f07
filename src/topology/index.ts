import { excerpt, inFile, readDecoded } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import type { Point } from '../model/network.ts';
import { spreadOf } from './bulk.ts';
import { readCooja } from './cooja.ts';
import { readDelimited } from './delimited.ts';
import { Doubt, withAdvice } from './doubt.ts';
import { readGraphml } from './graphml.ts';
import { readJsonNodes } from './json.ts';
import { isNs2, readNs2 } from './ns2.ts';
import { numbersIn, roughly } from './numbers.ts';
import { placedOnly, requireOneSnapshot } from './placed.ts';
import { axesOf, pointsOf, requireNoDegrees } from './plane.ts';
import { columnsFor, type Hints, LEFT_OUT, matters, mayNamePosition, requireFewNodes, type Table } from './table.ts';
import { isTsplib, readTsplib } from './tsplib.ts';

/** The node positions in a file of any known format. `range` is needed unless the file gives one. */
export function readTopology(path: string, range?: number, hints: Hints = {}): Deployment {
  if (hints.columns) requireColumns(hints.columns);
  const { text, guessed } = readDecoded(path);
  return inFile(path, () => {
    const deployment = advised(text, range, hints);
    const notes = [...deployment.notes];
    const unsure = guessed && deployment.names?.find((name) => /\P{ASCII}/u.test(name));
    if (unsure) notes.push(`the encoding is a guess; if the name ${excerpt(unsure)} is wrong, save the file as UTF-8`);
    return { ...deployment, notes: notes.map((note) => `${path}: ${note}`) };
  });
}

function advised(text: string, range: number | undefined, hints: Hints): Deployment {
  try {
    return deploymentOf(tableOf(text, hints), range, hints);
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    let lacking: NoRange | undefined;
    const refusal = withAdvice(error, (added) => {
      const all = { ...hints, ...added };
      try {
        if (added.columns) requireColumns(added.columns);
        deploymentOf(tableOf(text, all), range, all);
      } catch (next) {
        if (!(next instanceof NoRange)) throw next;
        lacking = next;
      }
    });
    throw lacking ? new InputError(`${refusal.message}; it also ${lacking.message}`) : refusal;
  }
}

/** Only the user can say how far a node reaches, so no suggestion fails for that. */
class NoRange extends InputError {}

const XML_FORMATS: Record<string, string> = {
  kml: 'KML',
  gpx: 'GPX',
  gexf: 'GEXF',
  osm: 'OpenStreetMap XML',
};
const OTHER_FORMATS: readonly (readonly [name: string, sign: RegExp])[] = [
  ['GML', /^[ \t]*graph\s{0,20}\[/m],
  ['Graphviz DOT', /^[ \t]*(strict )?(di)?graph\b[^{\n]{0,100}\s?\{/m],
  ['Pajek', /^\*vertices\b/im],
  ['Matrix Market', /^%%MatrixMarket/],
  ['well-known text (WKT)', /^"?(multi)?point ?(z ?)?\(/i],
  ['an OMNeT++ configuration', /^[\w*.[\]]{1,100}\.initial[XY] *=/m],
];

const unread = (format: string): InputError =>
  new InputError(`is ${format}, which is not read; save the nodes as CSV with a header, as GraphML or as GeoJSON`);

/** The content tells the format. Extensions are often missing or wrong. */
function tableOf(text: string, { columns }: Hints): Table {
  const start = text.trimStart().slice(0, 100_000);
  if (start.startsWith('```'))
    throw new InputError('line 1: starts with the fence of a Markdown block; remove both fences');
  const named = (read: (text: string) => Table): Table => {
    if (columns) throw new InputError('names its values itself, so --columns does not apply; leave it out');
    return read(text);
  };
  if (/^<[?!\w]/.test(start)) {
    const root = /<(?:[\w.-]+:)?([\w.-]+)/.exec(start.replace(/<!--.*?(-->|$)/gs, ''))?.[1] ?? '';
    if (root === 'graphml') return named(readGraphml);
    if (root === 'simconf') return named(readCooja);
    if (Object.hasOwn(XML_FORMATS, root)) throw unread(XML_FORMATS[root]);
    throw new InputError(`is XML with the root ${excerpt(root)}; expected GraphML or a Cooja simulation`);
  }
  // A title may be in brackets too, but then a word follows.
  const uncommented = start.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '').trimStart();
  if (/^(\{|\[(?![a-z]))/i.test(uncommented)) return readJsonNodes(text, columns);
  if (isNs2(text)) return named(readNs2);
  if (isTsplib(start)) return named(readTsplib);
  const other = OTHER_FORMATS.find(([, sign]) => sign.test(start));
  if (other) throw unread(other[0]);
  return readDelimited(text, columns);
}

function requireColumns(columns: readonly string[]): void {
  const odd = columns.find((name) => name !== '-' && !matters(name));
  if (odd === undefined && mayNamePosition(columns)) return;
  const fault = odd === undefined ? 'no position is among them' : `${excerpt(odd)} is no column that is read`;
  throw new InputError(`--columns: ${fault}; use x and y or lat and lon, z, id, name and range, and - for any other`);
}

/** A clique is seldom what a file of positions is for, and may mean a wrong unit. */
export function cliqueNotes(path: string, { points, range }: Deployment): string[] {
  const isCovered = points.length > 1 && spreadOf(points).width <= range;
  return isCovered ? [`${path}: the range covers the whole layout, so the nodes form a clique`] : [];
}

interface Deployment {
  readonly points: readonly Point[];
  /** Absent if the file names no node. */
  readonly names?: readonly string[];
  readonly range: number;
  /** What was left out or assumed, for standard error. */
  readonly notes: readonly string[];
}

/** What a table means, whatever format it came in. A range that is given wins over the file's. */
function deploymentOf(read: Table, given?: number, hints: Hints = {}): Deployment {
  requireFewNodes(read.columns[0]?.cells.length ?? 0);
  if (!read.columns[0]?.cells.length) throw new InputError('holds no nodes');
  const table = placedOnly(read, axesOf(read, hints), hints.skipUnplaced);
  const axes = axesOf(table, hints);
  const { points, notes: onPoints } = pointsOf(table, axes);
  requireOneSnapshot(table);
  const { names, notes: onNames } = namesOf(table);
  const isFlat = axes.kind === 'flat' || axes.kind === 'unsaid';
  const { range, notes: onRange } = rangeOf(table, given, isFlat ? 'the unit of x and y' : 'metres');
  if (axes.kind === 'unsaid') requireNoDegrees(table, points, range);
  const heights = new Set(columnsFor(table.columns, 'z')[0]?.cells.map(roughly).filter(Number.isFinite));
  const notes = [table.notes, axes.notes, onPoints, heights.size > 1 ? LEFT_OUT.heights : [], onNames, onRange].flat();
  return { points, names, range, notes };
}

/** The likeliest column that tells all nodes apart, or else the likeliest. A node without a name gets its number. */
function namesOf({ columns, place }: Table): { names?: string[]; notes: string[] } {
  const candidates = columnsFor(columns, 'name').filter(({ cells }) => cells.some((cell) => cell !== ''));
  if (candidates.length === 0) return { notes: [] };
  const telling = candidates.find(({ cells }) => new Set(cells).add('').size > cells.length);
  // Control characters would act on the terminal that shows a name.
  const names = (telling ?? candidates[0]).cells.map((cell, v) => String(cell).replace(/\p{Cc}+/gu, ' ') || String(v));
  const seen = new Set<string>();
  const again = telling ? -1 : names.findIndex((name) => seen.size === seen.add(name).size);
  if (again < 0) return { names, notes: [] };
  return {
    names,
    notes: [`${place(again)}: the name ${excerpt(names[again])} comes again; each is a node of its own`],
  };
}

function rangeOf(table: Table, given: number | undefined, unit: string): { range: number; notes: string[] } {
  const [column] = columnsFor(table.columns, 'range');
  const stated = [table.range ?? '', ...new Set(column?.cells)].filter((cell) => cell !== '');
  const values = [...new Set(stated.map(roughly))];
  const own = values.length > 1 ? 'several ranges' : `a range of ${excerpt(String(stated[0]))}`;
  if (given !== undefined) {
    const agreed = values.every((value) => value === given);
    return { range: given, notes: agreed ? [] : [`the file has ${own}; ${given} is used for every node`] };
  }
  if (values.length === 1 && values[0] > 0) {
    const columns = [{ name: 'the range', cells: [stated[0]] }];
    return { range: numbersIn(columns, { ...table, place: () => 'for all nodes' })[0][0], notes: [] };
  }
  const problem = values.length === 0 ? 'does not say how far a node reaches' : `has ${own}`;
  throw new NoRange(`${problem}; give the range, in ${unit}, with --range R or as "range" in the scenario`);
}
