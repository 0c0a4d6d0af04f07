import { isRecord } from '../files/json.ts';
import type { Cell } from './table.ts';

const POSITION = /^(pos|position|loc|location|coords?|coordinates|xy|point)$/i;

/** A value that is neither text nor a number is kept as JSON, for the message that will refuse it. */
export function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' ? value : (JSON.stringify(value ?? undefined) ?? '');
}

/** A node's fields, with a position such as `pos: [1, 2]`, `pos: "1,2"` or `pos: { x: 1, y: 2 }` spread among them. */
export function fieldsOf(entries: Iterable<readonly [string, unknown]>): Map<string, Cell> {
  const fields = new Map<string, Cell>();
  for (const [name, value] of entries) {
    const inner = POSITION.test(name) ? positionIn(value) : undefined;
    if (!inner) fields.set(name, cellOf(value));
    else for (const [axis, coordinate] of inner) if (!fields.has(axis)) fields.set(axis, cellOf(coordinate));
  }
  return fields;
}

function positionIn(value: unknown): [string, unknown][] | undefined {
  if (isRecord(value)) return Object.entries(value);
  const list = typeof value === 'string' ? value.match(/[^\s,()[\]]+/g) : value;
  if (!Array.isArray(list) || list.length < 2 || list.length > 3) return undefined;
  if (typeof value === 'string' && list.some((part) => Number.isNaN(Number(part)))) return undefined;
  return list.map((coordinate, i) => ['xyz'[i], coordinate]);
}
