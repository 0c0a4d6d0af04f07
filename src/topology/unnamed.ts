import { InputError } from '../input-error.ts';
import { isNumeric, roughly } from './numbers.ts';
import type { Cell, Column } from './table.ts';

const ADVICE = 'add a header that names the columns, such as "id x y" or "x y z"';

/** Names the columns of a file without a header: x, y and perhaps z, with an id before them or words anywhere. */
export function nameColumns(columns: readonly (readonly Cell[])[]): Column[] {
  // By the majority, so that one bad value is reported as such and does not turn its column into names.
  const mostlyNumbers = (cells: readonly Cell[]): boolean => 2 * cells.filter(isNumeric).length >= cells.length;
  const numeric = columns.filter(mostlyNumbers);
  const numbered = numeric.length > 2 && areIds(numeric);
  const id = numbered
    ? numeric[0]
    : columns.find((cells) => !numeric.includes(cells) && cells.some((cell) => cell !== ''));
  const axes = numeric.slice(numbered ? 1 : 0);
  if (axes.length < 2 || axes.length > 3) {
    throw new InputError(`cannot tell which of the ${columns.length} columns are x and y; ${ADVICE}`);
  }
  return columns.map((cells) => ({ name: cells === id ? 'id' : ('xyz'[axes.indexOf(cells)] ?? 'other'), cells }));
}

/** Whether the first of three or more columns of numbers counts the nodes. */
function areIds([first, ...others]: readonly (readonly Cell[])[]): boolean {
  const values = first.map(roughly);
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const distinct = new Set(values).size;
  const span = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const fractional = (cells: readonly Cell[]): boolean => cells.some((cell) => /[.,]/.test(String(cell)));
  const writtenApart = !fractional(first) && others.slice(0, 2).every(fractional);
  if (others.length > 2 || (distinct === values.length && (span < 2 * distinct || writtenApart))) return true;
  // The x of a grid repeats often. An id that repeats now and then is more likely a slip.
  if (2 * distinct <= values.length + 1 && !writtenApart) return false;
  throw new InputError(`the first of three columns may be an id or x; ${ADVICE}`);
}
