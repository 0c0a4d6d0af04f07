import fc from 'fast-check';
import { expect, test } from 'vitest';
import { networks } from '../../properties/networks.ts';
import { colouring, GROUPINGS } from '../../src/attack/candidates/groupings.ts';
import { mutate, simplerPlans } from '../../src/attack/candidates/mutations.ts';
import { fitJam, isLegal, jammingOf, planOf } from '../../src/attack/candidates/plan.ts';
import { startingPlans } from '../../src/attack/candidates/starts.ts';
import { begin, networkOf } from '../../src/engines/scenario.ts';
import { lastRound } from '../../src/engines/trace.ts';
import { findExcess, spansOf } from '../../src/model/bound.ts';
import jade from '../../src/model/jade.ts';
import { jammingSequences, uniformity } from '../../src/model/measures.ts';
import { upTo } from '../../src/model/node-set.ts';
import { Random } from '../../src/random/stream.ts';
import { ringLadder, scenarioOf, threeColouredRing } from './cases.ts';

const spaceOf = (topology, rest = {}) => ({
  network: networkOf({ topology, seed: 1 }),
  bound: { window: 200, epsilon: 0.3 },
  uniform: 2,
  rounds: 10_000,
  ...rest,
});

test('every opening, mutation and simplification is bounded and k-uniform when it is played', () => {
  const cases = fc.record({
    points: networks(12),
    window: fc.integer({ min: 1, max: 30 }),
    epsilon: fc.constantFrom('1/3', 0.5, 0.08, 0.9, 1),
    uniform: fc.integer({ min: 1, max: 13 }),
    rounds: fc.integer({ min: 1, max: 120 }),
    victim: fc.constantFrom(undefined, 0),
    skipped: fc.nat(40),
    steps: fc.nat(12),
  });
  const kinds = new Set();
  const property = fc.property(cases, ({ points, window, epsilon, uniform, rounds, victim, skipped, steps }) => {
    const topology = { kind: 'points', points };
    const space = spaceOf(topology, { bound: { window, epsilon }, uniform, rounds, victim });
    const random = new Random(skipped, steps);
    const plans = startingPlans(space, 1000, random);
    let plan = upTo(skipped + 1).map(() => plans.next().value)[skipped];
    for (let step = 0; step < steps; step++) plan = mutate(plan, space, random);

    for (const each of [plan, ...simplerPlans(plan, space)].slice(0, 3)) {
      expect(each.lanes.flatMap(({ nodes }) => nodes).sort((a, b) => a - b)).toEqual([...points.keys()]);
      expect(isLegal(each, space)).toBe(true);
      const run = begin({ ...scenarioOf(topology, 0.1, {}, rounds), adversary: jammingOf(each, space) }, jade);
      const played = upTo(150).map(() => {
        run.advance();
        return lastRound(run);
      });
      const sequences = jammingSequences(points.length, played);
      expect(uniformity(sequences)).toBeLessThanOrEqual(uniform);
      for (const sequence of sequences) expect(findExcess(spansOf(sequence), space.bound)).toBeUndefined();
      kinds.add(each.kind);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(kinds.size).toBe(4);
});

test('a plan past its bound is illegal, and so is one whose unjammed nodes make a group too many', () => {
  const space = spaceOf({ kind: 'clique', nodes: 3 });
  const plan = (...lengths) => ({
    kind: 'periodic',
    period: 200,
    lanes: lengths.map((length, v) => ({ nodes: [v], jams: [{ offset: 0, length }] })),
  });
  expect(isLegal(plan(107, 107, 0), space)).toBe(true);
  expect(isLegal(plan(108, 108, 0), space)).toBe(false);
  expect(isLegal(plan(107, 50, 0), space)).toBe(false);
});

test.each([
  [200, 200, 0.3, 107],
  [1024, 16_384, '1/2', 496],
  [2000, 200, 0.3, 140],
])('the longest jam in a period of %i, for T = %i and ε = %s, is %i', (period, window, epsilon, length) => {
  const space = spaceOf({ kind: 'clique', nodes: 2 }, { bound: { window, epsilon } });
  expect(fitJam({ offset: 5, length: period }, [], period, space)).toEqual({ offset: 5, length });
});

test.each([
  ['ring ladder', (order) => ringLadder(order).topology, 2],
  ['three-coloured ring', threeColouredRing, 3],
])('colours the %s properly in any order', (_, shuffled, count) => {
  for (const order of upTo(20)) {
    const space = spaceOf(shuffled(order));
    const colours = colouring(space, count, new Random(order));
    const clashes = space.network.neighbours.filter((around, v) => around.some((w) => colours[w] === colours[v]));
    expect(clashes).toEqual([]);
  }
});

test('every grouping gives every node one of the groups', () => {
  const property = fc.property(networks(20), fc.integer({ min: 1, max: 5 }), (points, count) => {
    for (const grouping of GROUPINGS) {
      const groups = grouping(spaceOf({ kind: 'points', points }), count, new Random(count));
      expect(groups.filter((group) => upTo(count).includes(group))).toHaveLength(points.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  { kind: 'periodic', period: 9, groups: [{ nodes: [0, 2], jam: [[2, 4]] }] },
  { kind: 'burst', groups: [[1]] },
  { kind: 'anti-idle', uniform: 'n' },
])('a given $kind jammer comes back from its plan unchanged', (shape) => {
  const space = spaceOf({ kind: 'clique', nodes: 3 });
  const jamming = { ...shape, ...space.bound };
  expect(jammingOf(planOf(jamming, 3), space)).toEqual(jamming);
});
