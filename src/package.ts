import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const VERSION: string = require('#package').version;

/** A file that the build made. It is found from the package's root, so that tests of the source find it too. */
export const built = (path: string): string => join(dirname(require.resolve('#package')), 'dist', path);
