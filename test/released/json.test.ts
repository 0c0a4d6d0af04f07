import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { answerOf, claimNames, pinnedShapeOf, shapeOf } from './answers.ts';
import { json, lost, pinsIn, RELEASES } from './fixtures.ts';

const NAMES = RELEASES.flatMap((release) => json(`${release}/claims.json`));
const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The report that an invocation saved in the second release. No command reads one, so it is its fields that must last. */
const SAVED = {
  'check with parameters': 'results.json',
  compare: 'compare.json',
  'attack with parameters': 'attack.json',
  'sweep with parameters': 'sweep.json',
};

for (const [name, pins] of pinsIn('answers.json')) {
  it(`${name}: --json keeps every field, with its type`, () => {
    const box = sandbox();
    const answer = answerOf(name, box);
    for (const released of pins) expect(answer).toMatchObject(released);
    if (!SAVED[name]) return;
    const [was, is] = [json(`released-v2/saved/${SAVED[name]}`), read(box.path('reports/latest', SAVED[name]))];
    expect(is).toMatchObject({ format: was.format, version: was.version });
    expect(shapeOf(is)).toMatchObject(pinnedShapeOf(was));
  });
}

it('every claim keeps its id and its aliases', () => {
  const released = NAMES.filter((name) => !name.includes(' check '));
  expect(lost(released, claimNames(sandbox().run('list', '--json').json()))).toEqual([]);
});

// Only a run of a claim names its checks. `npm run report:check` fails if this run of all of them is stale.
it('every claim keeps its checks, and a whole run its fields', () => {
  const results = read(new URL('../../reports/results.json', import.meta.url));
  expect(shapeOf(results)).toMatchObject(json('released-v2/whole-run.json'));
  expect(lost(NAMES, claimNames(results))).toEqual([]);
});
