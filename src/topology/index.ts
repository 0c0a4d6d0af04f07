import { excerpt, inFile, readDecoded } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { readCooja } from './cooja.ts';
import { readDelimited } from './delimited.ts';
import { type Deployment, deploymentOf } from './deployment.ts';
import { readGraphml } from './graphml.ts';
import { readJsonNodes } from './json.ts';
import { isNs2, readNs2 } from './ns2.ts';
import { spreadOf } from './plane.ts';
import { type Hints, matters, namePosition, requireFewNodes, type Table } from './table.ts';
import { isTsplib, readTsplib } from './tsplib.ts';

/** The node positions in a file of any known format. `range` is needed unless the file gives one. */
export function readTopology(path: string, range?: number, hints: Hints = {}): Deployment {
  if (hints.columns) requireColumns(hints.columns);
  const { text, guessed } = readDecoded(path);
  return inFile(path, () => {
    const table = tableOf(text, hints);
    requireFewNodes(table.columns[0]?.cells.length ?? 0);
    const deployment = deploymentOf(table, range, hints);
    const notes = [...deployment.notes];
    const unsure = guessed && deployment.names?.find((name) => /\P{ASCII}/u.test(name));
    if (unsure) notes.push(`the encoding is a guess; if the name ${excerpt(unsure)} is wrong, save the file as UTF-8`);
    return { ...deployment, notes: notes.map((note) => `${path}: ${note}`) };
  });
}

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
  if (odd === undefined && namePosition(columns)) return;
  const fault = odd === undefined ? 'no position is among them' : `${excerpt(odd)} is no column that is read`;
  throw new InputError(`--columns: ${fault}; use x and y or lat and lon, z, id, name and range, and - for any other`);
}

/** A clique is seldom what a file of positions is for, and may mean a wrong unit. */
export function cliqueNotes(path: string, { points, range }: Deployment): string[] {
  const isCovered = points.length > 1 && spreadOf(points).width <= range;
  return isCovered ? [`${path}: the range covers the whole layout, so the nodes form a clique`] : [];
}
