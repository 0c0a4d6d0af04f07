import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import type { Point } from '../model/network.ts';
import { numbersIn, roughly } from './numbers.ts';
import { placedOnly, requireOneSnapshot } from './placed.ts';
import { axesOf, pointsOf, requireNoDegrees } from './plane.ts';
import { columnsFor, type Hints, LEFT_OUT, type Table } from './table.ts';

export interface Deployment {
  readonly points: readonly Point[];
  /** Absent if the file names no node. */
  readonly names?: readonly string[];
  readonly range: number;
  /** What was left out or assumed, for standard error. */
  readonly notes: readonly string[];
}

/** What a table means, whatever format it came in. A range that is given wins over the file's. */
export function deploymentOf(read: Table, given?: number, hints: Hints = {}): Deployment {
  if (!read.columns[0]?.cells.length) throw new InputError('holds no nodes');
  const table = placedOnly(read, axesOf(read, hints), hints.skipUnplaced);
  const axes = axesOf(table, hints);
  const { points, notes: onPoints } = pointsOf(table, axes);
  requireOneSnapshot(table);
  const { names, notes: onNames } = namesOf(table);
  const isFlat = axes.kind === 'flat' || axes.kind === 'unsaid';
  const { range, notes: onRange } = rangeOf(table, given, isFlat ? 'the unit of x and y' : 'metres');
  if (axes.kind === 'unsaid') requireNoDegrees(points, range);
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
  throw new InputError(`${problem}; give the range, in ${unit}, with --range R or as "range" in the scenario`);
}
