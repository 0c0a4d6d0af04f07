// Files as a release saved them. They are never regenerated: every later release must still open them.

import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { simulate } from '../../src/engines/scenario.ts';
import { readScenario } from '../../src/formats/scenario.ts';
import { BUILT_IN } from '../../src/protocols/index.ts';
import { sandbox } from '../cli/run.ts';
import { shapeOf } from './answers.ts';
import { fixture, json } from './fixtures.ts';

for (const name of readdirSync(fixture('counterexamples-v1'))) {
  const path = `counterexamples-v1/${name}`;
  it(`${name} still violates its claim`, () => {
    const replayed = sandbox().run('replay', fixture(path), '--json');
    expect(replayed.status, replayed.stderr).toBe(1);
    expect(replayed.json()).toMatchObject({ claim: json(path).claim, violated: true });
  });
}

it('a scenario opens whole, and runs', () => {
  const scenario = readScenario(fixture('scenario-v1.json'));
  expect(scenario).toEqual(json('scenario-v1.json'));
  expect(simulate(scenario, BUILT_IN.get('jade')).unjammed(0)).toBe(60);
});

it('results keep every field that they had', () => {
  const released = json('results-v1.json');
  const { run, path } = sandbox();
  run('check', ...released.claims.map(({ id }) => id), '--effort', 'quick', '--workers', '1', '--out', 'out');
  expect(shapeOf(JSON.parse(readFileSync(path('out', 'results.json'), 'utf8')))).toMatchObject(shapeOf(released));
});

it('a counterexample of version 2 replays with its parameters', () => {
  const at = (name) => fileURLToPath(new URL(name, import.meta.url));
  const replay = (...flags) =>
    sandbox().run(
      'replay',
      at('../fixtures/counterexamples-v2/theorem-1b.bound.json'),
      '--protocol',
      at('../../examples/floor.ts'),
      ...flags,
    );
  expect(replay()).toMatchObject({ status: 1, stdout: expect.stringContaining('floor.ts (floor=4)') });
  expect(replay('--param', 'floor=1e300').status).toBe(0);
});

const FLOOR = ['--protocol', fixture('released-v2/floor.ts')];

it.each(['trace', 'value', 'runs'])(
  'a saved file of format %s still violates its claim, under its parameters',
  (kind) => {
    const path = `released-v2/saved/${kind}.json`;
    expect(json(path)).toMatchObject({ format: `jadecheck-${kind}`, version: 2 });
    const { status, stdout } = sandbox().run('replay', fixture(path), ...FLOOR);
    expect([status, stdout]).toEqual([1, expect.stringContaining('floor=4')]);
  },
);

it('a scenario with parameters opens whole, and it and its trace give the run that they gave', () => {
  const { run } = sandbox();
  const [scenario, trace] = ['scenario', 'plain-trace'].map((name) => `released-v2/saved/${name}.json`);
  const { nodes } = json('released-v2/saved/summary.json');
  const released = nodes.map((node) => ({ ...node, p: expect.closeTo(node.p, 12) }));
  expect(readScenario(fixture(scenario))).toEqual(json(scenario));
  expect(run('simulate', fixture(scenario), ...FLOOR, '--json').json().nodes).toMatchObject(released);
  expect(run('replay', fixture(trace), ...FLOOR, '--json').json().nodes).toMatchObject(released);
});
