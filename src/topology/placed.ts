// Rows that are no nodes of one network: those without a position, and later snapshots of the same nodes.
import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import type { Point } from '../model/network.ts';
import { upTo } from '../model/node-set.ts';
import { count, formatNumber } from '../text/words.ts';
import { bulkOf } from './bulk.ts';
import { type Choice, Doubt } from './doubt.ts';
import { isNumeric, roughly } from './numbers.ts';
import type { Axes } from './plane.ts';
import { type Cell, columnsFor, renamed, type Table } from './table.ts';

const isMissing = (cell: Cell): boolean =>
  typeof cell === 'string' && /^(|na|n\/a|#n\/a|nan|null|none|nil|-|\?)$/i.test(cell);

const MOST_NAMED = 5;

/** The table without the nodes that have no position, which are refused unless the user has said to skip them. */
export function placedOnly(table: Table, { columns, kind }: Axes, skip = false): Table {
  const rows = upTo(columns[0].cells.length);
  const spotAt = (row: number): Point => [roughly(columns[0].cells[row]), roughly(columns[1].cells[row])];
  const size = ([x, y]: Point): number => Math.max(Math.abs(x), Math.abs(y));
  const spots = kind === 'degrees' && rows.length > 1 ? rows.map(spotAt) : [];
  // Latitude and longitude 0, 0 is open sea. Only a made-up layout has other nodes near it.
  const zeroIsNowhere =
    spots.some((spot) => size(spot) === 0) &&
    !bulkOf(spots.filter((spot) => size(spot) > 0)).some((spot) => size(spot) <= 1);
  const lacking = (row: number): string[] => columns.flatMap(({ name, cells }) => (isMissing(cells[row]) ? name : []));
  // One coordinate without the other is more likely a slip, which has a message of its own.
  const isUnplaced = (row: number): boolean =>
    lacking(row).length > (skip ? 0 : 1) || (zeroIsNowhere && size(spots[row]) === 0);
  const unplaced = rows.filter(isUnplaced);
  if (unplaced.length === 0) return table;
  if (unplaced.length === rows.length) throw new InputError(`none of its ${count(rows.length, 'node')} has a position`);

  const labels = columnsFor(table.columns, 'name');
  const named = unplaced.slice(0, MOST_NAMED).map((row) => {
    const name = labels.map(({ cells }) => String(cells[row])).find(Boolean);
    return name === undefined ? table.place(row) : excerpt(name);
  });
  const who = `${named.join(', ')}${unplaced.length > MOST_NAMED ? ' and more' : ''}`;
  const tally = `${formatNumber(unplaced.length)} of ${formatNumber(rows.length)} nodes ${unplaced.length === 1 ? 'has' : 'have'} no position (${who})`;
  if (!skip) {
    const [missing] = lacking(unplaced[0]);
    const found = missing ? `${missing} is missing` : 'latitude 0, longitude 0 usually means no position';
    throw new Doubt(`${table.place(unplaced[0])}: ${found}; ${tally}`, [
      { skipUnplaced: true, when: 'to leave such nodes out' },
    ]);
  }
  const kept = rows.filter((row) => !isUnplaced(row));
  return {
    ...table,
    columns: table.columns.map(({ name, cells }) => ({ name, cells: kept.map((row) => cells[row]) })),
    place: (row) => table.place(kept[row]),
    notes: [...table.notes, `${tally}, and ${unplaced.length === 1 ? 'is' : 'are'} left out`],
  };
}

/** How often each value comes. */
function repeats(cells: readonly Cell[]): number[] {
  const times = new Map<Cell, number>();
  for (const cell of cells) times.set(cell, (times.get(cell) ?? 0) + 1);
  return [...times.values()];
}

export function requireOneSnapshot(table: Table): void {
  const { columns } = table;
  const names = columnsFor(columns, 'name').filter(({ cells }) => cells.some((cell) => cell !== ''));
  const isTelling = names.some(({ cells }) => new Set(cells).size === cells.length);
  const all = (often: readonly number[], times: number): boolean =>
    often.length > 1 && times > 1 && often.every((one) => one === times);
  const advice = 'so these are snapshots of the same nodes; keep one row for each node';
  const without = (name: string): Choice[] =>
    table.headings ? [{ columns: renamed(table, { [name]: '-' }), when: 'if each row is a node of its own' }] : [];
  for (const time of columnsFor(columns, 'time')) {
    const moments = repeats(time.cells);
    if (moments.length < 2) continue;
    const again = names.find(({ cells }) => !isTelling || all(repeats(cells), moments.length));
    if (again)
      throw new InputError(
        `${excerpt(time.name)} is a time and the values of ${excerpt(again.name)} repeat, ${advice}`,
      );
    if (names.length === 0 && all(moments, moments[0]))
      throw new Doubt(
        `${excerpt(time.name)} is a time with ${moments[0]} rows for each of its values, ${advice}`,
        without(time.name),
      );
  }
  for (const { name, cells } of isTelling ? [] : names) {
    const often = repeats(cells);
    if (all(often, often[0]) && cells.every(isNumeric))
      throw new Doubt(`every ${excerpt(name)} comes ${often[0]} times, ${advice}`, without(name));
  }
}
