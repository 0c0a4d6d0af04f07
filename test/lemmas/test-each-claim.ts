// vitest runs this before each claim's file, and so has a test for every claim that the file exports.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { replayAgainst } from '../../src/evidence/judge.ts';
import { counterexampleOf } from '../../src/evidence/witness.ts';
import { counterexamplePath } from '../../src/formats/results.ts';
import { JADE, judged, withoutFigures } from './checking.ts';
import { claimsIn } from './claim-files.ts';

/** What each check found. A counterexample is saved, where git ignores it, and shown with the command that replays it. */
function failureText(judgement) {
  const lines = judgement.findings.flatMap(({ check, evidence, refutation }) => {
    if (!refutation) return `${check}: ${evidence}`;
    const path = `reports/latest-tests/${counterexamplePath(judgement, check)}`;
    const file = resolve(import.meta.dirname, '../..', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(counterexampleOf(judgement.claim.id, check, refutation.witness)));
    const shown = [...refutation.lines, `npm start -- replay ${path}`];
    return [`${check}: ${evidence}`, ...shown.map((line) => `    ${line}`)];
  });
  return [
    `${judgement.claim.id} is ${judgement.verdict}, where ${judgement.claim.expected} is expected.`,
    ...lines,
  ].join('\n');
}

for (const claim of await claimsIn(expect.getState().testPath)) {
  const { id, statement, expected } = claim;
  it(`${id}${expected === 'refuted' ? ' is refuted' : ''}: ${statement}`, () => {
    const judgement = judged(withoutFigures(claim));
    if (judgement.verdict !== expected) expect.fail(failureText(judgement));
    for (const { check, refutation } of judgement.findings) {
      // Runs take long on the reference model. Those of the committed report are replayed by `npm run report:check`.
      if (!refutation || refutation.witness.format === 'jadecheck-runs') continue;
      expect(replayAgainst(claim, counterexampleOf(id, check, refutation.witness), JADE).violated).toBe(true);
    }
  });
}
