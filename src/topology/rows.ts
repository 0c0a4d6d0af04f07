import { LIMITS, requireWithin } from '../input/limits.ts';

/** In the order in which they win a tie. A space stands for any run of blanks. */
export const DELIMITERS = ['\t', ';', '|', ',', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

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
