import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const VERSION: string = require('#package').version;

/** A CommonJS package, on first use. To import one, Node would first scan all its text for exports. */
export const required = <Exports>(name: string): Exports => require(name);

/** A file that the build made. It is found from the package's root, so that tests of the source find it too. */
export const built = (path: string): string => join(dirname(require.resolve('#package')), 'dist', path);

/** Of the package that holds this file. Not every package lets its manifest be imported. */
export function versionAt(file: string): string | undefined {
  const manifest = join(dirname(file), 'package.json');
  const version = existsSync(manifest) ? require(manifest).version : undefined;
  return version ?? (dirname(file) === file ? undefined : versionAt(dirname(file)));
}

export const versionOf = (library: string): string | undefined => versionAt(require.resolve(library));
