import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { required } from '../runtime/package.ts';
import { requireFewNodes } from './table.ts';

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: Element;
  text: string;
}

/** Visits each element as it closes, and keeps none. Declared entities are never expanded, and nothing is fetched. */
export function walkXml(text: string, visit: (element: Element) => void): void {
  const parser = new (required<typeof import('saxes')>('saxes').SaxesParser)();
  const open: Element[] = [];
  const addText = (more: string): void => {
    if (open.length > 0) open[open.length - 1].text += more;
  };
  parser.on('error', ({ message }) => {
    const fault = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    const advice = fault.includes('entity') ? '; entities are never expanded, so write the text out' : '';
    throw new InputError(`line ${parser.line}: not valid XML: ${fault}${advice}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const { line } = parser;
    open.push({ name: name.slice(name.indexOf(':') + 1), attributes, line, parent: open.at(-1), text: '' });
    requireWithin('nesting', open.length, `levels of nesting (line ${line})`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => visit(open.pop() as Element));
  // The text is decoded already, and a blank line before the declaration does no harm.
  parser.write(text.replace(/<\?xml\s[^<>]*>/, (declaration) => declaration.replace(/./g, ''))).close();
}

/** Counts start tags without parsing, so that too many nodes are refused at once. */
export function requireFewTags(text: string, tag: string): void {
  let count = 0;
  for (const _ of text.matchAll(new RegExp(`<${tag}[\\s/>]`, 'g'))) requireFewNodes(++count);
}
