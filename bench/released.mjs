// The first release, built from git, as the yardstick for runs that must be the same and faster.
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch, timed } from './measure.mjs';

const COMMIT = 'c6a3624';
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const HOME = join(scratch, 'released');
const BIN = join('dist', 'bin', 'jadecheck.js');

/** Its command. The first call builds it. */
export function released() {
  if (!existsSync(HOME)) {
    mkdirSync(HOME);
    timed('git', ['-C', ROOT, 'archive', '--output', join(scratch, 'released.tar'), COMMIT]);
    timed('tar', ['-xf', 'released.tar', '-C', HOME]);
    timed('npm', ['ci', '--prefix', HOME]);
  }
  return join(HOME, BIN);
}

/** Its command with today's networks, jammers and engine: the same claims and runs, whatever has been added since. */
export function releasedOnOurEngine() {
  released();
  const folder = join(scratch, 'hybrid');
  for (const name of ['dist', 'package.json']) cpSync(join(HOME, name), join(folder, name), { recursive: true });
  symlinkSync(join(HOME, 'node_modules'), join(folder, 'node_modules'));
  const ours = (module) => `export * from ${JSON.stringify(new URL(`../dist/src/${module}.js`, import.meta.url))};`;
  writeFileSync(join(folder, 'dist/src/engines/scenario.js'), ours('engines/scenario') + ours('engines/history'));
  for (const module of ['engines/fast/index', 'engines/reference', 'model/measures'])
    writeFileSync(join(folder, `dist/src/${module}.js`), ours(module));
  return join(folder, BIN);
}
