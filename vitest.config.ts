import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { CLAIM_FILES } from './test/lemmas/claim-files.ts';

const { CI } = process.env;
const SETUP = 'test/setup.ts';

/** These start the command many times, or try many cases. Together they take minutes, so they are left to CI. */
const SLOW = [
  'examples/floor.test.ts',
  'test/attack/command.test.ts',
  'test/cli/{advice,commands,failed-writes,jammer,nothing-lost,own,proofs}.test.ts',
  'test/compare/{claims,command,designer,difference}.test.ts',
  'test/engines/{cluster,coins,compile,exactness}.test.ts',
  'test/engines/exact/{brute-force,command,simulators}.test.ts',
  'test/evidence/{doubles,own,spellings,statements}.test.ts',
  'test/formats/commands.test.ts',
  'test/lemmas/{can-fail,counterexamples,proofs}.test.ts',
  'test/protocols/*.test.ts',
  'test/released/{files,json}.test.ts',
  'test/report/{browser,commands}.test.ts',
  'test/sweep/{command,vary}.test.ts',
];

/** One replaces a module, and one needs our hold on `process.exit`, which vitest undoes between files. They get workers of their own. */
const ALONE = ['test/evidence/global-settings.test.ts', 'test/adversaries/jammer.test.ts'];

if (!CI) console.error('These are the quick tests. `CI=true npm test` runs them all.');

/** In CI a test imports the build in place of the source. Node runs that as it ships, and faster than vitest runs the source. */
const fromBuild = {
  name: 'from-build',
  enforce: 'pre' as const,
  resolveId(id: string, importer?: string) {
    if (!CI || !importer || !id.endsWith('.ts') || id === importer || !id.startsWith('.')) return undefined;
    const source = relative(import.meta.dirname, resolve(dirname(importer), id));
    const built = join(import.meta.dirname, 'dist', source.replace(/\.ts$/, '.js'));
    return existsSync(built) ? built : undefined;
  },
};

/** No test uses the network, and each start of Node would parse any extra certificates. */
const env = { JADECHECK_PROGRESS: '0', NODE_EXTRA_CA_CERTS: '' };
// The limit only ends a hang. No test passes or fails on its speed.
const shared = { testTimeout: 300_000, hookTimeout: 300_000, env };

/** Files share workers, so that the solver starts once in each, and a proof is made once. */
const sharing = (test: object) => ({
  plugins: [fromBuild],
  test: { ...shared, isolate: false, server: { deps: { external: [/\/dist\//] } }, ...test },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      // A claim's own file is its test file.
      sharing({ name: 'claims', include: CLAIM_FILES, setupFiles: [SETUP, 'test/lemmas/test-each-claim.ts'] }),
      sharing({
        name: 'tests',
        setupFiles: SETUP,
        include: ['test/**/*.test.ts', 'examples/*.test.ts'],
        exclude: [...ALONE, ...(CI ? [] : SLOW)],
      }),
      { test: { ...shared, name: 'alone', include: ALONE } },
    ],
  },
});
