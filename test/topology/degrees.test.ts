import { expect, it } from 'vitest';
import { Random } from '../../src/random/stream.ts';
import { readTopology } from '../../src/topology/index.ts';
import { sandbox } from '../cli/run.ts';
import { saved } from '../formats/scratch.ts';

function square([x, y], side, decimals) {
  const random = new Random(1, 'square');
  const near = (from) => Number((from + (side * (random.word() >>> 0)) / 2 ** 32).toFixed(decimals));
  return Array.from({ length: 40 }, () => [near(x), near(y)]);
}
const csv = (points) => saved(['x,y', ...points].join('\n'));
const gap = ({ points: [a, b] }) => Math.hypot(a[0] - b[0], a[1] - b[1]);

const FAULTS = {
  none: (points) => points,
  'a few swapped': (points) => points.map(([x, y], i) => (i < 3 ? [y, x] : [x, y])),
  'half swapped': (points) => points.map(([x, y], i) => (i % 2 ? [y, x] : [x, y])),
  'a lost decimal point': (points) => [...points, [-73986543, 40.7]],
  'a lost sign': (points) => [...points, [-points[0][0], points[0][1]]],
  'many at a dummy place': (points) => [...points, ...Array(60).fill([999, 999])],
};

it.each(Object.keys(FAULTS))('degrees are doubted whatever their decimals, with the fault: %s', (fault) => {
  for (const corner of [
    [-74, 40.7],
    [11.3, 48.1],
    [139.6, 35.6],
    [-33.9, 151.1],
  ])
    for (const [side, decimals, range] of [
      [0.01, 6, 200],
      [0.2, 2, 100],
      [0.5, 1, 900],
      [6, 1, 5000],
      [9, 0, 150_000],
    ])
      expect(() => readTopology(csv(FAULTS[fault](square(corner, side, decimals))), range)).toThrow(
        'look like degrees',
      );
});

it('a room or a field in metres is read as it stands', () => {
  for (const [corner, side, decimals] of [
    [[0, 0], 1, 6],
    [[0, 0], 8, 6],
    [[-5, -5], 10, 1],
    [[10, 12], 4, 2],
    [[0, 0], 100, 3],
  ])
    for (const range of [1, 30, 250, 1000]) {
      const points = square(corner, side, decimals);
      expect(readTopology(csv(points), range).points).toEqual(points.map(([x, y]) => [x + 0, y + 0]));
    }
});

it('one wrong row neither makes stated degrees flat, nor makes 0, 0 a place', () => {
  const nodes = [
    [11.1, 48.1],
    [11.2, 48.1],
    [11.1, 48.2],
  ];
  const stated = (...more) => saved(JSON.stringify({ crs: 'EPSG:4326', nodes: [...nodes, ...more] }));
  expect(() => readTopology(stated([1115, 48.1]), 9)).toThrow('nodes[3]: latitude 48.1, longitude 1115 is not on');
  expect(() => readTopology(stated([0, 0], [0.1, 0.1]), 9)).toThrow('1 of 5 nodes has no position');
  expect(readTopology(stated([48.1, 11.1]), 9).notes.join()).toMatch(/around 48.10°N 11.10°E.*nodes\[3\].*swapped/);
});

const feature = (coordinates) => ({ type: 'Feature', geometry: { type: 'Point', coordinates } });

// A thousandth of a degree along the 60th parallel is 55.598 m.
it.each([
  ['x,y\n-60,-11\n-60,-11.001', 'lat-lon', 'x, or the first of a pair,'],
  ['[[-60, -11], [-60, -11.001]]', 'lat-lon', 'x, or the first of a pair,'],
  [JSON.stringify([feature([-60, -11]), feature([-60, -11.001])]), 'lat-lon', 'x, or the first of a pair,'],
  ['x,y\n-11,-60\n-11.001,-60', 'degrees', 'y, or the second of a pair,'],
  ['lon,lat\n-11,-60\n-11.001,-60', 'lat-lon', '"lat"'],
  ['stop_lat,stop_lon\n-60,349\n-60,349.001', undefined, '"stop_lat"'],
])('%j with %s says where it is', (text, coordinates, field) => {
  const read = readTopology(saved(text), 1, { coordinates });
  expect(gap(read)).toBeCloseTo(55.598, 2);
  expect(read.notes.join()).toContain(
    `${field} is taken as the latitude, which puts the network around 60.00°S 11.00°W`,
  );
});

it('a scenario takes lat-lon', () => {
  const { run, write } = sandbox();
  const topology = { kind: 'file', path: write('n.csv', 'x,y\n60,11\n60,11.001'), range: 60, coordinates: 'lat-lon' };
  const { status, stderr } = run('simulate', write('s.json', { topology, adversary: { kind: 'none' }, rounds: 1 }));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/60.00°N 11.00°E[\s\S]*form a clique/)]);
});

it.each([
  'St_Y;St_X\n0;0\n4;3',
  'nodeX,nodeY,velX,velY\n0,0,1,1\n3,4,1,1',
  'X_RD (m),Y_RD (m)\n0,0\n3,4',
  'x,y,St_X,St_Y\n0,0,1,1\n3,4,1,1',
  '[{"site x": 0, "site y": 0}, {"site x": 3, "site y": 4}]',
  '{"St_X": {"0": 0, "1": 3}, "St_Y": {"0": 0, "1": 4}}',
])('the position in %j is found', (text) =>
  expect(readTopology(saved(text), 1).points).toEqual([
    [0, 0],
    [3, 4],
  ]),
);

it.each([
  ['from_x,from_y,to_x,to_y\n0,0,1,1', 'both "from_x" and "to_x" could be x'],
  ['acc_x,acc_y\n0,0', 'found no coordinates'],
  ['max,may\n0,0', 'found no coordinates'],
  ['a1_x,b_y\n0,0', 'found no coordinates'],
])('%j has no one position', (text, message) => expect(() => readTopology(saved(text), 1)).toThrow(message));
