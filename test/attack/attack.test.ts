import { describe, expect, test } from 'vitest';
import { planOf } from '../../src/attack/candidates/plan.ts';
import { ATTACK_WORK } from '../../src/attack/index.ts';
import { solve } from '../../src/engines/exact/index.ts';
import { findExcess, spansOf } from '../../src/model/bound.ts';
import jade from '../../src/model/jade.ts';
import { upTo } from '../../src/model/node-set.ts';
import { attacked, CLIQUE, ringLadder, scenarioOf, starvedNode } from './cases.ts';

const clique = (nodes) => ({ kind: 'clique', nodes });
const line = { kind: 'points', points: [0, 0.9, 1.8].map((x) => [x, 0]) };

describe('on a small case', () => {
  test.each([
    [clique(3), { window: 3, epsilon: '1/3', uniform: 1 }, 6, 1],
    [clique(2), { window: 4, epsilon: 0.5, uniform: 'n' }, 6, 'n'],
    [line, { window: 2, epsilon: 0.5, uniform: 2 }, 4, 'n'],
  ])('never leaves fewer receptions than the optimum (%#)', (topology, adversary, rounds, uniform) => {
    const scenario = scenarioOf(topology, 0.1, adversary, rounds);
    const { exact, scenario: found } = attacked({ scenario }, 1e7);
    const optimum = solve({ ...scenario, adversary: { ...scenario.adversary, uniform } }, jade).expectedReceptions;
    expect(exact).toMatchObject({ optimum, uniform, expectedReceptions: solve(found, jade).expectedReceptions });
    expect(exact.expectedReceptions).toBeGreaterThanOrEqual(optimum - 1e-12);
    expect(exact.expectedReceptions).toBeLessThan(
      solve({ ...found, adversary: { kind: 'none' } }, jade).expectedReceptions,
    );
  });

  test('finds the least throughput of all bounded schedules', () => {
    const [bound, rounds] = [{ window: 3, epsilon: '1/3' }, 8];
    const scenario = scenarioOf(clique(2), 0.1, { ...bound, uniform: 1 }, rounds);
    const throughputs = upTo(2 ** rounds).flatMap((bits) => {
      const jammed = upTo(rounds).map((round) => ((bits >> round) & 1) === 1);
      if (findExcess(spansOf(jammed), bound)) return [];
      const adversary = { kind: 'periodic', period: rounds, groups: [{ nodes: 'all', jam: spansOf(jammed) }] };
      return solve({ ...scenario, adversary }, jade).expectedReceptions / (2 * jammed.filter((jam) => !jam).length);
    });
    expect(attacked({ scenario }, ATTACK_WORK.quick).exact.throughput).toBeCloseTo(Math.min(...throughputs), 12);
  });

  test('has no exact figures past the work that it is given, or for a victim', () => {
    const adversary = { window: 3, epsilon: '1/3', uniform: 1 };
    expect(attacked({ scenario: scenarioOf(clique(4), 0.1, adversary, 60) }, 2e6).exact).toBeUndefined();
    expect(attacked({ scenario: scenarioOf(clique(2), 0.1, adversary, 4), victim: 0 }, 1e6).exact).toBeUndefined();
  });
});

test('a jammer that is given is kept when the search finds none as bad', () => {
  // This protocol falls silent for good after exactly 37 busy rounds in a row and then a free one, and on nothing else.
  const brittle = () => ({
    name: 'brittle',
    initial: { busy: 0, dead: false },
    sendProbability: ({ dead }) => (dead ? 0 : 0.02),
    step: ({ busy, dead }, seen) =>
      seen === 'busy' || seen === 'sent' ? { busy: busy + 1, dead } : { busy: 0, dead: dead || busy === 37 },
  });
  const bound = { window: 1000, epsilon: 0.5 };
  const scenario = scenarioOf(clique(4), 0.1, { ...bound, uniform: 1 }, 2000);
  const own = { kind: 'periodic', period: 100, ...bound, groups: [{ nodes: 'all', jam: [[1, 37]] }] };
  expect(attacked({ scenario }, 1e6, brittle).throughput).toBeGreaterThan(0.03);
  expect(attacked({ scenario, rival: planOf(own, 4) }, 1e6, brittle).scenario.adversary).toEqual(own);
});

describe.runIf(process.env.CI).each([1, 2, 3])('the known attacks are matched at quick effort, seed %i', (seed) => {
  const highEnd = (scenario, victim?) =>
    attacked({ scenario: { ...scenario, seed }, victim }, ATTACK_WORK.quick).interval[1];

  test('the ring ladder', () => expect(highEnd(ringLadder(10 + seed))).toBeLessThanOrEqual(0.07));
  test('the 50-clique', () => expect(highEnd(CLIQUE)).toBeLessThan(0.01));
  test("Theorem 5's node, whose schedule leaves it 0.113", () => {
    const { throughput } = attacked({ scenario: { ...starvedNode(7500), seed }, victim: seed }, ATTACK_WORK.quick);
    expect(throughput).toBeLessThanOrEqual(0.113);
  });
});
