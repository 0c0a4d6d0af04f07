// A report's folder: one run has it at a time, and replaces only what an earlier one wrote.
import fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, normalize, resolve, sep } from 'node:path';
import { InputError } from '../input/error.ts';
import { inputAt } from './inputs.ts';
import { stringify } from './stringify.ts';
import { digest, discard, makeFolder, putInPlace, staged, writing } from './write.ts';

/** Contents by path within a folder. */
export type Files = ReadonlyMap<string, string>;

/** Lists what we wrote into a folder, by digest, so that a later run knows what it may remove or replace. */
const MANIFEST = '.jadecheck-files.json';

const LOCK = /^\.jadecheck-lock-(\w+)-(\d+)$/;
/** No run takes this long. It is all that tells us of one on another machine. */
const LONGEST_RUN_MS = 86_400_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Each run leaves its mark and then looks for others, so of two that start together at least one sees the other. */
export function claimFolder(folder: string): void {
  const machine = digest(hostname());
  const own = join(folder, `.jadecheck-lock-${machine}-${process.pid}`);
  function isRival(name: string): boolean {
    const [, host, pid] = LOCK.exec(name) ?? [];
    const path = join(folder, name);
    if (!host || path === own) return false;
    const age = Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (age < LONGEST_RUN_MS && (host !== machine || isRunning(Number(pid)))) return true;
    fs.rmSync(path, { force: true });
    return false;
  }
  process.on('exit', () => discard(own));
  for (let tries = 4; ; tries--) {
    const rival = writing(folder, () => {
      fs.writeFileSync(own, '');
      return fs.readdirSync(folder).find(isRival);
    });
    if (!rival) return;
    discard(own);
    if (tries === 0)
      throw new InputError(
        `another run is writing to ${folder}; wait for it, or choose another --out. If there is none, remove ${join(folder, rival)}`,
      );
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100 * Math.random());
  }
}

/** The earlier report: those of its files that are as we wrote them, and really in the folder. A link may lead anywhere. */
export function ownFiles(folder: string): Files {
  try {
    const within = join(fs.realpathSync(folder), sep);
    const isPlain = (path: string): boolean =>
      !!fs.lstatSync(path, { throwIfNoEntry: false })?.isFile() && fs.realpathSync(path).startsWith(within);
    const listed = Object.entries(JSON.parse(fs.readFileSync(join(folder, MANIFEST), 'utf8')));
    const present = listed.filter(([name]) => !name.split(/[\\/]/).includes('..') && isPlain(join(folder, name)));
    const contents = present.map(([name, sum]) => ({
      name,
      sum,
      content: fs.readFileSync(join(folder, name), 'utf8'),
    }));
    return new Map(contents.flatMap(({ name, sum, content }) => (digest(content) === sum ? [[name, content]] : [])));
  } catch {
    // With no list to go by, nothing counts as ours, and so nothing is removed.
    return new Map();
  }
}

/** Beside the folder, where the relative paths in a report stay right; but within it if the place beside is not ours to use. */
function stemOfCopies(folder: string): string {
  const isAbove = join(process.cwd(), sep).startsWith(join(resolve(folder), sep));
  try {
    fs.accessSync(dirname(resolve(folder)), fs.constants.W_OK);
    if (!isAbove) return join(dirname(normalize(folder)), basename(normalize(folder)));
  } catch {
    // Then within.
  }
  return join(folder, 'earlier');
}

/** The bytes in a copy that `keepAside` made. Undefined if it is none, or if someone has since put a file there. */
function sizeOfCopy(copy: string): number | undefined {
  try {
    const listed = Object.keys(JSON.parse(fs.readFileSync(join(copy, MANIFEST), 'utf8')));
    const ours = new Set([MANIFEST, ...listed].map((name) => normalize(name)));
    const files = (fs.readdirSync(copy, { recursive: true }) as string[])
      .map((name) => ({ name, stats: fs.lstatSync(join(copy, name)) }))
      .filter(({ stats }) => !stats.isDirectory());
    if (!fs.lstatSync(copy).isDirectory() || files.some(({ name }) => !ours.has(name))) return undefined;
    return files.reduce((bytes, { stats }) => bytes + stats.size, 0);
  } catch {
    return undefined;
  }
}

/** The copies of earlier reports that were kept aside from this folder under these labels. */
export function keptCopies(folder: string, labels: readonly string[]): { path: string; bytes: number }[] {
  const stem = stemOfCopies(folder);
  const isCopy = (name: string): boolean =>
    labels.some((label) => name.replace(/-\d+$/, '-') === `${basename(stem)}.${label}-`);
  try {
    const names = fs.readdirSync(dirname(stem)).filter(isCopy);
    return names.sort(new Intl.Collator('en', { numeric: true }).compare).flatMap((name) => {
      const path = join(dirname(stem), name);
      const bytes = sizeOfCopy(path);
      return bytes === undefined ? [] : { path, bytes };
    });
  } catch {
    // A place that cannot be listed is no reason to fail a run.
    return [];
  }
}

/** Copies the earlier report into a new folder, and names that. */
export function keepAside(folder: string, earlier: Files, label: string): string {
  const stem = `${stemOfCopies(folder)}.${label}`;
  let number = 1;
  while (fs.lstatSync(`${stem}-${number}`, { throwIfNoEntry: false })) number++;
  const aside = `${stem}-${number}`;
  // If another run has made it meanwhile, this fails, so all that is discarded below is ours.
  writing(aside, () => fs.mkdirSync(aside));
  try {
    for (const name of [...earlier.keys(), MANIFEST]) {
      writing(join(aside, name), () => {
        makeFolder(dirname(join(aside, name)));
        fs.copyFileSync(join(folder, name), join(aside, name));
      });
    }
  } catch (error) {
    discard(aside);
    throw error;
  }
  return aside;
}

/**
 * Replaces the earlier report in a folder. Any other file that is in the way moves to NAME.kept, as does one that this
 * run has read. Returns those new names.
 */
export function writeFolder(folder: string, files: Files, earlier: Files): string[] {
  const own = new Set(
    [...earlier.keys()].map((name) => join(folder, name)).filter((path) => inputAt(path) === undefined),
  );
  const manifest = stringify(Object.fromEntries([...files].map(([name, content]) => [name, digest(content)])));
  const placed = new Map([...files].map(([name, content]) => [join(folder, name), content]));
  const kept: string[] = [];
  staged(new Map([...placed, [join(folder, MANIFEST), manifest]]), (drafts) => {
    for (const [path, content] of placed) {
      if (own.has(path) || !fs.existsSync(path) || fs.readFileSync(path, 'utf8') === content) continue;
      let aside = `${path}.kept`;
      while (fs.existsSync(aside)) aside += '.kept';
      writing(path, () => fs.renameSync(path, aside));
      kept.push(aside);
    }
    putInPlace(drafts);
  });
  for (const path of own) if (!placed.has(path)) fs.rmSync(path, { force: true });
  return kept;
}
