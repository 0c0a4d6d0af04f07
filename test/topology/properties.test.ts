import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTopology } from '../../src/topology/index.ts';
import { damaged, RUNS, saved, saving, unlessRefused } from '../formats/scratch.ts';

// Adding 0 turns −0, which no format keeps, into 0.
const coordinate = fc
  .oneof(fc.integer({ min: -9999, max: 9999 }), fc.double({ min: -1e7, max: 1e7, noNaN: true }))
  .map((x) => x + 0);
const name = fc
  .string({ unit: fc.constantFrom(...'abxy01 ,;|"\'<&#é節'), minLength: 1 })
  .map((text) => text.trim() || 'n');
const nodes = fc.array(fc.record({ name, x: coordinate, y: coordinate }), { minLength: 1, maxLength: 6 });

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const escaped = (text) => text.replace(/[<&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const delimited =
  (delimiter, mark = '.') =>
  (list) =>
    [
      ['Name', 'X', 'Y'],
      ...list.map(({ name, x, y }) => [quoted(name), ...[x, y].map((n) => String(n).replace('.', mark))]),
    ]
      .map((row) => `${row.join(delimiter)}\n`)
      .join('');
const cooja = (position, wrap) => (list) => {
  const motes = list.map(
    (node, v) =>
      `<mote><interface_config>Position${position(node)}</interface_config>\n<interface_config><id>${v}</id></interface_config></mote>\n`,
  );
  return `<simconf><simulation>${wrap(motes.reverse().join(''))}</simulation><plugin><mote>0</mote></plugin></simconf>`;
};

const NAMED = {
  CSV: delimited(','),
  TSV: delimited('\t'),
  blanks: delimited('  '),
  semicolons: delimited(';', ','),
  records: (list) => JSON.stringify(list, null, 1),
  NetworkX: (list) =>
    JSON.stringify({ graph: {}, nodes: list.map(({ name, x, y }) => ({ id: name, pos: [x, y] })), links: [] }),
  GraphML: (list) =>
    `<?xml version="1.0"?>\n<graphml><key id="a" attr.name="x"/><key id="b" attr.name="y"/><graph>\n${list
      .map(
        ({ name, x, y }) => `<node id="${escaped(name)}"><data key="b">${y}</data><data key="a">${x}</data></node>\n`,
      )
      .join('')}</graph></graphml>`,
};
const WRITERS = {
  ...NAMED,
  'no header': (list) => list.map(({ x, y }, v) => `${v} ${x} ${y}\n`).join(''),
  points: (list) => JSON.stringify(list.map(({ x, y }) => [x, y])),
  'ns-2': (list) =>
    list
      .flatMap(({ x, y }, v) => [`$node_(${v}) set X_ ${x}\n`, `$node_(${v}) set Y_ ${y}\n`])
      .reverse()
      .join(''),
  'older Cooja': cooja(
    ({ x, y }) => `<x>${x}</x><y>${y}</y>`,
    (motes) => motes,
  ),
  'newer Cooja': cooja(
    ({ x, y }) => `<pos x="${x}" y="${y}"/>`,
    (motes) => `<motetype>${motes}</motetype>`,
  ),
};

describe.each(Object.entries(WRITERS))('%s', (format, write) => {
  test('what is written reads back the same', () => {
    fc.assert(
      fc.property(nodes, saving, (list, save) => {
        const { points, names } = readTopology(saved(save(write(list))), 1);
        expect(points).toEqual(list.map(({ x, y }) => [x, y]));
        if (format in NAMED) expect(names).toEqual(list.map((node) => node.name));
      }),
      RUNS,
    );
  });

  test('damage ends in finite points or a clear error', () => {
    fc.assert(
      fc.property(damaged(nodes.map(write)), (text) => {
        const found = unlessRefused((path) => readTopology(path, 1), saved(text));
        return !found || (found.points.length > 0 && found.points.flat().every(Number.isFinite));
      }),
      RUNS,
    );
  });
});
