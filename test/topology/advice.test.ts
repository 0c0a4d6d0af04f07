// Every flag that a refusal suggests works as it is printed.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readTopology } from '../../src/topology/index.ts';
import { sandbox } from '../cli/run.ts';
import { saved } from '../formats/scratch.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/positions/${name}`, import.meta.url), 'utf8');
const suggestedIn = (message) =>
  (message.match(/( ?--(columns [^\s;]+|coordinates [^\s;]+|skip-unplaced))+/g) ?? []).map((flags) => flags.trim());

function refusalOf(text, range, flags = '') {
  const after = (flag) => new RegExp(`--${flag} (\\S+)`).exec(flags)?.[1];
  const hints = { columns: after('columns')?.split(','), coordinates: after('coordinates') };
  try {
    readTopology(saved(text), range, { ...hints, skipUnplaced: flags.includes('--skip-unplaced') });
  } catch (error) {
    return error.message;
  }
}

const REFUSED = JSON.parse(fixture('expected.json')).filter(({ mayRefuse }) => mayRefuse);

it.each(REFUSED)('$file', ({ file, range, readsWith }) => {
  const suggested = suggestedIn(refusalOf(fixture(file), range));
  if (readsWith) expect(suggested).toContain(readsWith);
  expect(suggested.filter((flags) => refusalOf(fixture(file), range, flags))).toEqual([]);
});

it.each([
  ['x,y\n37.311,-121.931\n37.322,-121.942', ['--coordinates lat-lon', '--coordinates flat']],
  ['{"crs": "local grid", "nodes": [[1000, 2000]]}', ['--coordinates flat']],
  ['[[0, 5, 1], [1, 6, 2]]', ['--columns id,x,y', '--columns x,y,z']],
  ['t,x (m),y (m),note\n0,0,0,a\n0,5,0,a\n1,1,0,a\n1,6,0,a', ['--columns -,x,y,-']],
  [JSON.stringify([0, 0, 1, 1].map((t, x) => ({ t, x, y: 0 }))), []],
  [
    'x,y\n-121.931,37.311\n-121.942,37.322\nNA,NA',
    ['--coordinates degrees --skip-unplaced', '--coordinates flat --skip-unplaced'],
  ],
])('%j', (text, flags) => {
  expect(suggestedIn(refusalOf(text, 400))).toEqual(flags);
  expect(flags.filter((one) => refusalOf(text, 400, one))).toEqual([]);
});

it('a range that is missing too is asked for at once', () => {
  expect(refusalOf('[[0, 5, 1], [1, 6, 2]]')).toMatch(/--columns id,x,y.*--range R/);
});

it('exact, too, takes the flags that it suggests for a scenario', () => {
  const { run, write } = sandbox();
  const topology = { kind: 'file', path: write('n.csv', '37.311,-121.931\n37.322,-121.942'), range: 400 };
  const args = ['exact', write('s.json', { topology, adversary: { kind: 'none' }, rounds: 1 })];
  const statuses = suggestedIn(run(...args).stderr).map((flags) => run(...args, ...flags.split(' ')).status);
  expect(statuses).toEqual([0, 0]);
});
