// The files that this command has read. None may be written over, under whatever name.
import { statSync } from 'node:fs';

const inputs = new Map<string, string>();

function inodeOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

export function noteInput(path: string): void {
  const identity = inodeOf(path);
  if (identity) inputs.set(identity, path);
}

/** The name by which this file was read, if it was. */
export function inputAt(path: string): string | undefined {
  return inputs.get(inodeOf(path) ?? '');
}
