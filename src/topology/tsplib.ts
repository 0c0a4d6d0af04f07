import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { linesOf } from './rows.ts';
import { type Cell, requireFewNodes, type Table } from './table.ts';

export const isTsplib = (start: string): boolean => /^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)\b/m.test(start);

/** TSPLIB's GEO writes degrees and minutes as DDD.MM. */
function fromMinutes(cell: string): Cell {
  const value = Number(cell);
  return cell === '' || Number.isNaN(value) ? cell : Math.trunc(value) + ((value - Math.trunc(value)) * 5) / 3;
}

export function readTsplib(text: string): Table {
  const settings = new Map<string, string>();
  const rows: { number: number; cells: string[] }[] = [];
  let section = '';
  for (const { number, text: line, comment } of linesOf(text)) {
    if (comment) continue;
    const [, keyword, value] = /^\s*([A-Z_]{3,})\s*(?::(.*)|$)/.exec(line) ?? [];
    if (keyword) {
      section = keyword;
      settings.set(keyword, value?.trim() ?? '');
    } else if (section === 'NODE_COORD_SECTION') {
      const cells = line.trim().split(/\s+/, 5);
      if (cells.length < 3 || cells.length > 4)
        throw new InputError(`line ${number}: found ${excerpt(line)}; expected id x y`);
      requireFewNodes(rows.push({ number, cells }));
    }
  }
  if (rows.length === 0)
    throw new InputError('is TSPLIB with no NODE_COORD_SECTION, so it gives distances and no positions');
  const stated = Number(settings.get('DIMENSION') ?? rows.length);
  if (stated !== rows.length)
    throw new InputError(`DIMENSION is ${excerpt(settings.get('DIMENSION') ?? '')}, but it has ${rows.length} nodes`);
  const type = settings.get('EDGE_WEIGHT_TYPE') ?? 'EUC_2D';
  const names = type.startsWith('GEO') ? ['id', 'latitude', 'longitude'] : ['id', 'x', 'y', 'z'];
  const cellOf = (cell = '', i = 0): Cell => (type === 'GEO' && i > 0 ? fromMinutes(cell) : cell);
  return {
    columns: names.map((name, i) => ({ name, cells: rows.map(({ cells }) => cellOf(cells[i], i)) })),
    place: (row) => `line ${rows[row].number}`,
    system: 'flat',
    notes: /^(EUC|CEIL|GEO)/.test(type)
      ? []
      : [`its distance ${excerpt(type)} is left out: nodes reach in a straight line`],
  };
}
