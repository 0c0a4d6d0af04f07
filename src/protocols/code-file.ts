// Running a file of the user's, and knowing it again.
import { readFileSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { noteInput } from '../files/inputs.ts';
import { readText } from '../files/text.ts';
import { digest } from '../files/write.ts';
import { InputError } from '../input/error.ts';
import { versionAt } from '../runtime/package.ts';
import { divertStdout } from '../runtime/stdout.ts';
import { thrown } from './guard.ts';
import { jitiFor, withoutTypes } from './translate.ts';
import { enter, leave, siteOf } from './watchdog.ts';
import { resolveWorkspaceSources } from './workspace.ts';

async function exportsOf(file: string): Promise<{ loaded: object; imported: string[] }> {
  divertStdout();
  resolveWorkspaceSources();
  try {
    const plain = withoutTypes(resolve(file));
    enter(siteOf(`${file}: its top level`));
    if (plain) return { loaded: await import(plain), imported: [] };
    const jiti = jitiFor(resolve(file));
    return { loaded: Object(await jiti.import(resolve(file))), imported: importedBy(file, jiti) };
  } catch (error) {
    const isAlias = /Cannot find (module|package) '[^./]/.test(String(error));
    const advice = isAlias ? '. If that is an alias, it must be under `paths` in the nearest tsconfig.json' : '';
    throw new InputError(`${file}: cannot be loaded: ${thrown(error, file)}${advice}`);
  } finally {
    leave();
  }
}

export const CODE_FILES = 'a .ts, .mts, .cts, .js, .mjs or .cjs file';

export const isCode = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);

/** Runs a file of the user's. `factory` is its default export, whatever that is. */
export async function codeOf(file: string): Promise<{ factory: unknown; exports: object; digest: string }> {
  const own = digest(readText(file));
  const { loaded, imported } = await exportsOf(file);
  // CommonJS may export the factory itself, and may come wrapped as a default export.
  let exports: object & { default?: unknown } = loaded;
  if (typeof Object(exports.default).default === 'function') exports = exports.default as object;
  const factory = typeof exports === 'function' ? exports : exports.default;
  return { factory, exports, digest: imported.reduce((all, next) => digest(all + next), own) };
}

/** It may match in a comment too, which does no harm. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** A digest of each file that this one imports, and so on. An installed package counts by its version and its first file. */
function importedBy(file: string, jiti: Jiti): string[] {
  const found = new Set([resolve(file)]);
  const digests: string[] = [];
  for (const path of found) {
    const text = readFileSync(path, 'utf8');
    const isInstalled = path.includes(`${sep}node_modules${sep}`) && digests.length > 0;
    noteInput(path);
    digests.push(digest(isInstalled ? `${versionAt(path)} ${text}` : text.replaceAll('\r\n', '\n')));
    for (const [, specifier] of isInstalled ? [] : text.matchAll(SPECIFIER)) {
      const url =
        specifier === 'jadecheck'
          ? undefined
          : jiti.esmResolve(specifier, { parentURL: pathToFileURL(path), try: true });
      if (url?.startsWith('file:') && statSync(new URL(url), { throwIfNoEntry: false })?.isFile())
        found.add(fileURLToPath(url));
    }
  }
  return digests.slice(1);
}
