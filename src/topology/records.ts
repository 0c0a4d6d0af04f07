import { isRecord } from '../files/json.ts';
import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { type Cell, NO_POSITION, namePosition } from './table.ts';

const POSITION = /^(pos|position|loc|location|coords?|coordinates|xy|point)$/i;

/** A value that is neither text nor a number is kept as JSON, for the message that will refuse it. */
export function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' ? value : (JSON.stringify(value ?? undefined) ?? '');
}

const DEEPEST = 4;

/**
 * A node's fields, with a position such as `pos: [1, 2]`, `pos: "1,2"` or `pos: { x: 1, y: 2 }` spread among them.
 * Failing that, those of the one record within it that has a position.
 */
export function fieldsOf(entries: readonly (readonly [string, unknown])[], depth = 0): Map<string, Cell> {
  const fields = new Map<string, Cell>();
  for (const [name, value] of entries) {
    const inner = POSITION.test(name) ? positionIn(value) : undefined;
    if (!inner) fields.set(name, cellOf(value));
    else for (const [axis, coordinate] of inner) if (!fields.has(axis)) fields.set(axis, cellOf(coordinate));
  }
  const records = entries.filter(([name, value]) => isRecord(value) && !NO_POSITION.test(name));
  if (records.length === 0 || depth === DEEPEST || namePosition([...fields.keys()])) return fields;
  const within = records.map(([name, value]) => ({
    name,
    inner: fieldsOf(Object.entries(value as object), depth + 1),
  }));
  const [first, second] = within.filter(({ inner }) => namePosition([...inner.keys()]));
  if (second) throw new InputError(`both ${excerpt(first.name)} and ${excerpt(second.name)} hold a position; keep one`);
  return new Map([...(first?.inner ?? []), ...fields]);
}

/** The reference system among a file's settings, as GeoJSON, OSMnx or ArcGIS state it. */
export function systemIn(settings: readonly (readonly [string, unknown])[]): string | undefined {
  let value = settings.find(([name]) => /^(crs|srs|srid|epsg|spatialReference)$/i.test(name))?.[1];
  while (isRecord(value)) value = value.properties ?? value.name ?? value.code ?? value.wkid ?? value.init;
  return String(value ?? '').trim() || undefined;
}

function positionIn(value: unknown): [string, unknown][] | undefined {
  if (isRecord(value)) return Object.entries(value);
  const list = typeof value === 'string' ? value.match(/[^\s,()[\]]+/g) : value;
  if (!Array.isArray(list) || list.length < 2 || list.length > 3) return undefined;
  if (typeof value === 'string' && list.some((part) => Number.isNaN(Number(part)))) return undefined;
  return list.map((coordinate, i) => ['xyz'[i], coordinate]);
}
