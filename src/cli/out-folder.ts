// The folder that --out names.
import { join } from 'node:path';
import { type Document, documentFiles, documentText } from '../document/blocks.ts';
import { claimFolder, type Files, keepAside, keptCopies, ownFiles, writeFolder } from '../files/folder.ts';
import { requireWritable, writing } from '../files/write.ts';
import type { Results } from '../formats/results.ts';
import { SHARD_FILE } from '../formats/shard.ts';
import { pathWord, type Whereabouts, withinReport } from '../formats/shell.ts';
import { sum } from '../model/measures.ts';
import { count } from '../text/words.ts';
import { answer, note, remark, whereabouts } from './output.ts';

export interface ReportOptions {
  readonly out: string;
  readonly json?: boolean;
}

/** Takes the folder for this run. `names` are files that it is sure to write, and that might be among its inputs. */
export function requireWritableFolder(out: string, ...names: string[]): void {
  for (const name of ['index.html', ...names]) requireWritable(join(out, name));
  claimFolder(out);
}

/** The file by which each command's report is known. */
const REPORTS = { check: 'results.json', compare: 'compare.json', attack: 'attack.json', sweep: 'sweep.json' };

const commandOf = (files: Files): string | undefined =>
  Object.entries(REPORTS).find(([, name]) => files.has(name))?.[0];

/** Whether a `check` has what the next lacks: a claim, a deep run's hour of work, or another shard. */
function isWider(earlier: Files, later: Files): boolean {
  const [was, is] = [earlier, later].map((files) => JSON.parse(files.get(REPORTS.check) as string) as Results);
  const [wasShard, isShard] = [earlier, later].map((files) => JSON.parse(files.get(SHARD_FILE) ?? '{}').index);
  const lacks = ({ id }: { id: string }): boolean => !is.claims.some((claim) => claim.id === id);
  return (
    was.claims.some(lacks) || (was.effort === 'deep' && is.effort !== 'deep') || (wasShard && wasShard !== isShard)
  );
}

function noteCopies(out: string): void {
  const copies = keptCopies(out, Object.keys(REPORTS));
  if (copies.length === 0) return;
  const bytes = sum(copies, (copy) => copy.bytes);
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  const remove = [process.platform === 'win32' ? 'rmdir /s /q' : 'rm -r', ...copies.map(({ path }) => pathWord(path))];
  note(
    `there is ${size} in ${count(copies.length, 'earlier report')}. To remove ${copies.length > 1 ? 'them' : 'it'}: ${remove.join(' ')}`,
  );
}

export function saveFolder(out: string, files: Files): void {
  const earlier = ownFiles(out);
  const command = commandOf(earlier);
  writing(out, () => {
    if (command && (command !== commandOf(files) || (command === 'check' && isWider(earlier, files))))
      remark(`the earlier report of \`${command}\` is kept in ${keepAside(out, earlier, command)}`);
    for (const path of writeFolder(out, files, earlier))
      remark(`a file that jadecheck did not write was in the way; it is now ${path}`);
  });
  noteCopies(out);
}

/** Saves the files with a page and a summary, and prints the answer. Commands differ with where they will be run. */
export function saveAndAnswer(
  options: ReportOptions,
  json: object,
  files: Iterable<readonly [name: string, content: string]>,
  describe: (here: Whereabouts) => Document,
): void {
  const here = whereabouts(options.out);
  saveFolder(options.out, new Map([...files, ...documentFiles(describe(withinReport(here)))]));
  answer(options, json, `${documentText(describe(here))}\nReport in ${options.out}`);
}
