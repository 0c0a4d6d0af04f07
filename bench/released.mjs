// A release, built from git, as the yardstick for runs that must be the same and faster.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch, timed } from './measure.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const [FIRST, SECOND] = ['c6a3624', '9e31f69'];

/** Its command. The first call builds it. */
export function released(commit = FIRST) {
  const home = join(scratch, commit);
  if (!existsSync(home)) {
    mkdirSync(home);
    timed('git', ['-C', ROOT, 'archive', '--output', `${home}.tar`, commit]);
    timed('tar', ['-xf', `${home}.tar`, '-C', home]);
    timed('npm', ['ci', '--prefix', home]);
  }
  return join(home, 'dist', 'bin', 'jadecheck.js');
}
