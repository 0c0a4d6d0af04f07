import { Console } from 'node:console';
import { basename, resolve } from 'node:path';
import { readText } from '../files/text.ts';
import { digest } from '../files/write.ts';
import { InputError } from '../input-error.ts';
import { thrown } from './guard.ts';
import type { Subject } from './index.ts';
import { BUILT_IN } from './index.ts';
import { vet } from './vet.ts';

/** Which protocol a result speaks of. */
export interface ProtocolIdentity {
  readonly name: string;
  /** The path as the user gave it. */
  readonly file?: string;
  /** Of the file's contents, so that shards can tell whether they ran the same code. */
  readonly digest?: string;
}

export type LoadedProtocol = Subject & ProtocolIdentity;

const builtInNames = (): string => [...BUILT_IN.keys()].join(', ');

/** A protocol that the user named on the command line: built in, or a file, which is then run as code. */
export async function loadProtocol(nameOrFile: string): Promise<LoadedProtocol> {
  const rules = BUILT_IN.get(nameOrFile);
  if (rules) return { name: nameOrFile, rules };
  if (!/\.m?[jt]s$/.test(nameOrFile)) {
    throw new InputError(
      `no protocol is called ${JSON.stringify(nameOrFile)}; give ${builtInNames()}, or a .ts, .mts, .js or .mjs file`,
    );
  }
  const text = readText(nameOrFile);
  const exported = await defaultExport(nameOrFile);
  return { name: basename(nameOrFile), rules: vet(exported, nameOrFile), file: nameOrFile, digest: digest(text) };
}

async function defaultExport(file: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  // No cache: it would leave files behind, and could outlive an edit.
  const jiti = createJiti(import.meta.url, { fsCache: false, moduleCache: false, interopDefault: false });
  // Standard output is for the answer, which may be JSON, so what the file logs goes to standard error.
  globalThis.console = new Console(process.stderr);
  try {
    const loaded = await jiti.import<{ default?: unknown } | undefined>(resolve(file));
    return typeof loaded === 'function' ? loaded : loaded?.default;
  } catch (error) {
    throw new InputError(`${file}: cannot be loaded: ${thrown(error, file)}`);
  }
}

/** The protocol for a scenario or saved run: `--protocol` if given. Data names only built-in ones, and never code. */
export async function chooseProtocol(option: string | undefined, named: string): Promise<LoadedProtocol> {
  if (option !== undefined || BUILT_IN.has(named)) return loadProtocol(option ?? named);
  throw new InputError(
    `protocol.name: ${JSON.stringify(named)} is not built in (${builtInNames()}); give its file with --protocol`,
  );
}
