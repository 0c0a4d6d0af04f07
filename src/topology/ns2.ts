import { excerpt } from '../files/text.ts';
import { InputError } from '../input-error.ts';
import { requireWithin } from '../limits.ts';
import { LEFT_OUT, requireFewNodes, type Table } from './table.ts';

const POSITION = /^\$\w+?_?\(?(\d+)\)?\s+set\s+([XYZ])_\s+(\S+)$/i;

export function isNs2(text: string): boolean {
  return /^[ \t]*\$\S+[ \t]+set[ \t]+[XY]_/im.test(text);
}

/** The starting positions in an ns-2 scenario, in the order of the nodes' numbers. Tcl is never run. */
export function readNs2(text: string): Table {
  const nodes = new Map<number, Record<string, string>>();
  const notes = new Set<string>();
  let line = 0;
  for (const [whole] of text.matchAll(/^.*$/gm)) {
    requireWithin('lineLength', whole.length, `characters in a line (line ${++line})`);
    for (const command of whole
      .split('#', 1)[0]
      .split(';', 100)
      .map((part) => part.trim())) {
      const [, id, letter, value] = POSITION.exec(command) ?? [];
      if (id) {
        const [node, axis] = [nodes.get(Number(id)) ?? {}, letter.toUpperCase()];
        if (axis in node && Number(node[axis]) !== Number(value)) {
          throw new InputError(`line ${line}: node ${id} gets a second ${axis}_; keep one`);
        }
        node[axis] = value;
        requireFewNodes(nodes.set(Number(id), node).size);
      } else if (/\bsetdest\b|\sat\s.*\bset\s+[XYZ]_/i.test(command)) {
        notes.add(LEFT_OUT.movements);
        // A node that only ever moves would otherwise vanish without a word.
        const mover = /\$\w+\((\d+)\)\s+set/.exec(command)?.[1];
        if (mover && !nodes.has(Number(mover))) nodes.set(Number(mover), {});
      } else if (/\bset\s+[XYZ]_/i.test(command)) {
        const advice = 'expected a plain number, as in $node_(0) set X_ 1.5';
        throw new InputError(`line ${line}: cannot read ${excerpt(command)} without running it; ${advice}`);
      }
    }
  }
  const sorted = [...nodes].sort(([a], [b]) => a - b);
  const axes = ['X', 'Y', 'Z'].map((axis) => ({ name: `${axis}_`, cells: sorted.map(([, node]) => node[axis] ?? '') }));
  return {
    columns: [{ name: 'id', cells: sorted.map(([id]) => id) }, ...axes],
    place: (row) => `node ${sorted[row][0]}`,
    notes: [...notes],
  };
}
