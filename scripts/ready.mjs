// Brings a checkout up to date: installs when the lockfile is newer than node_modules, builds when the source is
// newer than dist. Says nothing on standard output, which belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['index.ts', 'bin', 'src', 'properties', 'lemmas', 'scripts', 'tsconfig.json', 'package.json'];

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(3);
}

// npm prepares a package after it has installed, and also before it packs a clone in which nothing is installed.
const isPreparing = process.argv.includes('--prepare');
const needsInstall = isPreparing
  ? !existsSync('node_modules/esbuild')
  : lastChange('package-lock.json') > lastChange('node_modules/.package-lock.json');
if (needsInstall) {
  console.error('Installing dependencies');
  // The flags of the npm that called us, such as `pack --dry-run`, reach this one too.
  run('npm ci --include=dev --ignore-scripts --no-dry-run --no-global --no-json --loglevel=error');
}
if (isPreparing || Math.max(...SOURCES.map(lastChange)) > lastChange('dist/.built')) run('node scripts/build.mjs');
