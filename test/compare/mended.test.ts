import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import mended from '../../examples/mended.ts';
import { earlyThroughput, lateJam, lateThroughput } from '../../lemmas/throughput/late-jam.ts';
import { amidCliques } from '../../properties/language.ts';
import { throughputOf } from '../../src/compare/collapses.ts';
import { stateAfter } from '../../src/engines/history.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';

it('excuses a timeout for each idle round after the first 1/γ, up to the square of the cap', () => {
  const levelAfter = (rules, idle) =>
    stateAfter(rules({ gamma: 0.1, pHat: 1 / 24 }), [
      ['idle', idle],
      ['busy', 1000],
    ]).level;
  const excused = [0, 10, 11, 30, 500].map((idle) => levelAfter(jade, idle) - levelAfter(mended, idle));
  expect(excused).toEqual([0, 0, 1, 20, 25]);
});

it('keeps its throughput on the ring, in the fast engine', () => {
  const file = new URL('../../examples/scenarios/ring-ladder.json', import.meta.url);
  const ring = { ...JSON.parse(readFileSync(file, 'utf8')), seed: 1 };
  expect(begin(ring, mended).whyPlain).toBeUndefined();
  // Three neighbours at p̂ give 0.11, and none are heard in the first quarter of the run.
  expect(throughputOf(ring, mended)).toBeGreaterThan(0.08);
  expect(throughputOf(ring, jade)).toBeLessThan(0.03);
});

it('keeps over half its throughput in a late interval, where Jade does not', () => {
  const scenario = lateJam(amidCliques(200, 2, 24, 0.9), 200, 1 / 17, 8000, 3);
  const [ours, theirs] = [mended, jade].map((rules) => {
    const [late, early] = [lateThroughput, earlyThroughput].map((of) => of(scenario, 8000, (run) => begin(run, rules)));
    return late / early;
  });
  expect([ours > 1 / 2, theirs > 1 / 2]).toEqual([true, false]);
});

it('does not lock up in a crowd', () => {
  const crowd = { topology: { kind: 'clique', nodes: 500 }, protocol: DEFAULT_PROTOCOL, adversary: { kind: 'none' } };
  for (let seed = 0; seed < 200; seed++)
    expect(throughputOf({ ...crowd, rounds: 500, seed }, mended)).toBeGreaterThan(0.1);
});
