import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createAdversary, uniformityOf } from '../../src/adversaries/index.ts';
import { wrappedSpans } from '../../src/adversaries/periodic.ts';
import { InputError } from '../../src/input/error.ts';
import { uniformity } from '../../src/model/measures.ts';
import { has, members, upTo } from '../../src/model/node-set.ts';
import { Random } from '../../src/random/stream.ts';
import { binomialMass, expectFrequency, inPairs } from '../engines/frequency.ts';
import { breaksBound } from './every-window.ts';

function played(jamming, nodes, rounds) {
  const adversary = createAdversary(jamming, { points: upTo(nodes) }, new Random('jamming'));
  return upTo(rounds).map((round) => adversary({ round }).slice());
}

describe.each([0.3, 0.5, 0.004, 0.97])('the random jammer at ε = %d', (epsilon) => {
  const nodes = 41;
  const rounds = played({ kind: 'random', epsilon }, nodes, process.env.CI ? 150_000 : 30_000);
  const free = (jammed, v) => !has(jammed, v);

  it('leaves each node free that often', () => {
    for (const v of upTo(nodes)) expectFrequency(rounds, (jammed) => free(jammed, v), epsilon);
  });

  it('treats nodes independently, whether or not they share a draw', () => {
    for (const v of [0, 7]) {
      for (const apart of [1, 2, 7, 8, 16, 32]) {
        expectFrequency(rounds, (jammed) => free(jammed, v) && free(jammed, v + apart), epsilon ** 2);
      }
    }
    const counts = rounds.map((jammed) => nodes - members(jammed).length);
    const likeliest = Math.round(nodes * epsilon);
    for (const k of upTo(nodes + 1).filter((k) => Math.abs(k - likeliest) <= 6)) {
      expectFrequency(counts, (count) => count === k, binomialMass(k, nodes, epsilon));
    }
  });

  it('treats rounds independently', () => {
    const pairs = inPairs(rounds);
    for (const v of [0, 40]) expectFrequency(pairs, ([a, b]) => free(a, v) && free(b, 0), epsilon ** 2);
  });
});

it('the random jammer jams everyone at ε = 0, no one at ε = 1, and never a node that is not there', () => {
  for (const nodes of [1, 15, 16, 17, 32, 33, 64]) {
    for (const jammed of played({ kind: 'random', epsilon: 0 }, nodes, 50))
      expect(members(jammed)).toEqual(upTo(nodes));
    for (const jammed of played({ kind: 'random', epsilon: 1 }, nodes, 50)) expect(members(jammed)).toEqual([]);
  }
});

describe('the periodic jammer', () => {
  const nodes = 5;
  const schedules = fc.integer({ min: 1, max: 10 }).chain((period) => {
    const round = fc.integer({ min: 1, max: period });
    const group = fc.record({
      nodes: fc.oneof(fc.constant('all'), fc.subarray(upTo(nodes))),
      jam: fc.array(
        fc.tuple(round, round).map((span) => span.toSorted((a, b) => a - b)),
        { maxLength: 3 },
      ),
    });
    return fc.array(group, { maxLength: 3 }).map((groups) => ({ kind: 'periodic', period, groups }));
  });

  function spelledOut({ period, groups }, rounds) {
    const covers = (group, v, round) =>
      (group.nodes === 'all' || group.nodes.includes(v)) &&
      group.jam.some(([from, to]) => from <= round && round <= to);
    return upTo(nodes).map((v) => upTo(rounds).map((t) => groups.some((group) => covers(group, v, (t % period) + 1))));
  }

  it('plays its schedule, overlaps included, and says how uniform it is', () => {
    const property = fc.property(schedules, (jamming) => {
      const rounds = played(jamming, nodes, 35);
      const sequences = upTo(nodes).map((v) => rounds.map((jammed) => has(jammed, v)));
      expect(sequences).toEqual(spelledOut(jamming, 35));
      expect(uniformityOf(jamming, nodes)).toBe(uniformity(sequences));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('is refused just when it breaks the bound that it claims', () => {
    const bounds = fc.record({ window: fc.integer({ min: 1, max: 25 }), epsilon: fc.constantFrom(0.1, '1/3', 0.5) });
    const outcomes = new Set();
    const property = fc.property(schedules, bounds, (jamming, bound) => {
      const breaks = spelledOut(jamming, 80).some((jammed) => breaksBound(jammed, bound));
      const start = () => played({ ...jamming, ...bound }, nodes, 1);
      if (breaks) expect(start).toThrow(InputError);
      else expect(start).not.toThrow();
      outcomes.add(breaks);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(outcomes.size).toBe(2);
  });

  it('wraps a jam around the end of the period', () => {
    expect(wrappedSpans(10, 7, 3)).toEqual([[8, 10]]);
    expect(wrappedSpans(10, 17, 5).map(String)).toEqual(['1,2', '8,10']);
    expect(wrappedSpans(10, 7, 0)).toEqual([]);
  });
});
