import { excerpt } from '../files/text.ts';
import { InputError } from '../input-error.ts';
import type { Point } from '../model/network.ts';
import { flatten } from './globe.ts';
import { numbersIn, roughly } from './numbers.ts';
import { type Column, columnsFor, fit, LEFT_OUT, noCoordinates, type Role, type Table } from './table.ts';

export interface Deployment {
  readonly points: readonly Point[];
  /** Absent if the file names no node. */
  readonly names?: readonly string[];
  readonly range: number;
  /** What was left out or assumed, for standard error. */
  readonly notes: readonly string[];
}

/** What a table means, whatever format it came in. A range that is given wins over the file's. */
export function deploymentOf(table: Table, given?: number): Deployment {
  if (!table.columns[0]?.cells.length) throw new InputError('holds no nodes');
  const { points, unit, notes: onPoints } = pointsOf(table);
  const { names, notes: onNames } = namesOf(table);
  const { range, notes: onRange } = rangeOf(table, given, unit);
  const heights = new Set(columnsFor(table.columns, 'z')[0]?.cells.map(roughly).filter(Number.isFinite));
  const onHeights = heights.size > 1 ? [LEFT_OUT.heights] : [];
  return { points, names, range, notes: [...table.notes, ...onPoints, ...onHeights, ...onNames, ...onRange] };
}

function pairOf({ columns }: Table, roles: readonly [Role, Role]): Column[] | undefined {
  const candidates = roles.map((role) => columnsFor(columns, role));
  if (candidates.some((found) => found.length === 0)) return undefined;
  return candidates.map(([best, next], i) => {
    if (!next || fit(best.name, roles[i]) < fit(next.name, roles[i])) return best;
    throw new InputError(`both ${excerpt(best.name)} and ${excerpt(next.name)} could be ${roles[i]}; rename one`);
  });
}

function pointsOf(table: Table): { points: Point[]; unit: string; notes: string[] } {
  const flat = pairOf(table, ['x', 'y']);
  const round = pairOf(table, ['longitude', 'latitude']);
  const columns = flat ?? round;
  if (!columns) throw noCoordinates(table.columns.map(({ name }) => name));
  // No angle is in the thousands.
  const [xs, ys] = numbersIn(columns, flat ? table : { ...table, decimalCommas: true });
  if (!flat) return { ...flatten(xs, ys, table.place), unit: 'metres' };
  const notes = round ? ['x and y are used, and latitude and longitude are left out'] : [];
  return { points: xs.map((x, row) => [x, ys[row]]), unit: 'the unit of x and y', notes };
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
  throw new InputError(`${problem}; give the range, in ${unit}, with --range R or as "range" in the scenario`);
}
