import { readFileSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { noteInput } from '../files/inputs.ts';
import { digest } from '../files/write.ts';
import { versionAt } from '../runtime/package.ts';

/** It may match in a comment too, which does no harm. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** A digest of each file that this one imports, and so on. An installed package counts by its version and its first file. */
export function importedBy(file: string, jiti: Jiti): string[] {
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
