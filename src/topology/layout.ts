import { sum } from '../model/measures.ts';
import { isNumeric } from './numbers.ts';
import { cellsOf, DELIMITERS, type Delimiter, type Line } from './rows.ts';
import { namePosition, withoutUnits } from './table.ts';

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
    if (!prose && namePosition(headings)) return { line, headings };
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
