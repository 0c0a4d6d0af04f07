import { stringify } from 'csv-stringify/sync';
import type { Figure } from '../evidence/check.ts';

/** A spreadsheet would run a cell that starts like a formula. */
const asText = (text: string): string => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);

// Six digits are more than a run can measure, and keep the last digits of a sum out of a diff.
const number = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

export const csv = (rows: (string | number | undefined)[][]): string =>
  stringify(rows, { cast: { string: asText, number } });

/** A figure's points, one to a row, with the ends of their intervals where they have them. */
export function figureCsv({ x, y, rows }: Figure): string {
  return csv([
    ['series', x.label, y.label, 'low', 'high'],
    ...rows.map((row) => [row.series, row.x, row.y, row.low, row.high]),
  ]);
}
