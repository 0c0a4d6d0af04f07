import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { cellsOf, holdsPoint, type Layout, type Line, layoutOf, linesOf } from './rows.ts';
import { fitOf, matters, noCoordinates, requireFewNodes, type Table } from './table.ts';
import { areWaypoints, isNumberedHeader, nameColumns, unnamedDoubt } from './unnamed.ts';

/** The layout is told from this many lines, comments apart. */
const SAMPLE = 100;
const BRACKETED = /[([] *[-+.\d][-+.\de]{0,30}[,; ] *[-+.\d][^()[\]]{0,70}[)\]]/;
const SUMMARY = /^[\s,;|"]*(grand )?(totals?|sum|mean|average):?"?[\s,;|]+"?[-\d]/i;

/** CSV, TSV and their kin. A line is a node, the header, a comment or a title; any other is an error. */
export function readDelimited(text: string, given?: readonly string[]): Table {
  const lines = boundedLines(text);
  const plain = lines.filter(({ comment }) => !comment);
  const sampled = (plain[SAMPLE] ?? plain.at(-1))?.number ?? 0;
  const layout = layoutOf(lines.filter(({ number }) => number <= sampled));
  const { header } = layout;
  const bracketed = header ? undefined : plain.slice(0, SAMPLE).find((line) => BRACKETED.test(line.text));
  const delimiter = bracketed ? ' ' : layout.delimiter;
  const split = (line: Line): string[] =>
    cellsOf(bracketed ? line.text.replace(/[()[\],;]/g, ' ') : line.text, delimiter);
  if (bracketed && !given)
    throw unnamedDoubt(
      `line ${bracketed.number}: cannot tell which columns are x and y in ${excerpt(bracketed.text)}`,
      split(bracketed),
    );

  const start = plain.findIndex((line) => (header ? line.number > header.line.number : holdsPoint(split(line))));
  if (start < 0) throw header || plain.length === 0 ? new InputError('holds no nodes') : unknownFormat(plain[0]);
  const titles = plain.slice(0, start).filter((line) => line !== header?.line && !/^"?sep=/i.test(line.text));
  // Files that were joined repeat their header.
  const rows = plain.slice(start).filter((line) => line.text !== header?.line.text);
  const first = rows.slice(0, SAMPLE).map(split);
  if (!header) requireNodes(rows[0], first);
  const headings = given ?? (header ? withRowNames(header.headings, rows, first) : first[0].map(() => 'id'));

  requireWithin('columns', headings.length, 'columns');
  const unread = titles.find((line) => !header && !given && split(line).length === headings.length);
  if (unread)
    throw new InputError(`line ${unread.number}: ${noCoordinates(split(unread)).message}, or start a title with #`);

  const kept = [...headings.keys()].filter((i) => i === 0 || matters(headings[i]));
  const cells = kept.map((): string[] => []);
  for (const line of rows) {
    const row = split(line);
    requireWidth(line, row.length, headings.length, { header, delimiter }, given);
    for (let i = 0; i < kept.length; i++) cells[i].push(row[kept[i]] ?? '');
  }
  const last = rows[rows.length - 1];
  if (last && SUMMARY.test(last.text)) {
    throw new InputError(
      `line ${last.number}: ${excerpt(last.text)} looks like a summary, not a node; remove or rename it`,
    );
  }
  const named = kept.map((index, i) => ({ name: headings[index], cells: cells[i] }));
  // Whatever it is called, a first column that is nothing else usually names the nodes.
  if (!given && !matters(headings[0]) && !headings.some((heading) => fitOf(heading, 'name') >= 0)) {
    if (new Set(cells[0]).size === rows.length) named[0].name = 'name';
  }
  const columns = header || given ? named : nameColumns(cells);
  const likeNode = (line: Line): boolean => split(line).length === headings.length && holdsPoint(split(line));
  return {
    columns,
    place: (row) => `line ${rows[row].number}`,
    headings: header || given ? headings : columns.map(({ name }) => name),
    isUnnamed: !header && !given,
    decimalCommas: delimiter === ';',
    notes: [
      ...(header || given
        ? []
        : [`there is no header; the columns are read as ${columns.map(({ name }) => name).join(', ')}`]),
      ...noteOn(titles, 'taken for a title'),
      ...noteOn(
        lines.filter((line) => line.comment && likeNode(line)),
        'taken for a comment, though it looks like a node',
      ),
      ...noteOn(
        rows.filter((line) => line.text.includes('\n')),
        'read as one node, as its quotes span lines',
      ),
    ],
  };
}

/** The rows of a file without a header. */
function requireNodes(line: Line, first: readonly (readonly string[])[]): void {
  if (areWaypoints(first))
    throw new InputError("is BonnMotion's list of waypoints, which is not read; convert it to ns-2 with `bm NSFile`");
  if (isNumberedHeader(first))
    throw new InputError(
      `line ${line.number}: ${excerpt(line.text)} may be a header of column numbers; name the columns x and y there, or if it is a node, give it decimal points`,
    );
}

/** R's `write.table` starts each row with its name, quoted or counted from 1, and gives that column no heading. */
function withRowNames(
  headings: readonly string[],
  rows: readonly Line[],
  first: readonly (readonly string[])[],
): readonly string[] {
  const isNamed = (cells: readonly string[], row: number): boolean =>
    cells.length === headings.length + 1 && (rows[row].text.startsWith('"') || cells[0] === String(row + 1));
  return first.length > 0 && first.every(isNamed) ? ['id', ...headings] : headings;
}

/** Comments are no nodes. Those just above the first row may be the header, and of the later ones a few serve for a note. */
function boundedLines(text: string): Line[] {
  const lines: Line[] = [];
  let [plain, comments] = [0, 0];
  for (const line of linesOf(text)) {
    // The header and titles get some room besides the nodes.
    if (!line.comment) requireFewNodes(++plain - 10 * SAMPLE);
    else if (plain === 0 && lines.length === 20 * SAMPLE) lines.splice(0, 10 * SAMPLE);
    else if (plain > 0 && ++comments > 100 * SAMPLE) continue;
    lines.push(line);
  }
  return lines;
}

/** Under a header, a row may leave off its last cells, unless blanks divide them: then any one may be missing. */
function requireWidth(
  line: Line,
  found: number,
  expected: number,
  { header, delimiter }: Layout,
  given?: readonly string[],
): void {
  if (found === expected || (found < expected && header && delimiter !== ' ')) return;
  const model = given ? '--columns' : header ? 'the header' : 'the first row';
  const surplus =
    delimiter === ',' ? 'quote a value with a comma in it, or use decimal points' : 'quote a name with a gap in it';
  const advice = given
    ? 'name each, with - for one to skip'
    : found > expected
      ? surplus
      : 'fill it in, or start the line with #';
  throw new InputError(
    `line ${line.number}: ${excerpt(line.text)} has ${found} ${found === 1 ? 'value' : 'values'} where ${model} has ${expected}; ${advice}`,
  );
}

function noteOn(lines: readonly Line[], fate: string): string[] {
  if (lines.length === 0) return [];
  const others = lines.length > 1 ? ` (and ${lines.length - 1} more)` : '';
  return [`line ${lines[0].number}${others}: ${excerpt(lines[0].text)} is ${fate}`];
}

function unknownFormat({ number, text }: Line): InputError {
  const known = 'rows with x and y, JSON, an ns-2 scenario, a Cooja simulation, GraphML or TSPLIB';
  return new InputError(`line ${number}: found ${excerpt(text)} and no node positions; expected ${known}`);
}
