import { LIMITS, requireWithin } from '../input/limits.ts';
import { sum } from '../model/measures.ts';
import { isNumeric } from './numbers.ts';
import { mayNamePosition, namePosition, withoutUnits } from './table.ts';

/** In the order in which they win a tie. A space stands for any run of blanks. */
const DELIMITERS = ['\t', ';', '|', ',', ' '] as const;
type Delimiter = (typeof DELIMITERS)[number];

export interface Line {
  readonly number: number;
  /** Without the mark that makes it a comment. */
  readonly text: string;
  readonly comment: boolean;
}

const EMPTY = /^[\s,;|"]*$/;
const COMMENT = /^\s*(?:#+|%+|\/\/)/;
const CLOSING_COMMENT = /(?<=\d)\s+#(?: [^"\t;|,#]*)?$/;
const OPEN_QUOTE = /(?:^|[\t;|, ])"[^"]*$/;
/** A quote that is not closed this soon is a stray one. */
const LONGEST_CELL = 10_000;

/** The lines that hold something. One that ends inside a quoted cell takes in the lines up to the closing quote. */
export function* linesOf(text: string): Generator<Line> {
  const endOfLine = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
  for (let start = 0, number = 1; start < text.length; number++) {
    let end = endOfLine(start);
    requireWithin('lineLength', end - start, `characters in a line (line ${number})`);
    let line = text.slice(start, end);
    const first = number;
    const mark = COMMENT.exec(line)?.[0] ?? '';
    while (!mark && line.length < LONGEST_CELL && endsInQuotes(line)) {
      const rest = /^(?:[^"]|"")*"(?=[\s;|,]|$)/.exec(text.slice(end, end + LONGEST_CELL))?.[0];
      if (!rest) break;
      number += rest.split('\n').length - 1;
      end = endOfLine(end + rest.length);
      line = text.slice(start, end);
    }
    if (!EMPTY.test(line)) yield { number: first, text: line.slice(mark.length), comment: mark !== '' };
    start = end + 1;
  }
}

function endsInQuotes(line: string): boolean {
  return line.includes('"') && line.split('"').length % 2 === 0 && OPEN_QUOTE.test(line.replaceAll('""', ''));
}

const QUOTED = `"([^"]*(?:""[^"]*)*)"|'([^']*)'`;
const CELL = Object.fromEntries(
  DELIMITERS.map((mark) => [
    mark,
    mark === ' '
      ? new RegExp(`(?:${QUOTED}|(\\S+))(?:\\s+|$)`, 'gy')
      : new RegExp(`(?: *(?:${QUOTED}) *|([^${mark}]*))(?:[${mark}]|$)`, 'gy'),
  ]),
);

/**
 * A line's cells, trimmed and unquoted, without a closing comment or empty cells at the end.
 * CSV libraries split neither on runs of blanks nor a header and its rows differently.
 */
export function cellsOf(line: string, delimiter: Delimiter): string[] {
  const bare = line.includes('#') ? line.replace(CLOSING_COMMENT, '') : line;
  const text = delimiter === ' ' ? bare.trim() : bare;
  const cells = /["']/.test(text)
    ? Array.from(text.matchAll(CELL[delimiter]), (cell) =>
        (cell[1]?.replaceAll('""', '"') ?? cell[2] ?? cell[3]).trim(),
      )
    : text.split(delimiter === ' ' ? /\s+/ : delimiter).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  // Enough for the limit to be seen to be passed, without the cost of looking at them all.
  if (cells.length > LIMITS.columns) cells.length = LIMITS.columns + 1;
  return cells;
}

interface Header {
  readonly line: Line;
  readonly headings: readonly string[];
}

/** How a file of delimited text is laid out. The header need not be split as the rows are. */
export interface Layout {
  readonly header?: Header;
  readonly delimiter: Delimiter;
}

export function holdsPoint(cells: readonly string[]): boolean {
  return cells.filter(isNumeric).length >= 2;
}

/** Tells the layout from a file's first lines. */
export function layoutOf(lines: readonly Line[]): Layout {
  const plain = lines.filter(({ comment }) => !comment);
  const isRow = ({ text }: Line): boolean => DELIMITERS.some((delimiter) => holdsPoint(cellsOf(text, delimiter)));
  // A title may speak of x and y too, so the header is the last such line before the rows.
  let header: Header | undefined;
  for (const line of plain) {
    const found = headerIn(line);
    if (header && !found && isRow(line)) break;
    header = found ?? header;
  }
  const rows = plain.filter(({ number }) => number > (header?.line.number ?? 0));
  const delimiter = bestDelimiter(rows, header);
  const first = rows.find(isRow);
  if (header || !first) return { header, delimiter };
  // NumPy and gnuplot write the header as a comment.
  const width = cellsOf(first.text, delimiter).length;
  const above = lines
    .filter(({ number }) => number < first.number)
    .slice(-10)
    .map(headerIn);
  return { header: above.findLast((found) => found?.headings.length === width), delimiter };
}

function headerIn(line: Line): Header | undefined {
  for (const delimiter of DELIMITERS) {
    const headings = cellsOf(delimiter === ' ' ? withoutUnits(line.text) : line.text, delimiter);
    const prose = delimiter === ' ' && headings.some((word) => /^(and|of|in|the)$/i.test(word));
    const namesAxes = holdsPoint(headings) ? namePosition : mayNamePosition;
    if (!prose && namesAxes(headings)) return { line, headings };
  }
  return undefined;
}

/** Most of all the rows should hold points. Then they should fit the header, or leave no two numbers in one cell. */
function bestDelimiter(rows: readonly Line[], header?: Header): Delimiter {
  const scores = DELIMITERS.map((delimiter) =>
    sum(rows, ({ text }) => {
      const cells = cellsOf(text, delimiter);
      const neat = header ? cells.length === header.headings.length : !cells.some((cell) => /\d[\s;|]+-?\d/.test(cell));
      return (holdsPoint(cells) ? 2 : 0) + (neat && cells.length > 1 ? 1 : 0);
    }),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
