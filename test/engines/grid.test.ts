import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildNetwork } from '../../src/engines/grid.ts';
import { unitDiskGraph } from '../../src/model/network.ts';

const lattice = (count, width, step) =>
  Array.from({ length: count }, (_, v) => [(v % width) * step, Math.floor(v / width) * step]);

test("the grid finds the model's neighbours, at exactly the range and far from the origin too", () => {
  const steps = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -3, max: 3, noNaN: true }));
  const origin = fc.constantFrom(0, 0.7, -4_824_673, 9e11);
  const range = fc.constantFrom(1, 0.1, 0.3, 250, 1e-7);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(steps, steps), { maxLength: 40, size: 'max' }),
      origin,
      range,
      (places, from, unit) => {
        const points = places.map(([x, y]) => [(from + x) * unit, (y - from) * unit]);
        expect(buildNetwork(points, unit)).toEqual(unitDiskGraph(points, unit));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('100,000 nodes, a tenth apart, have the edges of their lattice', () => {
  const { neighbours } = buildNetwork(lattice(100_000, 400, 0.1), 0.1);
  expect(neighbours.flat().length / 2).toBe(399 * 250 + 400 * 249);
});

test.each([
  ['900,000 nodes in one disk', () => lattice(900_000, 1000, 0.0005), 1, '50,000,000 edges'],
  ['a clique just past the limit', () => lattice(10_001, 100, 0.001), 1, '50,000,000 edges'],
  ['a wide field just past the limit', () => lattice(90_000, 300, 0.05), 1, '50,000,000 edges'],
  ['too many nodes', () => new Array(1_000_001).fill([0, 0]), 1, '1,000,000 nodes'],
  ['a node too far out to place', () => [[1e300, 0]], 1, 'ranges between a node and the origin'],
  ['a range whose square is 0', () => [[0, 0]], 1e-200, 'the range is 1e-200'],
])('refuses %s', (_, points, range, message) => expect(() => buildNetwork(points(), range)).toThrow(message));
