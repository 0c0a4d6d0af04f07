// The first release, built from git, as the yardstick for runs that must be the same and faster.
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch, timed } from './measure.mjs';

const COMMIT = 'c6a3624';
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const HOME = join(ROOT, 'node_modules', '.cache', `jadecheck-${COMMIT}`);
const BIN = join('dist', 'bin', 'jadecheck.js');

/** Its command. The first call builds it. */
export function released() {
  if (!existsSync(HOME)) {
    const folder = `${HOME}.new`;
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    timed('git', ['-C', ROOT, 'archive', '--output', join(scratch, 'released.tar'), COMMIT]);
    timed('tar', ['-xf', 'released.tar', '-C', folder]);
    timed('npm', ['ci', '--prefix', folder]);
    renameSync(folder, HOME);
  }
  return join(HOME, BIN);
}

/** Its command with today's networks, jammers and engine: the same claims and runs, whatever has been added since. */
export function releasedOnOurEngine() {
  released();
  const folder = join(scratch, 'hybrid');
  for (const name of ['dist', 'package.json']) cpSync(join(HOME, name), join(folder, name), { recursive: true });
  symlinkSync(join(HOME, 'node_modules'), join(folder, 'node_modules'));
  for (const module of ['engines/scenario.js', 'engines/fast/index.js', 'model/measures.js']) {
    const ours = new URL(`../dist/src/${module}`, import.meta.url);
    writeFileSync(join(folder, 'dist', 'src', module), `export * from ${JSON.stringify(ours)};`);
  }
  return join(folder, BIN);
}
