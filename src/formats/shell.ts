// Commands that we print for the user to run.

import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { BUILT_IN } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';

/** A word that the platform's shell reads back as it is: a POSIX one, or cmd.exe. */
export function quote(word: string, platform: string = process.platform): string {
  if (platform === 'win32') {
    if (/^[\w./\\:+-]+$/.test(word)) return word;
    // A variable is expanded even within quotes, and backslashes before a quote are halved.
    const quoted = (part: string): string => `"${part.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
    return word.split('%').map(quoted).join('^%');
  }
  return /^[\w./:+,@=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A path that cannot be taken for an option. */
export function pathWord(path: string): string {
  return quote(path.startsWith('-') ? `./${path}` : path);
}

/** From where a command will be run, and how jadecheck is started there. */
export interface Whereabouts {
  readonly program: string;
  /** The report's folder, as seen from there. */
  readonly out: string;
  /** A file that the user named, as seen from there. */
  find(file: string): string;
}

export const whereStarted = (program: string, out = '.'): Whereabouts => ({ program, out, find: (file) => file });

/** For the commands in a report, which are run from its own folder. `npm start` would leave that, and npx does not. */
export function withinReport({ program, out }: Whereabouts): Whereabouts {
  return {
    program: program === 'jadecheck' ? program : 'npx jadecheck',
    out: '.',
    find: (file) => (isAbsolute(file) || BUILT_IN.has(file) ? file : relative(realpathSync(out), file)),
  };
}

/** Runs a saved file again. That names a built-in protocol and any parameters itself, but never a file. */
export function rerun(
  verb: string,
  path: string,
  { file }: Pick<ProtocolIdentity, 'file'>,
  { program, out, find }: Whereabouts,
): string {
  const saved = out === '.' ? path : join(out, path);
  return `${program} ${verb} ${pathWord(saved)}${file === undefined ? '' : ` --protocol ${pathWord(find(file))}`}`;
}
