import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { networks } from '../../properties/networks.ts';
import { STRATEGIES } from '../../src/adversaries/adaptive.ts';
import { ADAPTIVE_KINDS } from '../../src/adversaries/adversary.ts';
import { diskContentions } from '../../src/adversaries/disk-contention.ts';
import { createAdversary, uniformityOf } from '../../src/adversaries/index.ts';
import { fastEngine } from '../../src/engines/fast/index.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import { spansOf } from '../../src/model/bound.ts';
import jade from '../../src/model/jade.ts';
import { contention, jammingSequences, uniformity } from '../../src/model/measures.ts';
import { disk, unitDiskGraph } from '../../src/model/network.ts';
import { members, nodeSet, upTo } from '../../src/model/node-set.ts';
import { Random } from '../../src/random/stream.ts';
import { expectFrequency } from '../engines/frequency.ts';
import { breaksBound } from './every-window.ts';

const clique = (nodes) => unitDiskGraph(upTo(nodes).map(() => [0, 0]));

describe('in real runs', () => {
  it('every strategy jams, keeps its bound, and is as uniform as it says', () => {
    const jammings = fc.record({
      kind: fc.constantFrom(...ADAPTIVE_KINDS),
      window: fc.integer({ min: 4, max: 40 }),
      epsilon: fc.constantFrom(0.1, '1/3', 0.5),
    });
    const grouping = fc.constantFrom({}, { uniform: 1 }, { uniform: 'n' }, { groups: [[0]] });
    const property = fc.property(networks(10), jammings, grouping, fc.nat(), (points, jamming, groups, seed) => {
      const adversary = { ...jamming, ...groups };
      const run = begin({ topology: { kind: 'points', points }, protocol: DEFAULT_PROTOCOL, adversary, seed }, jade);
      const rounds = upTo(200).map(() => {
        run.advance();
        return { jammed: members(run.jammed) };
      });
      const sequences = jammingSequences(points.length, rounds);
      expect(sequences[0]).toContain(true);
      expect(sequences.some((jammed) => breaksBound(jammed, jamming))).toBe(false);
      expect(uniformity(sequences)).toBeLessThanOrEqual(uniformityOf(adversary, points.length));
      if (groups.groups) expect(sequences.slice(1).flat()).not.toContain(true);
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });
});

describe('a strategy against an event', () => {
  /** What it wishes in the last of these rounds, in which each of ten neighbours of node 0 has load/10. */
  function lastWish(kind, loads) {
    const strategy = STRATEGIES[kind]([[0]], { window: 50, epsilon: 0.3 }, clique(11));
    const view = (load, round) => ({
      round,
      probabilities: () => new Float64Array(11).fill(load / 10).fill(0.9, 0, 1),
    });
    const wished = [0];
    for (const [round, load] of loads.entries()) strategy(view(load, round), [0], wished);
    return wished[0] === 1;
  }

  it('anti-idle strikes when the neighbours are quieter than of late', () => {
    expect([0.1, 0.9].map((load) => lastWish('anti-idle', [0.5, 0.5, load]))).toEqual([true, false]);
  });

  it('anti-reception strikes when they are nearer to one sender a round, from either side', () => {
    expect([0.1, 1, 4].map((load) => lastWish('anti-reception', [0.5, 0.5, load]))).toEqual([false, true, false]);
    expect([2, 4].map((load) => lastWish('anti-reception', [3, 3, load]))).toEqual([true, false]);
  });

  it('forgets what is long past', () => {
    const past = [...Array(1000).fill(0.1), ...Array(300).fill(2)];
    expect(lastWish('anti-idle', [...past, 1])).toBe(true);
  });
});

describe('burst', () => {
  function spans(probabilityAt, rounds) {
    const adversary = createAdversary({ kind: 'burst', window: 100, epsilon: 0.3 }, clique(2), new Random());
    return spansOf(
      upTo(rounds).map(
        (round) => adversary({ round, probabilities: () => new Float64Array(11).fill(probabilityAt(round)) })[0] !== 0,
      ),
    );
  }

  it('spends all that a window allows in one piece, again and again', () => {
    const bursts = spans(() => 0.01, 1000).slice(0, -1);
    expect(bursts.length).toBe(7);
    for (const [from, to] of bursts) expect(to - from + 1).toBe(70);
  });

  it('holds back while the nodes are still recovering', () => {
    const [, [from]] = spans((round) => Math.min(round, 300) / 10_000, 400);
    expect(from).toBe(302);
  });
});

it('disk contentions are the model’s, with nodes on one spot too', () => {
  const property = fc.property(networks(60), fc.nat(8), fc.nat(), (some, doubled, seed) => {
    const network = unitDiskGraph([...some, ...some.slice(0, doubled)]);
    const measure = diskContentions(network);
    const random = new Random(seed);
    for (const _ of upTo(2)) {
      const probabilities = network.points.map(() => random.uniform() ** 4);
      const view = { probabilities: () => probabilities };
      const errors = measure(probabilities).map((found, v) => Math.abs(found - contention(view, disk(network, v))));
      expect(errors).toHaveLength(network.points.length);
      expect(Math.max(...errors)).toBeLessThan(1e-12);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

describe.each([
  ['fast', fastEngine],
  ['reference', referenceEngine],
])('an adversary in the %s engine', (_, engine) => {
  const scenario = {
    topology: { kind: 'clique', nodes: 3 },
    protocol: { name: 'jade', gamma: 0.1, pHat: 0.5 },
    adversary: { kind: 'none' },
    seed: 1,
  };
  const everything = (run) => [
    run.round,
    [...run.senders],
    upTo(3).map((v) => [run.state(v), run.probability(v), run.received(v), run.unjammed(v)]),
  ];

  it('is asked once a round, and sees just what the round before left', () => {
    const shown = [];
    const adversary = (view) => {
      shown.push(everything(view));
      return nodeSet(3, [view.round % 3]);
    };
    const run = begin(scenario, jade, (setup) => engine({ ...setup, adversary }));
    const left = upTo(200).map(() => {
      const before = everything(run);
      run.advance();
      return before;
    });
    expect(shown).toEqual(left);
  });

  it('cannot guess a coin by looking at the senders', () => {
    const adversary = (view) => nodeSet(3, view.senders);
    const half = () => ({ name: 'half', initial: {}, sendProbability: () => 0.5, step: (state) => state });
    const run = begin(scenario, half, (setup) => engine({ ...setup, adversary }));
    const guesses = upTo(10_000).map(() => {
      run.advance();
      return members(run.jammed).includes(0) === run.senders.includes(0);
    });
    expectFrequency(guesses, (right) => right, 0.5);
  });
});
