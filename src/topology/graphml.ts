import { excerpt } from '../files/text.ts';
import { InputError } from '../input/error.ts';
import { fieldsOf, systemIn } from './records.ts';
import { AXES, type Cell, columnsOf, fitOf, LEFT_OUT, namePosition, type Table } from './table.ts';
import { type Element, requireFewTags, walkXml } from './xml.ts';

/** yEd gives a shape's top left corner, and a node is at its centre. */
function drawnAs({ name, text, attributes: { x, y, width = '0', height = '0' } }: Element): [string, Cell][] {
  if (name === 'NodeLabel') return [['label', text.trim()]];
  const centre = (corner: string | undefined, size: string): Cell => (corner ? Number(corner) + Number(size) / 2 : '');
  return [
    ['x', centre(x, width)],
    ['y', centre(y, height)],
  ];
}

/** GraphML whose nodes have their coordinates as data, the way NetworkX, igraph and Gephi write it, or as yEd's shapes. */
export function readGraphml(text: string): Table {
  requireFewTags(text, 'node');
  const keys = new Map<string | undefined, string>();
  const defaults = { node: [] as [string, string][], graph: [] as [string, string][] };
  const groups = new Set<Element | undefined>();
  const drawn = new Map<Element | undefined, [string, Cell][]>();
  const data = new Map<Element, [key: string, value: string][]>();
  const elements: Element[] = [];
  const graphs: Element[] = [];
  const notes = new Set<string>();
  const nameOf = ({ attributes }: Element): string => attributes['attr.name'] ?? attributes.id ?? '';

  walkXml(text, (element) => {
    const { name, attributes, parent } = element;
    if (name === 'key') keys.set(attributes.id, nameOf(element));
    else if (name === 'node') elements.push(element);
    else if (name === 'edge' || name === 'hyperedge') notes.add(LEFT_OUT.edges);
    else if (name === 'graph' && parent?.name === 'graphml') graphs.push(element);
    else if (name === 'graph') groups.add(parent);
    else if (name === 'Geometry' || name === 'NodeLabel') {
      const node = parent?.parent?.parent;
      drawn.set(node, [...drawnAs(element), ...(drawn.get(node) ?? []).slice(0, 3)]);
    } else if (name === 'default' && parent) {
      for (const owner of ['node', 'graph'] as const)
        if ([owner, 'all'].includes(parent.attributes.for ?? 'all'))
          defaults[owner].push([nameOf(parent), element.text.trim()]);
    } else if (name === 'data' && (parent?.name === 'node' || parent?.name === 'graph')) {
      if (!data.has(parent)) data.set(parent, []);
      data.get(parent)?.push([attributes.key ?? '', element.text.trim()]);
    }
  });
  if (graphs.length > 1) throw new InputError(`line ${graphs[1].line}: a second graph; keep one to a file`);

  const dataOf = (element: Element): [string, Cell][] =>
    (data.get(element) ?? []).map(([key, value]) => [keys.get(key) ?? key, value]);
  const nodes = elements.filter((node) => !groups.has(node));
  if (nodes.length < elements.length) notes.add('a node that holds a graph is a group, and only its members are nodes');
  const usual = [...fieldsOf(defaults.node)];
  const records = nodes.map((node) => {
    const own = fieldsOf([['id', node.attributes.id], ...dataOf(node)]);
    // A position that is given beats a default or a drawing, under whatever names.
    const isPlaced = namePosition([...own.keys()].filter((name) => own.get(name) !== ''));
    const others = [...usual, ...(drawn.get(node) ?? [])];
    return new Map([
      ...others.filter(([name]) => !isPlaced || !AXES.flat().some((axis) => fitOf(name, axis) >= 0)),
      ...own,
    ]);
  });
  const settings = [...dataOf(graphs[0]), ...defaults.graph];
  return {
    columns: columnsOf(records),
    place: (row) => `line ${nodes[row].line}, node ${excerpt(nodes[row].attributes.id ?? '')}`,
    range: settings.find(([name]) => fitOf(name, 'range') >= 0)?.[1],
    system: systemIn(settings),
    notes: [...notes],
  };
}
