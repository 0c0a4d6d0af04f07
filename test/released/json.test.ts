import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { answerOf, claimNames } from './answers.ts';
import { json, lost } from './fixtures.ts';

const NAMES = json('released-v1/claims.json');

for (const [name, released] of Object.entries(json('released-v1/answers.json'))) {
  it(`${name}: --json keeps every field, with its type`, () => {
    expect(answerOf(name, sandbox())).toMatchObject(released);
  });
}

it('every claim keeps its id and its aliases', () => {
  const released = NAMES.filter((name) => !name.includes(' check '));
  expect(lost(released, claimNames(sandbox().run('list', '--json').json()))).toEqual([]);
});

// Only a run of a claim names its checks. `npm run report:check` fails if this run of all of them is stale.
it('every claim keeps its checks', () => {
  const results = JSON.parse(readFileSync(new URL('../../reports/results.json', import.meta.url), 'utf8'));
  expect(lost(NAMES, claimNames(results))).toEqual([]);
});
