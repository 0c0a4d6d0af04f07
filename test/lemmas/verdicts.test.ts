import { expect, it } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { MOST_CLAIMS, replayAgainst } from '../../src/evidence/judge.ts';
import { counterexampleOf } from '../../src/evidence/witness.ts';
import { JADE, judged, withoutFigures } from './checking.ts';

it.each(claims.map((claim) => [claim.id, claim.expected, claim]))('%s is %s', (id, expected, claim) => {
  const { verdict, findings } = judged(withoutFigures(claim));
  expect(verdict, findings.map(({ evidence }) => evidence).join('\n')).toBe(expected);
  for (const { check, refutation } of findings) {
    // Runs take long on the reference model. Those of the committed report are replayed by `npm run report:check`.
    if (!refutation || refutation.witness.format === 'jadecheck-runs') continue;
    expect(replayAgainst(claim, counterexampleOf(id, check, refutation.witness), JADE).violated).toBe(true);
  }
});

it('has a share of the error budget for every claim, and no name twice', () => {
  expect(claims.length).toBeLessThanOrEqual(MOST_CLAIMS);
  expect(new Set(claims.map(({ id }) => id)).size).toBe(claims.length);
  for (const { checks } of claims) expect(new Set(checks.map(({ name }) => name)).size).toBe(checks.length);
});

it('rests claims only on claims that exist', () => {
  const ids = claims.map(({ id }) => id);
  expect(ids).toEqual(
    expect.arrayContaining([
      ...new Set(claims.flatMap(({ restsOn = [], repair = [], bypass = [] }) => restsOn.concat(repair, bypass))),
    ]),
  );
});
