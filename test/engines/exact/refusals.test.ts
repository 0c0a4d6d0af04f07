import { expect, test } from 'vitest';
import { Cursor } from '../../../src/engines/exact/cursor.ts';
import { gameOf } from '../../../src/engines/exact/game.ts';
import { solve } from '../../../src/engines/exact/index.ts';
import { induct } from '../../../src/engines/exact/induction.ts';
import { reach } from '../../../src/engines/exact/reach.ts';
import { toPrism } from '../../../src/formats/prism.ts';
import { InputError } from '../../../src/input/error.ts';
import jade from '../../../src/model/jade.ts';
import { OBSERVATIONS } from '../../../src/model/protocol.ts';
import { clique, path, scenario } from './cases.ts';

const none = { kind: 'none' };
const random = { kind: 'random', epsilon: 0.3 };
const optimal = { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 };
const unbounded = { ...optimal, kind: 'periodic', period: 1, groups: [{ nodes: 'all', jam: [[1, 1]] }] };

function expectRefusal(attempt, message) {
  expect(attempt).toThrow(expect.objectContaining({ name: InputError.name, message: expect.stringMatching(message) }));
}

test.each([
  [scenario(clique(30), none, 3), /limit of 10 nodes.*`simulate`/],
  [scenario(clique(1_000_000), none, 3), /limit of 10 nodes/],
  [scenario(clique(2), none, 1_000_000), /limit of 1,000 rounds.*`simulate`/],
  [scenario(path(3), random, 300), /limit of 25,000,000 states.*\d+ would fit/],
  [scenario(path(10), none, 20), /limit of 1,000,000,000 transitions.*\d+ would fit/],
  [scenario(clique(2), { ...optimal, window: 40 }, 80), /states of the adversary's budget/],
  [scenario(clique(2), { ...optimal, kind: 'burst' }, 3), /adversary.kind.*not "burst".*"optimal"/],
  [scenario(clique(3), { ...optimal, uniform: 2 }, 3), /adversary.uniform.*1 or "n", not 2/],
  [scenario(clique(2), unbounded, 3), /not bounded/],
])('refuses with advice: case %#', (given, message) => expectRefusal(() => solve(given, jade), message));

test('refuses a protocol that remembers everything', () => {
  const hoarder = () => ({
    name: 'hoarder',
    initial: { past: 1 },
    sendProbability: () => 0.5,
    step: ({ past }, seen) => ({ past: 4 * past + OBSERVATIONS.indexOf(seen) }),
  });
  expectRefusal(() => solve(scenario(clique(2), none, 20), hoarder), /65,000 states of one node/);
});

test('refuses a model that PRISM could not read', () => {
  expectRefusal(() => toPrism(scenario(clique(8), { ...optimal, uniform: 'n' }, 2), jade), /20,000 updates/);
  expectRefusal(() => toPrism(scenario(clique(2), { ...optimal, epsilon: Math.SQRT1_2 }, 20), jade), /too fine/);
});

test('a lost outcome is a fault, not an answer', () => {
  const whole = gameOf(scenario(clique(2), random, 2), jade);
  const game = { ...whole, moves: whole.moves.map(([move]) => [{ ...move, outcomes: move.outcomes.slice(1) }]) };
  const cursor = new Cursor(game);
  const layers = reach(game, cursor, () => {});
  expect(() => induct(game, cursor, layers, () => {}, 0)).toThrow(/sum to 0\.9\d+, not 1/);
});

test('progress goes forward through the rounds and back, and ends at the number of states', () => {
  const reports = [];
  const { states } = solve(scenario(clique(2), optimal, 3), jade, (report) => reports.push(report));
  const steps = reports.map(({ phase, round }) => `${phase} ${round}`);
  expect(steps).toEqual(['exploring 1', 'exploring 2', 'exploring 3', 'solving 3', 'solving 2', 'solving 1']);
  expect(reports.at(-1).states).toBe(states);
});
