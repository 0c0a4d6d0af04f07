import { excerpt, inFile, readDecoded } from '../files/text.ts';
import { InputError } from '../input-error.ts';
import { readCooja } from './cooja.ts';
import { readDelimited } from './delimited.ts';
import { type Deployment, deploymentOf } from './deployment.ts';
import { readGraphml } from './graphml.ts';
import { readJsonNodes } from './json.ts';
import { isNs2, readNs2 } from './ns2.ts';
import { requireFewNodes, type Table } from './table.ts';

/** The node positions in a file of any known format. `range` is needed unless the file gives one. */
export function readTopology(path: string, range?: number): Deployment {
  const { text, guessed } = readDecoded(path);
  return inFile(path, () => {
    const table = tableOf(text);
    requireFewNodes(table.columns[0]?.cells.length ?? 0);
    const deployment = deploymentOf(table, range);
    const notes = [...deployment.notes];
    const unsure = guessed && deployment.names?.find((name) => /\P{ASCII}/u.test(name));
    if (unsure) notes.push(`the encoding is a guess; if the name ${excerpt(unsure)} is wrong, save the file as UTF-8`);
    return { ...deployment, notes: notes.map((note) => `${path}: ${note}`) };
  });
}

/** The content tells the format. Extensions are often missing or wrong. */
function tableOf(text: string): Table {
  const start = text.trimStart().slice(0, 100_000);
  if (/^<[?!\w]/.test(start)) {
    const root = /<(?:[\w.-]+:)?([\w.-]+)/.exec(start.replace(/<!--.*?(-->|$)/gs, ''))?.[1] ?? '';
    if (root === 'graphml') return readGraphml(text);
    if (root === 'simconf') return readCooja(text);
    throw new InputError(`is XML with the root ${excerpt(root)}; expected GraphML or a Cooja simulation`);
  }
  // A title may be in brackets too, but then a word follows.
  const uncommented = start.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '').trimStart();
  if (/^(\{|\[(?![a-z]))/i.test(uncommented)) return readJsonNodes(text);
  return isNs2(text) ? readNs2(text) : readDelimited(text);
}
