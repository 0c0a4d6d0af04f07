import { describe, expect, it } from 'vitest';
import { fastEngine } from '../../src/engines/fast/index.ts';
import { SenderCoins } from '../../src/engines/fast/senders.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { has, upTo } from '../../src/model/node-set.ts';
import { fixed } from '../../src/protocols/index.ts';
import { SAMPLER_BITS, Sampler } from '../../src/random/sampler.ts';
import { Random } from '../../src/random/stream.ts';
import { binomialMass, expectFrequency, inPairs, isPlausible } from './frequency.ts';

const ROUNDS = 1_000_000;

function tossed(probabilities, rounds, random = new Random('senders')) {
  const coins = new SenderCoins(random);
  return upTo(rounds).map(() => coins.toss(probabilities));
}

it('the test of a frequency notices a coin that is a tenth off, either way', () => {
  expect([0.9, 1, 1.1].map((bias) => isPlausible(Math.round((bias * ROUNDS) / 24), ROUNDS, 1 / 24))).toEqual([
    false,
    true,
    false,
  ]);
});

describe.each([
  ['the paper’s p̂', [1 / 24, 1 / 24, 1 / 48, 0, 1e-3, 1e-300, 1 / 30, 1 / 24]],
  ['high probabilities', [0.5, 0.7, 0.1, 0, 0.3, 0.7]],
  ['certain senders', [1, 0.5, 0, 1]],
  ['a ceiling under the lowest rate', [9e-4, 4e-4, 0]],
])('senders, with %s', (_, p) => {
  const rounds = tossed(p, ROUNDS);
  const nodes = upTo(p.length);

  it('send as often as they should', () => {
    for (const v of nodes) expectFrequency(rounds, (senders) => senders.includes(v), p[v]);
  });

  it('are independent of each other', () => {
    for (const v of nodes) {
      for (const w of upTo(v))
        expectFrequency(rounds, (senders) => senders.includes(v) && senders.includes(w), p[v] * p[w]);
    }
    const silence = p.reduce((product, one) => product * (1 - one), 1);
    expectFrequency(rounds, (senders) => senders.length === 0, silence);
  });

  it('are independent of the round before, though a gap carries over', () => {
    const pairs = inPairs(rounds);
    for (const v of nodes) {
      for (const w of new Set([0, v])) expectFrequency(pairs, ([a, b]) => a.includes(v) && b.includes(w), p[v] * p[w]);
    }
  });
});

describe('senders', () => {
  it('are binomial in number', () => {
    const rounds = tossed(Array(100).fill(1 / 24), ROUNDS / 2);
    for (const k of upTo(14)) expectFrequency(rounds, (senders) => senders.length === k, binomialMass(k, 100, 1 / 24));
  });

  it('keep a probability too small for one word of coins to express', () => {
    // Only the lowest ticket can send at such a probability, so every word is given that ticket.
    const random = new Random('fraction');
    const lowest = { word: () => random.word() & (2 ** SAMPLER_BITS - 1), uniform: () => random.uniform() };
    const rounds = tossed([0.3 * 2 ** (SAMPLER_BITS - 32), 1], 20_000, lowest);
    expectFrequency(rounds, (senders) => senders.includes(0), 0.3);
  });

  it('follow a ceiling that rises, from the very round in which it does', () => {
    const random = new Random('rising');
    const runs = upTo(300).map(() => {
      const coins = new SenderCoins(random);
      return [0, 0.6].map((ceiling) => coins.toss([ceiling, ceiling, ceiling]));
    });
    expectFrequency(runs, ([before]) => before.length > 0, 0);
    for (const v of upTo(3)) expectFrequency(runs, ([, after]) => after.includes(v), 0.6);
  });
});

describe.each([
  ['fast', fastEngine],
  ['reference', referenceEngine],
])('in the %s engine', (_, engine) => {
  const scenario = { topology: { kind: 'clique', nodes: 2 }, adversary: { kind: 'random', epsilon: 0.3 }, seed: 1 };

  it('sending is independent of jamming', () => {
    const run = begin({ ...scenario, protocol: { ...DEFAULT_PROTOCOL, pHat: 0.4 } }, fixed, engine);
    const rounds = upTo(30_000).map(() => {
      run.advance();
      return { sent: run.senders.includes(0), jammed: has(run.jammed, 0) };
    });
    expectFrequency(rounds, ({ sent, jammed }) => sent && jammed, 0.4 * 0.7);
  });

  it('a node sends by its state before the round, and seeds are independent', () => {
    const start = {
      ...scenario,
      protocol: { name: 'jade', gamma: 0.5, pHat: 0.9 },
      histories: [[], [['received', 2]]],
    };
    const runs = upTo(2000).map((seed) => {
      const run = begin({ ...start, seed }, jade, engine);
      run.advance();
      return run.senders;
    });
    expectFrequency(runs, (senders) => senders.includes(0), 0.9);
    expectFrequency(runs, (senders) => senders.includes(1), 0.4);
    expectFrequency(inPairs(runs), ([a, b]) => a.includes(1) && b.includes(1), 0.16);
  });
});

describe('a sampler', () => {
  const cells = 2 ** SAMPLER_BITS;
  const quantile = (uniform) => Math.floor(Math.log1p(-uniform) / Math.log1p(-1 / 24));

  it('gives the quantile of the number that its coins spell, and takes the same coins filled as empty', () => {
    const sampler = new Sampler(quantile);
    const taken = [0.999, 0, 0.5].map((fraction) => {
      let calls = 0;
      const uniform = () => {
        calls++;
        return fraction;
      };
      const drawn = upTo(cells).map((cell) => sampler.draw(cell - 5 * cells, { uniform }));
      expect(drawn).toEqual(upTo(cells).map((cell) => quantile((cell + fraction) / cells)));
      return calls;
    });
    expect(new Set(taken).size).toBe(1);
    expect(taken[0]).toBeLessThan(cells / 50);
  });

  it('stays finite where the number rounds to 1', () => {
    expect(new Sampler(quantile).draw(cells - 1, { uniform: () => 1 - 2 ** -53 })).toBe(quantile(1 - 2 ** -53));
  });
});

describe('the generator', () => {
  const drawn = (draw) => upTo(40_000).map(draw);
  const random = new Random('generator');

  it('has 32 fair coins in a word', () => {
    const words = drawn(() => random.word());
    for (const bit of upTo(32)) expectFrequency(words, (word) => (word >> bit) & 1, 0.5);
  });

  it('draws whole and normal numbers', () => {
    const dice = drawn(() => random.below(6));
    for (const face of upTo(7)) expectFrequency(dice, (die) => die === face, face < 6 ? 1 / 6 : 0);
    const normals = drawn(() => random.normal());
    expectFrequency(normals, (x) => x > 1, 0.158655);
    expectFrequency(normals, (x) => x < -2, 0.02275);
  });

  it('keeps apart keys that read alike', () => {
    const keys = [[1, 23], [12, 3], ['1', 23], ['1,23'], [123]];
    expect(new Set(keys.map((key) => new Random(...key).uniform())).size).toBe(keys.length);
  });
});
