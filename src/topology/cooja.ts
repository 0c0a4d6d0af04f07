import { type Cell, columnsOf, LEFT_OUT, type Table } from './table.ts';
import { type Element, requireFewTags, walkXml } from './xml.ts';

/** Motes are children of the simulation in the older layout, and of their type in the newer. Plug-ins mention them too. */
const HOMES = ['simulation', 'motetype'];

/** A Cooja simulation's motes, in the order of their ids, and the range of its radio medium. */
export function readCooja(text: string): Table {
  requireFewTags(text, 'mote');
  const motes: { line: number; fields: Map<string, Cell> }[] = [];
  const medium = new Map<string, string>();
  const notes: string[] = [];
  let fields = new Map<string, Cell>([['id', '']]);

  walkXml(text, (element) => {
    const { name, attributes, parent, line } = element;
    if (name === 'mote' && isMote(element)) {
      motes.push({ line, fields });
      fields = new Map([['id', '']]);
    } else if (parent?.name === 'interface_config' && isMote(parent.parent)) {
      if (name === 'pos') for (const axis of 'xyz') fields.set(axis, attributes[axis] ?? '');
      else if (['x', 'y', 'z', 'id'].includes(name)) fields.set(name, element.text.trim());
    } else if (parent?.name === 'radiomedium') medium.set(name, element.text.trim());
    else if (name === 'plugin' && /\bMobility\b/.test(element.text)) notes[0] = LEFT_OUT.movements;
  });

  const [range, interference] = [medium.get('transmitting_range'), medium.get('interference_range')];
  if (interference && Number(interference) !== Number(range)) {
    notes.push(`the interference range of ${Number(interference)} is left out: the model has one range`);
  }
  if (medium.has('edge')) notes.push(LEFT_OUT.edges);
  motes.sort((a, b) => Number(a.fields.get('id')) - Number(b.fields.get('id')));
  return {
    columns: columnsOf(motes.map((mote) => mote.fields)),
    place: (row) => `line ${motes[row].line}`,
    range,
    system: 'flat',
    notes,
  };
}

function isMote(element?: Element): boolean {
  return element?.name === 'mote' && HOMES.includes(element.parent?.name ?? '');
}
