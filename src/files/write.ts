import { createHash, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../input-error.ts';
import { stringify } from './stringify.ts';

/** Contents by path within a folder. */
export type Files = ReadonlyMap<string, string>;

/** Lists what we wrote into a folder, by digest, so that a later run knows what it may remove or replace. */
const MANIFEST = '.jadecheck-files.json';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'its folder cannot be made',
  ENOTDIR: 'a file is in the way',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
};

export function digest(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`cannot write ${path}: ${CAUSES[code] ?? message}`);
  }
}

/** One level at a time: Node's recursive mkdir never returns where a folder refuses new entries, as /proc does. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}

/** Writes every file beside its place, and only then calls `commit`, so that a full disk spoils nothing. */
function staged(files: Files, commit: (drafts: Map<string, string>) => void): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      writing(path, () => {
        const existing = statSync(path, { throwIfNoEntry: false });
        if (existing && !existing.isFile())
          throw new InputError(`cannot write ${path}: it is there already, and not as a file`);
        makeFolder(dirname(path));
        const draft = join(dirname(path), `.${randomUUID()}.tmp`);
        drafts.set(path, draft);
        writeFileSync(draft, content);
      });
    }
    commit(drafts);
  } finally {
    for (const draft of drafts.values()) if (existsSync(draft)) rmSync(draft);
  }
}

function publish(drafts: Map<string, string>): void {
  for (const [path, draft] of drafts) writing(path, () => renameSync(draft, path));
}

/** Fails now, before the work starts, if this file could not be written after it. */
export function requireWritable(path: string): void {
  staged(new Map([[path, 'trial']]), () => {});
}

export function writeFile(path: string, content: string): void {
  staged(new Map([[path, content]]), publish);
}

/** Never replaces what is there, not even a link that leads nowhere. */
export function createFile(path: string, content: string): void {
  staged(new Map([[path, content]]), (drafts) => {
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw new InputError(`${path} is there already, and is left as it is; choose another name`);
    publish(drafts);
  });
}

function ownFiles(folder: string): Set<string> {
  try {
    const listed = Object.entries(JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')));
    const paths = listed.map(([name, sum]) => ({ path: join(folder, name), sum }));
    const inside = paths.filter(({ path }) => !relative(folder, path).startsWith('..') && existsSync(path));
    return new Set(inside.filter(({ path, sum }) => digest(readFileSync(path)) === sum).map(({ path }) => path));
  } catch {
    // With no list to go by, nothing counts as ours, and so nothing is removed.
    return new Set();
  }
}

/**
 * Replaces the earlier report in a folder. Its files go only if they are as we wrote them; any other file that is in
 * the way moves to NAME.kept. Returns those new names.
 */
export function writeFolder(folder: string, files: Files): string[] {
  const own = ownFiles(folder);
  const manifest = stringify(Object.fromEntries([...files].map(([name, content]) => [name, digest(content)])));
  const placed = new Map([...files].map(([name, content]) => [join(folder, name), content]));
  const kept: string[] = [];
  staged(new Map([...placed, [join(folder, MANIFEST), manifest]]), (drafts) => {
    for (const [path, content] of placed) {
      if (own.has(path) || !existsSync(path) || readFileSync(path, 'utf8') === content) continue;
      let aside = `${path}.kept`;
      while (existsSync(aside)) aside += '.kept';
      writing(path, () => renameSync(path, aside));
      kept.push(aside);
    }
    publish(drafts);
  });
  for (const path of own) if (!placed.has(path)) rmSync(path, { force: true });
  return kept;
}
