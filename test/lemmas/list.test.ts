import { expect, it } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { USERS } from '../../mutants/rules.mjs';
import { MOST_CLAIMS } from '../../src/evidence/judge.ts';
import { CLAIM_FILES, claimsIn } from './claim-files.ts';

it('lists the very claims that have a test', async () => {
  const tested = (await Promise.all(CLAIM_FILES.map(claimsIn))).flat();
  expect(tested.map(({ id }) => id).sort()).toEqual(claims.map(({ id }) => id).sort());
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

it('says that a claim holds without a rule only where the proof uses that rule', () => {
  for (const { id, holdsWithout = {} } of claims)
    for (const rule of Object.keys(holdsWithout)) expect(USERS[rule], rule).toContain(id);
});
