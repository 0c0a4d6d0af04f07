import { describe, expect, test, vi } from 'vitest';
import { uniformityOf } from '../../src/adversaries/index.ts';
import { findWorstJammer } from '../../src/attack/search.ts';
import { Board } from '../../src/engines/fast/board.ts';
import { networkOf, nodeCount } from '../../src/engines/scenario.ts';
import { scenario } from '../../src/formats/scenario.ts';
import { LIMITS } from '../../src/input/limits.ts';
import jade from '../../src/model/jade.ts';
import { sum } from '../../src/model/measures.ts';
import { CLIQUE, measured, ringLadder, scenarioOf, starvedNode } from './cases.ts';

const work = 5e6;

describe.each([1, 2, 3])('with no hint and little work, seed %i', (seed) => {
  test('holds a shuffled ring ladder to 0.07', () => {
    expect(measured(findWorstJammer(ringLadder(seed), jade, { work, key: [seed] }))).toBeLessThanOrEqual(0.07);
  });

  test('collapses the 50-clique', () => {
    expect(measured(findWorstJammer(CLIQUE, jade, { work, key: [seed] }))).toBeLessThan(0.01);
  });
});

test('starves one node of a clique and leaves the rest their share', () => {
  const found = findWorstJammer(starvedNode(7500), jade, { work: 4 * work, key: [1], victim: 8 });
  expect(measured(found, 8)).toBeLessThan(0.12);
  expect(measured(found)).toBeGreaterThan(0.25);
});

test('spends a window that outlasts the run at once, in a scenario that can be read back', () => {
  const adversary = { window: LIMITS.rounds, epsilon: 0.3, uniform: 1 };
  const found = findWorstJammer(scenarioOf({ kind: 'clique', nodes: 20 }, 0.1, adversary, 500), jade, {
    work,
    key: [1],
  });
  expect(measured(found)).toBeLessThan(0.01);
  expect(scenario.safeParse(found).error).toBeUndefined();
});

const scattered = scenarioOf(
  { kind: 'uniform', nodes: 30, side: 2 },
  0.1,
  { window: 60, epsilon: 0.3, uniform: 3 },
  2000,
);

test('writes out a random placement, so that other seeds keep the network', () => {
  const found = findWorstJammer(scattered, jade, { work: 1e6, key: [1] });
  expect(networkOf({ ...found, seed: 99 }).points).toEqual(networkOf(scattered).points);
  expect(found.adversary).toMatchObject({ window: 60, epsilon: 0.3 });
});

test('returns only what the caller admits', () => {
  const admits = (jamming) => jamming.kind === 'periodic' && uniformityOf(jamming, 20) === 1;
  const found = findWorstJammer(ringLadder(1), jade, { work, key: [1], admits });
  expect(admits(found.adversary)).toBe(true);
  expect(measured(found)).toBeGreaterThan(0.09);
});

test('jams nobody when nothing else is admitted', () => {
  const found = findWorstJammer(scattered, jade, { work: 1e6, key: [1], admits: ({ groups }) => groups?.length === 0 });
  expect(found.adversary.groups).toEqual([]);
});

test('spends no more node-rounds than it is given', () => {
  const play = vi.spyOn(Board.prototype, 'play');
  findWorstJammer(scattered, jade, { work: 3e6, key: [1] });
  const steps = nodeCount(scattered.topology) * sum(new Set(play.mock.contexts), ({ round }) => round);
  play.mockRestore();

  expect(steps).toBeGreaterThan(1e6);
  expect(steps).toBeLessThanOrEqual(3e6);
});

test('with no work to spend, still returns a jammer', () => {
  expect(findWorstJammer(ringLadder(1), jade, { work: 1, key: [1] }).adversary.groups).toHaveLength(2);
});
