import { Doubt } from './doubt.ts';
import { isNumeric, roughly } from './numbers.ts';
import type { Cell, Column } from './table.ts';

/** Any two numbers side by side in this row may be x and y. The first few such pairs are offered. */
export function unnamedDoubt(problem: string, row: readonly Cell[]): Doubt {
  const starts = [...row.keys()].filter((i) => i > 0 && isNumeric(row[i - 1]) && isNumeric(row[i])).slice(0, 4);
  const first = /^\d+[.,]/.test(String(row[0])) ? '-' : 'id';
  const choices = starts.map((y) => ({
    columns: row.map((_, i) => (i === y ? 'y' : i === y - 1 ? 'x' : i === 0 ? first : '-')),
  }));
  return new Doubt(`${problem}; no header names the columns`, choices);
}

const firstRow = (columns: readonly (readonly Cell[])[]): Cell[] => columns.map(([cell]) => cell);

/** Names the columns of a file without a header: x, y and perhaps z, with an id before them or words anywhere. */
export function nameColumns(columns: readonly (readonly Cell[])[]): Column[] {
  // By the majority, so that one bad value is reported as such and does not turn its column into names.
  const mostlyNumbers = (cells: readonly Cell[]): boolean => 2 * cells.filter(isNumeric).length >= cells.length;
  const numeric = columns.filter(mostlyNumbers);
  if (numeric.length === columns.length) requireUpright(numeric);
  const numbered = numeric.length > 2 && areIds(numeric, firstRow(columns));
  const id = numbered
    ? numeric[0]
    : columns.find((cells) => !numeric.includes(cells) && cells.some((cell) => cell !== ''));
  const axes = numeric.slice(numbered ? 1 : 0);
  if (axes.length < 2 || axes.length > 3) {
    throw unnamedDoubt(`cannot tell which of the ${columns.length} columns are x and y`, firstRow(columns));
  }
  if (axes.length === 3 && new Set(axes[2].map(roughly)).size > 1 && neverFalls(axes[0].map(roughly)))
    throw unnamedDoubt(
      'cannot tell which columns are x and y: the first of three never falls, so it may be a time',
      firstRow(columns),
    );
  return columns.map((cells) => ({ name: cells === id ? 'id' : ('xyz'[axes.indexOf(cells)] ?? 'other'), cells }));
}

const neverFalls = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value >= values[i - 1]);

/** Two or three rows that are wider than that, and not numbered, may be a matrix on its side. */
function requireUpright(columns: readonly (readonly Cell[])[]): void {
  const [first, last] = [columns[0], columns[columns.length - 1]].map((cells) => cells.map(roughly));
  if (first.length < 2 || first.length > 3 || columns.length <= first.length) return;
  const isNumbered = !/[.,]/.test(columns[0].join('')) && first.every((id, row) => id === first[0] + row);
  if (columns.length <= 4 && (isNumbered || new Set(last).size === 1)) return;
  throw unnamedDoubt(
    `its ${first.length} rows may be all x and all y, and if so write one node to a row`,
    firstRow(columns),
  );
}

/** pandas and NumPy number the columns of a table that has no names. `rows` is the first few. */
export function isNumberedHeader([first, ...rows]: readonly (readonly string[])[]): boolean {
  const numbers = first[0] === '' ? first.slice(1) : first;
  const isCounting = [0, 1].some((from) => numbers.every((cell, i) => cell === String(from + i)));
  const isFractional = (row: readonly string[]): boolean =>
    row.slice(-numbers.length).filter((cell) => /\d[.,]\d/.test(cell)).length >= 2;
  return isCounting && rows.length > 0 && (first[0] === '' || rows.every(isFractional));
}

/** A line of BonnMotion is one node's waypoints, each a time and a position, from time 0. */
export function areWaypoints(rows: readonly (readonly string[])[]): boolean {
  const fits =
    (size: number) =>
    (row: readonly string[]): boolean =>
      row.length % size === 0 &&
      row.every(isNumeric) &&
      Number(row[0]) === 0 &&
      neverFalls(row.filter((_, i) => i % size === 0).map(Number));
  return rows.some(({ length }) => length >= 6) && [3, 4].some((size) => rows.every(fits(size)));
}

/** Whether the first of three or more columns of numbers counts the nodes. */
function areIds([first, ...others]: readonly (readonly Cell[])[], row: readonly Cell[]): boolean {
  const values = first.map(roughly);
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const distinct = new Set(values).size;
  const span = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const fractional = (cells: readonly Cell[]): boolean => cells.some((cell) => /[.,]/.test(String(cell)));
  const writtenApart = !fractional(first) && others.slice(0, 2).every(fractional);
  if (others.length > 2 || (distinct === values.length && (span < 2 * distinct || writtenApart))) return true;
  // The x of a grid repeats often. An id that repeats now and then is more likely a slip.
  if (2 * distinct <= values.length + 1 && !writtenApart) return false;
  throw unnamedDoubt('the first of three columns may be an id or x', row);
}
