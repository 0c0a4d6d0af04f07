import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../../cli/run.ts';
import { clique } from './cases.ts';

const adversary = { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 };
const optimal = { topology: clique(2), adversary, rounds: 6 };

test('prints the figures, writes the model, and saves a run that replays', () => {
  const { write, run, path } = sandbox();
  const result = run('exact', write('s.json', optimal), '--json', '--trace', 't.json', '--prism', 'my model.nm');
  const { likeliestRun, ...figures } = result.json();
  expect(figures).toEqual({
    expectedReceptions: expect.closeTo(0.15175596877640943, 12),
    probabilityOfNoReception: expect.closeTo(0.8530910046582839, 12),
    states: expect.any(Number),
  });
  expect(JSON.parse(readFileSync(path('t.json'), 'utf8'))).toMatchObject({ window: 3, rounds: likeliestRun.rounds });
  // Four jams are the most that six rounds can hold.
  expect(run('replay', 't.json', '--json').json().nodes).toMatchObject([{ unjammed: 2 }, { unjammed: 2 }]);
  expect(readFileSync(path('my model.nm'), 'utf8')).toMatch(/^mdp$/m);
  expect(readFileSync(path('my model.props'), 'utf8')).toContain('Pmax=?');
  expect(result.stderr).toContain("prism 'my model.nm' 'my model.props'");
  expect(run('exact', 's.json').stdout).toMatch(/0\.151755968776, the least[\s\S]*round 1: jammed: 0–1/);
});

test('follows a protocol file', () => {
  const { write, run } = sandbox();
  const rules = 'export default () => ({ name: "coin", initial: {}, sendProbability: () => 0.5, step: () => ({}) })';
  const result = run('exact', write('s.json', optimal), '--protocol', write('coin.mjs', rules), '--json');
  // Two rounds stay free, and in each just one node sends half the time.
  expect(result.json()).toMatchObject({ expectedReceptions: 1, probabilityOfNoReception: 0.25 });
});

test.each([
  [{ topology: clique(30) }, [], /^error: s.json: .*limit of 10 nodes/],
  [{ adversary: { kind: 'none' } }, ['--trace', 't.json'], /only "optimal"/],
  [{ held: { from: 1, probability: 0.5 } }, ['--trace', 't.json'], /cannot hold/],
])('refuses %j %j', (changes, flags, message) => {
  const { write, run } = sandbox();
  const result = run('exact', write('s.json', { ...optimal, ...changes }), ...flags);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
