// A guess that could be wrong is a refusal, and an ordinary file is read.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../../src/engines/grid.ts';
import { readTopology } from '../../src/topology/index.ts';
import { summariseTopology } from '../../src/topology/summary.ts';
import { sandbox } from '../cli/run.ts';
import { saved } from '../formats/scratch.ts';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/positions/${name}`, import.meta.url));
const FILES = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));

function graphOf(path, given, hints) {
  const { points, range } = readTopology(path, given, hints);
  const { nodes, edges, components } = summariseTopology(buildNetwork(points, range));
  return { nodes, edges, components };
}

function hintsOf(flags) {
  const [flag, value] = flags.split(' ');
  return {
    '--coordinates': { coordinates: value },
    '--columns': { columns: value?.split(',') },
    '--skip-unplaced': { skipUnplaced: true },
  }[flag];
}

const CAUSES = {
  'degrees-coordinates.json': /look like degrees/,
  'degrees-xy.csv': /look like degrees/,
  'degrees-few-swapped.json': /look like degrees.*\[24\]: on the far side.*swapped/,
  'degrees-few-decimals.json': /look like degrees/,
  'latitude-first.json': /look like degrees.*--coordinates lat-lon/,
  'headerless-degrees.csv': /no header.*look like degrees.*--columns id,lat,lon/,
  'id-time-x-y.dat': /may be a time/,
  'time-x-y.movements': /may be a time/,
  'bracketed.nodes': /cannot tell which columns.*--columns/,
  'pandas-numbered-header.csv': /line 1: "0,1" may be a header of column numbers/,
  'transposed-2x3.txt': /2 rows may be all x and all y/,
  'snapshots.csv': /"time" is a time and the values of "node" repeat/,
  'null-island.csv': /2 of 7 nodes have no position \("yew", "oak"\)/,
  'unplaced.graphml': /1 of 6 nodes has no position \("upstream"\)/,
  'waypoints.movements': /BonnMotion/,
};

it.each(FILES)('$file', ({ file, range, nodes, edges, components, mayRefuse, readsWith }) => {
  if (mayRefuse) expect(() => graphOf(fixture(file), range)).toThrow(CAUSES[file]);
  if (readsWith) expect(() => graphOf(fixture(file), range)).toThrow(readsWith.split(' ')[0]);
  if (readsWith || !mayRefuse)
    expect(graphOf(fixture(file), range, readsWith && hintsOf(readsWith))).toEqual({ nodes, edges, components });
});

const lines = (...rows) => saved(rows.join('\n'));
const geoJson = (name, ...spots) =>
  saved(
    JSON.stringify({
      crs: name && { properties: { name } },
      features: spots.map((coordinates) => ({
        type: 'Feature',
        geometry: coordinates && { type: 'Point', coordinates },
      })),
    }),
  );

describe('of the same kind', () => {
  it.each([
    [
      'a country in degrees',
      ['x,y', '-0.12574,51.50853', '2.3488,48.85341', '13.41053,52.52437'],
      500_000,
      /look like degrees/,
    ],
    ['degrees with one node at 0, 0', ['x,y', '11.5012,48.1021', '11.5311,48.1203', '0,0'], 400, /look like degrees/],
    ['a time that runs', ['0.5 3.5 1.5', '1.0 2.5 7.5', '1.5 9.5 4.5', '2.0 1.5 2.5'], 1, /may be a time/],
    ['numbers over an index', [',0,1', '0,2,4', '1,6,3'], 1, /header of column numbers/],
    ['a long matrix on its side', ['1.5 2.5 3.5 4.5 5.5', '7.5 1.5 2.5 0.5 3.5'], 1, /2 rows may be all x/],
    ['snapshots with no time', ['id,x,y', '1,0,0', '2,5,0', '1,1,0', '2,6,0'], 1, /every "id" comes 2 times/],
    ['snapshots with no names', ['t,x,y', '0,0,0', '0,5,0', '1,1,0', '1,6,0'], 1, /2 rows for each/],
    [
      'two positions in a record',
      ['[{"a": {"x": 1, "y": 2}, "b": {"x": 3, "y": 4}}]'],
      1,
      /both "a" and "b" hold a position/,
    ],
    [
      'an unknown system',
      ['{"crs": "local grid", "nodes": [[1, 2]]}'],
      1,
      /"local grid" is not known; give --coordinates/,
    ],
    ['TSPLIB cut short', ['DIMENSION: 3', 'NODE_COORD_SECTION', '1 0 0', '2 1 1'], 1, /DIMENSION is "3", but it has 2/],
    ['GML', ['graph [', '  node [ id 0 ]', ']'], 1, /is GML, which is not read/],
    ['KML', ['<kml></kml>'], 1, /is KML, which is not read/],
  ])('%s is refused', (_, rows, range, message) => {
    expect(() => readTopology(lines(...rows), range)).toThrow(message);
  });

  it.each([
    ['a unit square under a long range', ['0.123456 0.654321', '0.912345 0.112233', '0.5125 0.9876'], 250, 3],
    ['a room away from the origin', ['10.5 12.25', '11.5 13', '12 12.5'], 100, 3],
    ['a first node at 0, 1', ['0 1', '0 2', '5 5'], 1, 1],
    ['pandas, split', ['{"columns": ["y", "x"], "index": [0, 1, 2], "data": [[0, 0], [0, 1], [5, 5]]}'], 1, 1],
    ['pandas, as a table', ['{"schema": {}, "data": [{"x": 0, "y": 0}, {"x": 1, "y": 0}, {"x": 5, "y": 5}]}'], 1, 1],
    ['R without quotes', ['x y', '1 0.5 0', '2 1.5 0', '3 5 5'], 1, 1],
    [
      'a velocity beside the position',
      [
        '{"velocity": {"x": 9, "y": 9}, "at": {"x": 0, "y": 0}}',
        '{"at": {"x": 1, "y": 0}}',
        '{"at": {"x": 5, "y": 5}}',
      ],
      1,
      1,
    ],
    [
      'degrees and minutes in TSPLIB',
      ['EDGE_WEIGHT_TYPE : GEO', 'NODE_COORD_SECTION', '1 47.59 11', '2 48.00 11', '3 48.02 11', 'EOF'],
      2000,
      1,
    ],
  ])('%s is read', (_, rows, range, edges) => {
    expect(graphOf(lines(...rows), range)).toMatchObject({ nodes: 3, edges });
  });

  it('undoes the stretch of the web’s Mercator, which is twofold at 60°', () => {
    const path = geoJson('urn:ogc:def:crs:EPSG::3857', [0, 8_399_738], [200, 8_399_738]);
    expect([99, 101].map((range) => graphOf(path, range).edges)).toEqual([0, 1]);
  });

  it('takes flags for brackets, for a feature with no geometry, and for metres that look like degrees', () => {
    expect(graphOf(fixture('bracketed.nodes'), 6, hintsOf('--columns id,-,x,y,z,-,-'))).toEqual({
      nodes: 6,
      edges: 3,
      components: 3,
    });
    expect(graphOf(geoJson(undefined, [11, 48], null), 1, { skipUnplaced: true }).nodes).toBe(1);
    expect(graphOf(fixture('degrees-xy.csv'), 400, { coordinates: 'flat' }).edges).toBe(10);
  });

  it('does not count comments as nodes', () => {
    expect(graphOf(saved(`${'# a remark\n'.repeat(600_000)}0 0\n1 0\n`), 1).edges).toBe(1);
  });
});

it('the flags are fields of a scenario too, and a clique gets a note', () => {
  const { run, write } = sandbox();
  const topology = { kind: 'file', path: fixture('id-time-x-y.dat'), range: 600, columns: ['id', '-', 'x', 'y'] };
  const { stderr, json } = run(
    'simulate',
    write('s.json', { topology, adversary: { kind: 'none' }, rounds: 1 }),
    '--json',
  );
  expect([json().nodes.length, stderr]).toEqual([6, expect.stringContaining('form a clique')]);
  expect(run('topology', fixture('null-island.csv'), '--range', '400', '--skip-unplaced').stderr).toMatch(
    /2 of 7 nodes.*left out/,
  );
});
