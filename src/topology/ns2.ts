import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { LEFT_OUT, requireFewNodes, type Table } from './table.ts';

const POSITION = /^\$(\w+(?:\(\d+\))?)\s+set\s+([XYZ])_\s+(\S+)$/i;
/** An antenna has a position too, relative to its node. */
const OF_A_CLASS = /^[A-Z][\w/]*\s+set\s/;
const NEW_ANTENNA = /^set\s+(\S+)\s+\[new\s+Antenna/;

/** `node_(7)` and `n7` are each the seventh of their family. */
function partsOf(variable: string): { family: string; id: number } {
  const digits = /(?<!\d)\d+(?=\)?$)/.exec(variable);
  return { family: variable.slice(0, digits?.index), id: Number(digits?.[0] ?? 0) };
}

export function isNs2(text: string): boolean {
  return /^[ \t]*\$\S+[ \t]+set[ \t]+[XY]_/im.test(text);
}

/** The starting positions in an ns-2 scenario, by variable and then by number. Tcl is never run. */
export function readNs2(text: string): Table {
  const nodes = new Map<string, Record<string, string>>();
  const antennas = new Set<string | undefined>();
  const notes = new Set<string>();
  let line = 0;
  for (const [whole] of text.matchAll(/^.*$/gm)) {
    requireWithin('lineLength', whole.length, `characters in a line (line ${++line})`);
    for (const command of whole
      .split('#', 1)[0]
      .split(';', 100)
      .map((part) => part.trim())) {
      const [, id, letter, value] = POSITION.exec(command) ?? [];
      if (NEW_ANTENNA.test(command)) antennas.add(NEW_ANTENNA.exec(command)?.[1]);
      if (OF_A_CLASS.test(command) || antennas.has(id ?? '')) continue;
      if (id) {
        const [node, axis] = [nodes.get(id) ?? {}, letter.toUpperCase()];
        if (axis in node && Number(node[axis]) !== Number(value)) {
          throw new InputError(`line ${line}: node ${partsOf(id).id} gets a second ${axis}_; keep one`);
        }
        node[axis] = value;
        requireFewNodes(nodes.set(id, node).size);
      } else if (/\bsetdest\b|\sat\s.*\bset\s+[XYZ]_/i.test(command)) {
        notes.add(LEFT_OUT.movements);
        // A node that only ever moves would otherwise vanish without a word.
        const mover = /\$(\w+\(\d+\))\s+set/.exec(command)?.[1];
        if (mover && !nodes.has(mover)) nodes.set(mover, {});
      } else if (/\bset\s+[XYZ]_/i.test(command)) {
        const advice = 'expected a plain number, as in $node_(0) set X_ 1.5';
        throw new InputError(`line ${line}: cannot read ${excerpt(command)} without running it; ${advice}`);
      }
    }
  }
  const all = [...nodes].map(([variable, node]) => ({ variable, node, ...partsOf(variable) }));
  const families = new Map([...new Set(all.map(({ family }) => family))].map((family, i) => [family, i]));
  const sorted = all.sort((a, b) => Number(families.get(a.family)) - Number(families.get(b.family)) || a.id - b.id);
  const names = sorted.map(({ variable, id }) => (families.size === 1 ? id : variable));
  const axes = ['X', 'Y', 'Z'].map((axis) => ({ name: `${axis}_`, cells: sorted.map(({ node }) => node[axis] ?? '') }));
  return {
    columns: [{ name: 'id', cells: names }, ...axes],
    place: (row) => `node ${names[row]}`,
    system: 'flat',
    notes: [...notes],
  };
}
