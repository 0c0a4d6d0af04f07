// A protocol designer's own suite: claims of their own, and a comparison with Jade.
import {
  assertHolds,
  atLeast,
  atMost,
  beginTrace,
  compare,
  everyTrace,
  forAll,
  histories,
  jade,
  type ProtocolFactory,
  simulate,
  stateAfter,
  traces,
} from 'jadecheck';
import { expect, test } from 'vitest';
import floored from './floor.ts';

const pHat = 1 / 24;

const neverStarves = forAll(histories(1000), (history, rules) => {
  const protocol = rules({ gamma: 0.1, pHat });
  return [atLeast('p', protocol.sendProbability(stateAfter(protocol, history)), pHat / 8)];
});

test('whatever a node observes, p stays above the floor', () => {
  assertHolds(neverStarves, floored);
});

test('Jade has no floor, and the failure shows why', () => {
  expect(() => assertHolds(neverStarves, jade)).toThrow(/p: 0.00512 < 0.00521[\s\S]*\["(received|busy)",\d+\]/);
});

test('no node receives a message while it is jammed', () => {
  const claim = everyTrace(traces(), (trace, rules) => {
    const run = beginTrace(trace, rules);
    run.advance(trace.rounds.length);
    return trace.points.map((_, v) => atMost('messages', run.received(v), run.unjammed(v)));
  });
  assertHolds(claim, floored);
});

test("in the paper's set-up most of Jade's nodes starve, and none with the floor", () => {
  const starved = (protocol: ProtocolFactory): number =>
    simulate(
      {
        topology: { kind: 'uniform', nodes: 500, side: 4 },
        adversary: { kind: 'random', epsilon: 0.3 },
        rounds: 10_000,
      },
      protocol,
    ).nodes.filter(({ p }) => p < 1e-9).length;
  expect(starved(jade)).toBeGreaterThan(250);
  expect(starved(floored)).toBe(0);
});

// To demand that nothing gets worse, call assertNoRegression(floored) instead. It would fail here.
test('the floor buys fairness and recovery, and gives up crowds', { timeout: 300_000 }, () => {
  const { measures, broken } = compare(floored);
  const standing = (scenario: string, measure: string): string | undefined =>
    measures.find((one) => one.scenario === scenario && one.measure === measure)?.standing;
  expect(standing('dense, random', 'fairness')).toBe('better');
  expect(standing('after a long jam', 'recovery')).toBe('better');
  expect(standing('crowd', 'throughput')).toBe('worse');
  // The proof needs every sector to be able to back off.
  expect(broken).toContain('lemma-10');
  // At the floor a timeout no longer cuts p.
  expect(broken.filter((id) => id.startsWith('invariant.'))).toEqual(['invariant.window']);
});
