import { describe, expect, it } from 'vitest';
import { findExcess, findPeriodicExcess } from '../../src/model/bound.ts';
import { observe } from '../../src/model/channel.ts';
import jade, { thresholdCap } from '../../src/model/jade.ts';
import { isOpen, jammingSequences, uniformity } from '../../src/model/measures.ts';
import { disk, sector, unitDiskGraph } from '../../src/model/network.ts';
import { toFraction } from '../../src/model/ratio.ts';

describe('Jade', () => {
  const protocol = jade({ gamma: 0.1, pHat: 1 / 24 });
  const state = (level, threshold, counter, useful = false) => ({ level, threshold, counter, useful });

  it.each([
    ['idle', state(3, 4, 1), state(2, 4, 2, true)],
    ['idle', state(0, 1, 1), state(0, 1, 1)],
    ['received', state(3, 4, 1), state(4, 3, 2, true)],
    ['received', state(3, 4, 3), state(4, 3, 1)],
    ['received', state(0, 1, 1), state(1, 1, 1)],
    ['busy', state(3, 4, 3), state(3, 4, 4)],
    ['busy', state(3, 4, 4), state(4, 5, 1)],
    ['busy', state(3, 4, 4, true), state(3, 4, 1)],
    ['sent', state(3, 5, 5), state(4, 5, 1)],
  ])('on %s takes %j to %j', (seen, before, after) => {
    expect(protocol.step(before, seen)).toEqual(after);
  });

  it('rounds its cap down, and keeps exact powers of two', () => {
    expect([0.1, 0.02, 0.25, 0.5].map(thresholdCap)).toEqual([5, 5792, 2, 1]);
    for (let power = 1; power <= 30; power++) expect(thresholdCap(1 / (4 * power))).toBe(2 ** power);
  });
});

describe('the channel', () => {
  const line = unitDiskGraph([
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
  ]);

  it.each([
    [[], [], ['idle', 'idle', 'idle', 'idle']],
    [[], [0], ['sent', 'received', 'idle', 'idle']],
    [[], [0, 2], ['sent', 'busy', 'sent', 'received']],
    [[], [0, 1], ['sent', 'sent', 'received', 'idle']],
    [[1, 2], [1], ['received', 'sent', 'busy', 'idle']],
  ])('with %j jammed and %j sending', (jammed, senders, seen) => {
    expect(observe(line, { jammed, senders })).toEqual(seen);
  });

  it('is open for a node only with an unjammed neighbour', () => {
    expect([0, 1, 2, 3].map((v) => isOpen(line, (w) => w === 1, v))).toEqual([false, false, true, true]);
  });
});

describe('the unit disk graph', () => {
  it('joins nodes at exactly the range, whatever rounding says, and no further', () => {
    const tenths = unitDiskGraph(
      Array.from({ length: 200 }, (_, i) => [i * 0.1, 5e6]),
      0.1,
    );
    expect(tenths.neighbours.slice(1, -1).every(({ length }) => length === 2)).toBe(true);
    expect(
      unitDiskGraph([
        [0, 0],
        [1 + 1e-12, 0],
      ]).neighbours,
    ).toEqual([[], []]);
  });

  it('cuts a disk into six sectors', () => {
    const network = unitDiskGraph([
      [0, 0],
      [0.5, 0.1],
      [0, 1],
      [-1, 0],
      [0.5, -0.1],
      [2, 2],
    ]);
    expect(disk(network, 0)).toEqual([0, 1, 2, 3, 4]);
    expect([0, 1, 2, 3, 4, 5].map((index) => sector(network, 0, index))).toEqual([[0, 1], [2], [], [3], [], [4]]);
  });
});

describe('the bound', () => {
  it('reads a number as the fraction that was meant', () => {
    expect([0.3, 1 / 3, '2/6', 1e-9, 0, 5].map((ratio) => toFraction(ratio).join('/'))).toEqual([
      '3/10',
      '1/3',
      '1/3',
      '1/1000000000',
      '0/1',
      '5/1',
    ]);
  });

  it('allows exactly (1 − ε)w, where floats would not', () => {
    expect((1 - 0.9) * 10).toBeLessThan(1);
    expect(findExcess([[1, 1]], { window: 10, epsilon: 0.9 })).toBeUndefined();
    expect(findExcess([[1, 2]], { window: 10, epsilon: 0.9 })).toEqual({ from: 1n, to: 10n, jammed: 2n });
  });

  it('needs 93 free rounds in each 200 at ε = 0.3', () => {
    const excess = (free) => findPeriodicExcess([[free + 1, 200]], 200, { window: 200, epsilon: 0.3 });
    expect([excess(93), excess(92)]).toEqual([undefined, { from: 93n, to: 400n, jammed: 216n }]);
  });

  it('counts the groups of a k-uniform adversary', () => {
    expect(uniformity(jammingSequences(4, [{ jammed: [0, 1] }, { jammed: [0, 1, 2] }]))).toBe(3);
  });
});
