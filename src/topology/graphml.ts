import { excerpt } from '../files/text.ts';
import { InputError } from '../input-error.ts';
import { fieldsOf } from './records.ts';
import { type Cell, columnsOf, fit, LEFT_OUT, type Table } from './table.ts';
import { type Element, requireFewTags, walkXml } from './xml.ts';

/** GraphML whose nodes have their coordinates as data, the way NetworkX, igraph and Gephi write it. */
export function readGraphml(text: string): Table {
  requireFewTags(text, 'node');
  const keys = new Map<string | undefined, string>();
  const defaults: [string, string][] = [];
  const data = new Map<Element, [key: string, value: string][]>();
  const nodes: Element[] = [];
  const graphs: Element[] = [];
  const notes = new Set<string>();
  const nameOf = ({ attributes }: Element): string => attributes['attr.name'] ?? attributes.id ?? '';

  walkXml(text, (element) => {
    const { name, attributes, parent } = element;
    if (name === 'key') keys.set(attributes.id, nameOf(element));
    else if (name === 'node') nodes.push(element);
    else if (name === 'edge' || name === 'hyperedge') notes.add(LEFT_OUT.edges);
    else if (name === 'graph' && parent?.name === 'graphml') graphs.push(element);
    else if (name === 'default' && parent && ['node', 'all'].includes(parent.attributes.for ?? 'all')) {
      defaults.push([nameOf(parent), element.text.trim()]);
    } else if (name === 'data' && (parent?.name === 'node' || parent?.name === 'graph')) {
      if (!data.has(parent)) data.set(parent, []);
      data.get(parent)?.push([attributes.key ?? '', element.text.trim()]);
    }
  });
  if (graphs.length > 1) throw new InputError(`line ${graphs[1].line}: a second graph; keep one to a file`);

  const dataOf = (element: Element): [string, Cell][] =>
    (data.get(element) ?? []).map(([key, value]) => [keys.get(key) ?? key, value]);
  const records = nodes.map((node) => fieldsOf([['id', node.attributes.id], ...defaults, ...dataOf(node)]));
  return {
    columns: columnsOf(records),
    place: (row) => `line ${nodes[row].line}, node ${excerpt(nodes[row].attributes.id ?? '')}`,
    range: dataOf(graphs[0]).find(([name]) => fit(name, 'range') >= 0)?.[1],
    notes: [...notes],
  };
}
