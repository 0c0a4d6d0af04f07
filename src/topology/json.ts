import { isRecord, parseJson, shown } from '../files/json.ts';
import { excerpt } from '../files/text.ts';
import { InputError } from '../input-error.ts';
import { isNumeric } from './numbers.ts';
import { cellOf, fieldsOf } from './records.ts';
import { type Cell, columnsOf, fit, LEFT_OUT, requireFewNodes, type Table } from './table.ts';

const NODES = /^(nodes|points|positions|motes|sensors|items|features)$/i;
const SHAPES = '[x, y], [x, y, z], [name, x, y] or a record with x and y';

/** A list of points or records, bare or under a key such as "nodes" (NetworkX) or "features" (GeoJSON), or a map by name. */
export function readJsonNodes(text: string): Table {
  // Python writes these words, which are not JSON, for values that it lacks.
  const root = parseJson(text.replace(/(?:NaN|-?Infinity)(?=\s*[,}\]])/g, 'null'));
  const top = isRecord(root) && isRecord(root.topology) ? root.topology : root;
  const entries = isRecord(top) ? Object.entries(top) : [];
  const holders = entries.filter(([key, value]) => NODES.test(key) && typeof value === 'object' && value !== null);
  if (holders.length > 1)
    throw new InputError(`both "${holders[0][0]}" and "${holders[1][0]}" could be the nodes; keep one`);
  const [key, nodes] = holders[0] ?? ['', top];
  const settings = key ? [...entries, ...Object.entries((isRecord(top) && top.graph) || {})] : [];
  const hasEdges = settings.some(
    ([name, value]) => /^(links|edges|adjacency)$/i.test(name) && Array.isArray(value) && value.length > 0,
  );
  return {
    ...tableOf(nodes, key),
    range: cellOf(settings.find(([name]) => fit(name, 'range') >= 0)?.[1]),
    notes: hasEdges ? [LEFT_OUT.edges] : [],
  };
}

function tableOf(nodes: unknown, key: string): Pick<Table, 'columns' | 'place'> {
  if (Array.isArray(nodes)) {
    requireFewNodes(nodes.length);
    const place = (row: number): string => `${key}[${row}]`;
    requirePlainTriples(nodes);
    return { columns: columnsOf(nodes.map((node, row) => recordOf(node, () => place(row)))), place };
  }
  const entries = Object.entries(nodes as object);
  requireFewNodes(entries.length);
  if (entries.some(([name, value]) => Array.isArray(value) && (fit(name, 'y') === 0 || fit(name, 'latitude') === 0))) {
    throw new InputError(`holds a list for each coordinate; expected a list of nodes, each ${SHAPES}`);
  }
  const place = (row: number): string => `node ${excerpt(entries[row][0])}`;
  const records = entries.map(([id, node], row) => new Map([['id', id], ...recordOf(node, () => place(row))]));
  return { columns: columnsOf(records), place };
}

/** Three numbers are x, y and z. If the first counts the rows and the third is no constant height, they may not be. */
function requirePlainTriples(nodes: readonly unknown[]): void {
  const triples = nodes.filter((node) => Array.isArray(node) && node.length === 3) as unknown[][];
  const counting = [0, 1].some((from) => triples.every(([first], row) => String(first) === String(from + row)));
  if (!counting || triples.every(([, , third]) => third === triples[0][2])) return;
  throw new InputError('the first of three numbers may be an id or x; write records such as {"id": 1, "x": 0, "y": 0}');
}

function recordOf(node: unknown, place: () => string): Map<string, Cell> {
  if (isRecord(node)) return node.type === 'Feature' ? featureOf(node, place) : fieldsOf(Object.entries(node));
  if (Array.isArray(node)) {
    const cells = node.map(cellOf);
    const names = cells.length > 2 && cells[0] !== '' && !isNumeric(cells[0]) ? ['id', 'x', 'y', 'z'] : ['x', 'y', 'z'];
    if (cells.length >= 2 && cells.length <= names.length) return new Map(cells.map((cell, i) => [names[i], cell]));
  }
  throw new InputError(`${place()}: found ${shown(node)}; expected ${SHAPES}`);
}

function featureOf({ id, geometry, properties }: Record<string, unknown>, place: () => string): Map<string, Cell> {
  if (!isRecord(geometry) || geometry.type !== 'Point' || !Array.isArray(geometry.coordinates)) {
    throw new InputError(`${place()}: this feature is not a Point; keep only the nodes`);
  }
  const [longitude, latitude, z] = geometry.coordinates;
  const labels = Object.entries(properties ?? {}).filter(([name]) => fit(name, 'name') >= 0);
  return fieldsOf([...Object.entries({ id, longitude, latitude, z }), ...labels]);
}
