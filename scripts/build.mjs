// Compiles the source into dist. The stamp comes last, so that a failed build is tried again.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: ['ignore', process.stderr, 'inherit'] });
chmodSync('dist/bin/jadecheck.js', 0o755);
writeFileSync('dist/.built', '');
