// Brings a checkout up to date: installs when the lockfile is newer than node_modules, builds when the source is
// newer than dist. Says nothing on standard output, which belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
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

if (lastChange('package-lock.json') > lastChange('node_modules/.package-lock.json')) {
  console.error('Installing dependencies');
  run('npm ci --include=dev --ignore-scripts --loglevel=error');
}
if (Math.max(...SOURCES.map(lastChange)) > lastChange('dist/.built')) run('node scripts/build.mjs');
