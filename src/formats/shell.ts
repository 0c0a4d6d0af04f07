import type { ProtocolIdentity } from '../protocols/load.ts';

/** A word that a POSIX shell reads back as it is. */
export function quote(word: string): string {
  return /^[\w./:+,@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A path that cannot be taken for an option. */
export function pathWord(path: string): string {
  return quote(path.startsWith('-') ? `./${path}` : path);
}

/** `program` is how jadecheck is started. A saved file names a built-in protocol itself, but never a file. */
export function replayCommand(path: string, { file }: ProtocolIdentity, program = 'jadecheck'): string {
  return `${program} replay ${pathWord(path)}${file === undefined ? '' : ` --protocol ${pathWord(file)}`}`;
}
