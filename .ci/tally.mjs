// The closing line of CI, from vitest's JSON report. A run that stopped before the tests has an empty one.
import { readFileSync } from 'node:fs';

const {
  numPassedTests = 0,
  numFailedTests = 0,
  numPendingTests = 0,
} = JSON.parse(readFileSync(process.argv[2], 'utf8') || '{}');
console.log(`${numPassedTests} passed, ${numFailedTests} failed, ${numPendingTests} skipped`);
