import { isRecord, parseJson, shown } from '../files/json.ts';
import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { Doubt } from './doubt.ts';
import { isNumeric } from './numbers.ts';
import { cellOf, fieldsOf, systemIn } from './records.ts';
import {
  type Cell,
  columnsOf,
  fitOf,
  LEFT_OUT,
  matters,
  mayNamePosition,
  namePosition,
  requireFewNodes,
  type Table,
} from './table.ts';

const NODES = /^(nodes|points|positions|motes|sensors|items|features)$/i;
const SHAPES = '[x, y], [x, y, z], [name, x, y] or a record with x and y';

/** A list of points or records, bare or under a key such as "nodes" (NetworkX) or "features" (GeoJSON), or a map by name. */
export function readJsonNodes(whole: string, columns?: readonly string[]): Table {
  // JSON Lines becomes a list, line for line.
  const isLines = /^[{[].*[}\]][ \t]*\n\s*(\/\/.*\n\s*)*[{[]/.test(whole.trimStart().slice(0, 100_000));
  const text = isLines ? `[${whole.replace(/(?<=[}\]])[ \t]*$/gm, ',')}\n]` : whole;
  // Python writes these words, which are not JSON, for values that it lacks.
  const root = parseJson(text.replace(/(?:NaN|-?Infinity)(?=\s*[,}\]])/g, 'null'));
  const top = isRecord(root) && isRecord(root.topology) ? root.topology : root;
  const entries = isRecord(top) ? Object.entries(top) : [];
  const holders = entries.filter(([key, value]) => NODES.test(key) && typeof value === 'object' && value !== null);
  if (holders.length > 1)
    throw new InputError(`both "${holders[0][0]}" and "${holders[1][0]}" could be the nodes; keep one`);
  const [key, nodes] = holders[0] ?? ['', frameIn(top) ?? top];
  const settings = key ? [...entries, ...Object.entries((isRecord(top) && top.graph) || {})] : [];
  const system = systemIn(settings) ?? (Object.values(Object(nodes)).some(isFeature) ? 'degrees' : undefined);
  const hasEdges = settings.some(
    ([name, value]) => /^(links|edges|adjacency)$/i.test(name) && Array.isArray(value) && value.length > 0,
  );
  return {
    ...tableOf(columns ? namedBy(columns, nodes) : nodes, key),
    system,
    range: cellOf(settings.find(([name]) => fitOf(name, 'range') >= 0)?.[1]),
    notes: hasEdges ? [LEFT_OUT.edges] : [],
  };
}

/** The rows of a data frame, as pandas writes one by columns, split, or as a table. */
function frameIn(top: unknown): unknown[] | undefined {
  if (!isRecord(top)) return undefined;
  const { columns, index, data } = top;
  const rowOf = (id: unknown, fields: [string, unknown][]): object => Object.fromEntries([['id', id], ...fields]);
  if (Array.isArray(data)) {
    requireFewNodes(data.length);
    if (!Array.isArray(columns)) return data;
    const names = columns.map(String);
    return data.map((row, i) =>
      rowOf(
        Object(index)[i] ?? i,
        names.map((name, j) => [name, Object(row)[j]]),
      ),
    );
  }
  const series = Object.entries(top).filter(([name, value]) => isRecord(value) && matters(name)) as [
    string,
    Record<string, unknown>,
  ][];
  // Nodes may be called x and y, too.
  if (!mayNamePosition(series.map(([name]) => name)) || namePosition(Object.keys(series[0][1]))) return undefined;
  const ids = [...new Set(series.flatMap(([, values]) => Object.keys(values)))];
  requireFewNodes(ids.length);
  return ids.map((id) =>
    rowOf(
      id,
      series.map(([name, values]) => [name, values[id]]),
    ),
  );
}

function namedBy(columns: readonly string[], nodes: unknown): object[] {
  if (!Array.isArray(nodes) || !nodes.every((node) => Array.isArray(node) && node.length === columns.length))
    throw new InputError(`--columns names ${columns.length} values, so each node must be a list of ${columns.length}`);
  return nodes.map((node) => Object.fromEntries(columns.map((name, i) => [name, node[i]])));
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
  if (
    entries.some(([name, value]) => Array.isArray(value) && (fitOf(name, 'y') === 0 || fitOf(name, 'latitude') === 0))
  ) {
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
  if (triples.length === 0 || !counting || triples.every(([, , third]) => third === triples[0][2])) return;
  throw new Doubt('the first of three numbers may be an id or x', [
    { columns: ['id', 'x', 'y'] },
    { columns: ['x', 'y', 'z'] },
  ]);
}

const isFeature = (node: unknown): boolean => isRecord(node) && node.type === 'Feature';

function recordOf(node: unknown, place: () => string): Map<string, Cell> {
  if (isRecord(node)) return isFeature(node) ? featureOf(node, place) : fieldsOf(Object.entries(node));
  if (Array.isArray(node)) {
    const cells = node.map(cellOf);
    const names = cells.length > 2 && cells[0] !== '' && !isNumeric(cells[0]) ? ['id', 'x', 'y', 'z'] : ['x', 'y', 'z'];
    if (cells.length >= 2 && cells.length <= names.length) return new Map(cells.map((cell, i) => [names[i], cell]));
  }
  throw new InputError(`${place()}: found ${shown(node)}; expected ${SHAPES}`);
}

function featureOf({ id, geometry, properties }: Record<string, unknown>, place: () => string): Map<string, Cell> {
  const { type, coordinates } = Object(geometry ?? { type: 'Point', coordinates: [] });
  if (type !== 'Point' || !Array.isArray(coordinates)) {
    throw new InputError(`${place()}: this feature is not a Point; keep only the nodes`);
  }
  const [x, y, z] = coordinates;
  const labels = Object.entries(properties ?? {}).filter(
    ([name]) => fitOf(name, 'name') >= 0 || fitOf(name, 'time') >= 0,
  );
  return fieldsOf([...Object.entries({ id, x, y, z }), ...labels]);
}
