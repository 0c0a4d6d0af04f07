import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import type { Cell, Column, Table } from './table.ts';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?\d*,\d+(?:e[-+]?\d+)?$/i;
/** 1,234 or 1.234: a thousand and more, or one and a bit. */
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { '.': /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/, ',': /^[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/ };

type Mark = keyof typeof GROUPED;

/** Undoes typesetting: the true minus sign, a degree sign, and thin spaces or apostrophes between thousands. */
function tidy(text: string): string {
  return text
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/°$/, '')
    .replace(/(?<=\d)[\u00a0\u2009\u202f'’](?=\d{3})/g, '');
}

/** Whether this is a number in some country's spelling. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell === 'number' || PLAIN.test(cell)) return true;
  const text = tidy(cell);
  return [PLAIN, WITH_COMMA, GROUPED['.'], GROUPED[',']].some((pattern) => pattern.test(text));
}

/** For values that only lead to a note, where a wrong decimal mark does no harm. NaN if it is no number. */
export function roughly(cell: Cell): number {
  return isNumeric(cell) ? Number(tidy(String(cell)).replace(',', '.')) : Number.NaN;
}

/** The columns as numbers, all read with one decimal mark. */
export function numbersIn(columns: readonly Column[], table: Pick<Table, 'place' | 'decimalCommas'>): number[][] {
  const fault = (column: Column, row: number, advice: string): InputError => {
    const cell = String(column.cells[row]);
    return new InputError(`${table.place(row)}: ${column.name} is ${cell ? excerpt(cell) : 'missing'}; ${advice}`);
  };
  const { mark, grouped, doubtful } = spelling(columns.flatMap(({ cells }) => cells.filter(hasComma)));
  return columns.map((column) =>
    column.cells.map((cell, row) => {
      if (doubtful && !table.decimalCommas && hasComma(cell)) {
        throw fault(column, row, 'the comma may mark decimals or thousands, so use a decimal point and no comma');
      }
      const value = typeof cell === 'number' ? cell : parse(cell, mark, grouped);
      if (Number.isFinite(value)) return value;
      const mixed = Number.isNaN(value) && isNumeric(cell);
      throw fault(
        column,
        row,
        mixed ? 'the file mixes decimal points and commas, so keep to one' : 'expected a number',
      );
    }),
  );
}

function hasComma(cell: Cell): cell is string {
  return typeof cell === 'string' && cell.includes(',');
}

/** Thousands are taken to be grouped only where some value, such as 1,234.5, cannot be read otherwise. */
function spelling(withCommas: readonly string[]): { mark: Mark; grouped: boolean; doubtful: boolean } {
  const numbers = withCommas.filter(isNumeric).map(tidy);
  const telling = numbers.filter((text) => !EITHER.test(text));
  if (telling.length === 0) return { mark: numbers.length ? ',' : '.', grouped: false, doubtful: numbers.length > 0 };
  const mark = GROUPED['.'].test(telling[0]) ? '.' : ',';
  return { mark, grouped: telling.some((text) => GROUPED[mark].test(text)), doubtful: false };
}

function parse(cell: string, mark: Mark, grouped: boolean): number {
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  const text = tidy(cell);
  const other = mark === '.' ? ',' : '.';
  const digits = grouped && GROUPED[mark].test(text) ? text.replaceAll(other, '') : text;
  const plain = digits.replace(mark, '.');
  return !digits.includes(other) && PLAIN.test(plain) ? Number(plain) : Number.NaN;
}
