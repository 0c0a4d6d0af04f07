import { createHash, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../input/error.ts';
import { inputAt } from './inputs.ts';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than allowed',
  EBADF: 'it is not open for writing',
  ENOENT: 'its folder cannot be made',
  ENOTDIR: 'a file is in the way',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
};

export function digest(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

export function cannotWrite(path: string, { code = '', message }: NodeJS.ErrnoException): string {
  return `cannot write ${path}: ${CAUSES[code] ?? message}`;
}

export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    throw failure.syscall === undefined ? error : new InputError(cannotWrite(path, failure));
  }
}

/** Removes a file or folder of ours that is of no more use. If that fails too, the first failure is the one to tell. */
export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true });
  } catch {
    // It is gone already, or stays.
  }
}

/** One level at a time: Node's recursive mkdir never returns where a folder refuses new entries, as /proc does. */
export function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  // A drive that is missing has no folder above it.
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}

/** Writes every file beside its place, and only then calls `commit`, so that a full disk spoils nothing. */
export function staged(files: ReadonlyMap<string, string>, commit: (drafts: Map<string, string>) => void): void {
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
    for (const draft of drafts.values()) discard(draft);
  }
}

/** A draft that is in place leaves the map, so that nothing tries to discard it. */
export function putInPlace(drafts: Map<string, string>): void {
  for (const [path, draft] of drafts) {
    writing(path, () => renameSync(draft, path));
    drafts.delete(path);
  }
}

const promised = new Set<string>();

/** Fails now, before the work starts, if this file could not be written after it, or is an input or another output. */
export function requireWritable(path: string): void {
  staged(new Map([[path, 'trial']]), () => {});
  const input = inputAt(path);
  if (input !== undefined) throw new InputError(`cannot write ${path}: it is the input ${input}; choose another name`);
  const place = join(realpathSync(dirname(path)), basename(path));
  if (promised.has(place)) throw new InputError(`cannot write ${path} twice; give each output its own name`);
  promised.add(place);
}

export function writeFile(path: string, content: string): void {
  staged(new Map([[path, content]]), putInPlace);
}

/** Never replaces what is there, not even a link that leads nowhere. */
export function createFile(path: string, content: string): void {
  staged(new Map([[path, content]]), (drafts) => {
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw new InputError(`${path} is there already, and is left as it is; choose another name`);
    putInPlace(drafts);
  });
}
