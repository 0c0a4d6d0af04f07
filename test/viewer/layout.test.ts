import { expect, test } from 'vitest';
import { layOut, WIDTH } from '../../src/viewer/player/layout.ts';

const laid = (...points) => layOut({ range: 1, drawn: points.map((at) => ({ at })) });

test('nodes on one spot each get a place of their own, inside the picture', () => {
  const { places, size, height, spots } = laid(...Array(300).fill([5, 5]), [5.9, 5]);
  expect(spots.map(({ nodes }) => nodes.length)).toEqual([300, 1]);
  expect(places.every(([x, y]) => x > size && x < WIDTH - size && y > size && y < height - size)).toBe(true);
  const gaps = places.flatMap(([x, y], i) => places.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)));
  expect(Math.min(...gaps)).toBeGreaterThan(2 * size);
});

test('nodes out of each other’s range never share a spot, however far off another is', () => {
  expect(laid([0, 0], [2, 0], [1e6, 0]).spots.length).toBe(3);
});
