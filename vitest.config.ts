import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These start the command many times, or try many cases. Together they take minutes, so they are left to CI. */
const SLOW = [
  'examples/floor.test.ts',
  'test/attack/command.test.ts',
  'test/cli/{commands,failed-writes,nothing-lost,proofs}.test.ts',
  'test/compare/{claims,command,designer,difference}.test.ts',
  'test/engines/{cluster,coins,compile,exactness}.test.ts',
  'test/engines/exact/{brute-force,command,simulators}.test.ts',
  'test/formats/commands.test.ts',
  'test/lemmas/{can-fail,counterexamples,proofs}.test.ts',
  'test/protocols/*.test.ts',
  'test/released/{files,json}.test.ts',
  'test/report/{browser,commands}.test.ts',
  'test/sweep/command.test.ts',
];

/** The verdict on every claim takes as long as the other quick tests together, so it must not start last. */
class VerdictsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.endsWith('lemmas/verdicts.test.ts') ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

if (!process.env.CI) console.error('These are the quick tests. `CI=true npm test` runs them all.');

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/*.test.ts'],
    exclude: process.env.CI ? [] : SLOW,
    // The limit only ends a hang. No test passes or fails on its speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    sequence: { sequencer: VerdictsFirst },
    maxWorkers: '100%',
  },
});
