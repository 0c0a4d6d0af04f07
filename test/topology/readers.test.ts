import { describe, expect, test } from 'vitest';
import { readTopology } from '../../src/topology/index.ts';
import { saved } from '../formats/scratch.ts';

const read = (text, range = 1) => readTopology(saved(text), range);
const POINTS = [
  [1.5, -2],
  [30, 4.25],
];
const graphml = (body, head = '') =>
  `${head}<graphml><key id="d0" for="node" attr.name="x"/><key id="d1" for="node" attr.name="y"><default>4.25</default></key><graph>${body}</graph></graphml>`;

describe('the same two nodes', () => {
  test.each([
    ['any letter case, y first', 'Y,X,ID\n-2,1.5,a\n4.25,30,b'],
    ['semicolons and decimal commas', 'sep=;\nname;x;y\na;1,5;-2\nb;30;4,25'],
    ['quoted decimal commas', '"id","x","y"\n"a","1,5","-2"\n"b","30","4,25"'],
    ['blanks and decimal commas', 'id x y\na 1,5 -2\nb 30 4,25'],
    ['a header split by spaces over rows split by commas', 'id x y\na,1.5,-2\nb,30,4.25'],
    ['units in the header', 'Node  Pos_X (m)  Pos_Y (m)\na  1.5  −2\nb  30  4.25'],
    [
      'titles, comments and empty rows',
      'Site 3, 2024, 12\nx y positions\n,,\nid,x,y\n\n# first\na,1.5,-2 # sink\n,,\nb,30,4.25\n',
    ],
    ['a header in a comment', '# made by a script\n# id y x\na -2 1.5\nb 4.25 30'],
    ['a header that begins with #', '#,x,y\na,1.5,-2\nb,30,4.25'],
    ['a header that comes again', 'id,x,y\na,1.5,-2\nid,x,y\nb,30,4.25'],
    ['NA where it does not matter', 'site,x,y,z,rssi\na,1.5,-2,NA,NA\nb,30,4.25,1'],
    ['an empty first column', ',id,x,y,\n,a,1.5,-2,\n,b,30,4.25,'],
    ['an empty first column and no header', ',a,1.5,-2\n,b,30,4.25'],
    ['no header', 'a\t1.5\t-2\nb\t30\t4.25'],
    ['names last', '1.5, -2, a\n30, 4.25, b'],
    ['JSON strings', '[{"y": "-2", "x": "1.5", "name": "a", "load": NaN}, {"x": "30", "y": "4.25", "name": "b"}]'],
    ['NetworkX', '{"nodes": [{"pos": [1.5, -2], "id": "a"}, {"pos": {"x": 30, "y": 4.25}, "id": "b"}], "links": []}'],
    ['a map by name', '{"a": [1.5, -2], "b": [30, 4.25]}'],
    ['named lists', '[["a", 1.5, -2], ["b", 30, 4.25]]'],
    [
      'GraphML with a default',
      graphml(
        '<node id="a"><data key="d0">1.5</data><data key="d1">-2</data></node><node id="b"><data key="d0">30</data></node>',
      ),
    ],
  ])('%s', (_, text) => expect(read(text)).toMatchObject({ points: POINTS, names: ['a', 'b'] }));

  test.each([
    ['1.5 -2\n30 4.25', undefined],
    ['1,5 -2\n30 4,25', undefined],
    ['1.5,-2,7\n30,4.25,7', undefined],
    ['1 1.5 -2\n2 30 4.25', ['1', '2']],
    ['# x and y\n1 1.5 -2\n2 30 4.25', ['1', '2']],
    ['17 1.5 -2 0\n90 30 4.25 0', ['17', '90']],
    ['$node_(2) set Y_ 4.25\n$node_(1) set X_ 1.5\n$node_(2) set X_ 30; $node_(1) set Y_ -2 ;# sink', ['1', '2']],
  ])('%j', (text, names) => expect(read(text)).toMatchObject({ points: POINTS, names }));
});

test('thousands are read where a value shows them', () => {
  expect(read('x;y\n1.234,5;2.000').points).toEqual([[1234.5, 2000]]);
  expect(read('x\ty\n1,234.5\t2,000').points).toEqual([[1234.5, 2000]]);
  expect(read('x;y\n1,234;2').points).toEqual([[1.234, 2]]);
});

test.each([
  ['id,x,y\n1,0,0\n2,NA,1', 'line 3: x is "NA"; expected a number'],
  ['id,x,y\n1,0,0\n2,5', 'line 3: y is missing'],
  ['1,NA,0\n2,5,1\n3,4,4', 'line 1: x is "NA"'],
  ['a,NA,0\nb,5,1\nc,4,4', 'line 1: found no coordinates'],
  ['x,y\n1,5,2,5', 'line 2: "1,5,2,5" has 4 values where the header has 2'],
  ['id x y z\n1 5 2', 'has 3 values where the header has 4'],
  ['x\ty\n1,234\t2', 'line 2: x is "1,234"; the comma may mark decimals or thousands'],
  ['x;y\n1,5;2.5', 'mixes decimal points and commas'],
  ['x,y\n0x10,1', 'expected a number'],
  ['x,y\n1e999,1', 'expected a number'],
  ['id,x,y\na,1,2\nTotal,1,2', 'line 3: "Total,1,2" looks like a summary'],
  ['x,X,y\n1,2,3', 'both "x" and "X" could be x'],
  ['from,to\n1,2', 'found no coordinates among "from", "to"'],
  ['0 0 0\n10 0 0\n20 5 0', 'may be an id or x'],
  ['[[1, 0, 0], [2, 5, 7]]', 'may be an id or x'],
  ['{"x": [0, 1], "y": [0, 0]}', 'a list for each coordinate'],
  ['{"nodes": [{"x": 0, "y": 0}, {"x": true, "y": 1}]}', 'nodes[1]: x is "true"'],
  ['lat,lon\n120,30', 'line 2: latitude 120, longitude 30 is not on the globe'],
  ['$node_(0) set X_ 1\n$node_(1) set X_ 1\n$node_(1) set Y_ 1', 'node 0: Y_ is missing'],
  ['$node_(0) set X_ 1\n$node_(0) set X_ 2', 'line 2: node 0 gets a second X_'],
  ['$node_($i) set X_ [expr $i * 2]', 'without running it'],
  [graphml('<node><data key="d0">1</data></node>\n<node id="a"/>'), 'line 2, node "a": x is missing'],
  [graphml('<node id="&a;"/>', '<!DOCTYPE graphml [<!ENTITY a "aaaa">]>'), 'entities are never expanded'],
  [graphml('<node id="&a;"/>', '<!DOCTYPE graphml [<!ENTITY a SYSTEM "input">]>'), 'entities are never expanded'],
  [graphml('<a>'.repeat(100)), 'limit of 64 levels'],
  ['<svg/>', 'expected GraphML or a Cooja simulation'],
  ['x,y\n', 'holds no nodes'],
  ['[]', 'holds no nodes'],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  ['x,y,z\n0,0,1\n1,1,2', 'heights differ'],
  ['x,y,range\n0,0,1\n1,1,2', 'several ranges; 1 is used'],
  ['{"nodes": [[0, 0], [1, 1]], "links": [{"source": 0, "target": 1}]}', 'own edges'],
  ['$node_(0) set X_ 1\n$node_(0) set Y_ 1\n$ns_ at 2.0 "$node_(0) setdest 5 5 1"', 'movements'],
  ['id,x,y\n#1,0,0\n2,1,1', 'line 2: "1,0,0" is taken for a comment'],
  ['a,1,2\nid,x,y\nb,3,4', 'line 1: "a,1,2" is taken for a title'],
  ['Lab\nid,x,y\n2,1,1', 'line 1: "Lab" is taken for a title'],
  ['id,x,y\na,0,0\na,1,1', 'line 3: the name "a" comes again'],
  ['id,x,y\n"a,0,0\nb",1,1', 'quotes span lines'],
  ['1 0 0\n2 5 5', 'read as id, x, y'],
  [Buffer.from('id,x,y\nCaf\xe9,0,0', 'latin1'), 'if the name "Café" is wrong'],
])('has a note on %j', (text, note) => expect(read(text).notes).toEqual([expect.stringContaining(note)]));

test('has a note on a stretched map', () =>
  expect(read('lat,lon\n0,-20\n0,20').notes[1]).toContain('stretches distances by up to 2.1%'));

test('a clean file gets no note', () => expect(read('id,x,y,z\na,0,0,1\nb,1,1,1.0').notes).toEqual([]));

test('a range is taken from the file, or asked for', () => {
  expect(readTopology(saved('{"graph": {"radius": 2.5}, "nodes": [[0, 0]]}')).range).toBe(2.5);
  expect(() => readTopology(saved('x,y\n0,0'))).toThrow('in the unit of x and y, with --range');
  expect(() => readTopology(saved('lat,lng\n0,0'))).toThrow('in metres, with --range');
  expect(() => readTopology(saved('x,y,range\n0,0,1\n1,1,2'))).toThrow('has several ranges');
});

test.each([
  // A thousandth of a degree is 111.195 m along a meridian, and half that along the 60th parallel.
  ['lat,lng\n48,11\n48.001,11', 111.195],
  ['Longitude;Latitude\n179,9995;60\n-179,9995;60', 55.598],
  ['lat lon\n89.9995 0\n89.9995 180', 111.195],
  [
    JSON.stringify({
      features: [11, 11.001].map((east) => ({ type: 'Feature', geometry: { type: 'Point', coordinates: [east, 60] } })),
    }),
    55.598,
  ],
])('degrees become metres: %j', (text, metres) => {
  const [a, b] = read(text).points;
  expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeCloseTo(metres, 2);
});

test('100,000 nodes are read, and 900,000 refused', () => {
  const rows = Array.from({ length: 100_000 }, (_, v) => `n${v},${v % 300},${v / 300}`);
  expect(read(`id,x,y\n${rows.join('\n')}`).points).toHaveLength(100_000);
  for (const text of ['0 0\n'.repeat(900_000), graphml('<node/>'.repeat(900_000))]) {
    expect(() => read(text)).toThrow('limit of 500,000 nodes');
  }
});
