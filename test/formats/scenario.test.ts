import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ADAPTIVE_KINDS } from '../../src/adversaries/adversary.ts';
import { stringify } from '../../src/files/stringify.ts';
import { readSaved, traceFile } from '../../src/formats/saved.ts';
import { readScenario, scenarioJsonSchema } from '../../src/formats/scenario.ts';
import { damaged, RUNS, saved, saving, unlessRefused } from './scratch.ts';

const record = (fields) => fc.record(fields, { noNullPrototype: true });
const kind = (name, fields) => record({ kind: fc.constant(name), ...fields });
const whole = (min, max) => fc.integer({ min, max });
const length = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
const share = fc.oneof(
  fc.double({ min: 1e-3, max: 1, noNaN: true }),
  whole(1, 99).map((n) => `1/${n}`),
);
const coordinate = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((x) => x + 0);
const three = (item) => fc.tuple(item, item, item);
const placed = {
  points: three(fc.tuple(coordinate, coordinate)),
  range: length,
  names: three(fc.string({ unit: 'grapheme' })),
};
const someNodes = fc.subarray([0, 1, 2]);
const protocol = record({ name: fc.constantFrom('jade', 'fixed'), gamma: share, pHat: share });
const bound = { window: whole(1, 1000), epsilon: share };

const scenario = record({
  topology: fc.oneof(
    kind('uniform', { nodes: whole(3, 1e6), side: length }),
    kind('gaussian', { nodes: whole(3, 1e6), sigma: length }),
    kind('clique', { nodes: whole(3, 1e6) }),
    kind('points', placed),
  ),
  protocol,
  adversary: fc.oneof(
    kind('none'),
    kind('random', { epsilon: share }),
    kind('periodic', {
      period: whole(9, 99),
      groups: fc.array(
        record({ nodes: fc.oneof(someNodes, fc.constant('all')), jam: fc.array(fc.tuple(whole(1, 5), whole(5, 9))) }),
      ),
    }),
    ...ADAPTIVE_KINDS.map((name) => kind(name, bound)),
  ),
  rounds: whole(1, 1e9),
  seed: fc.nat(),
});
const trace = record({ ...placed, protocol, rounds: fc.array(record({ jammed: someNodes, senders: someNodes })) });
const stamped = (format, fields) =>
  record({ format: fc.constant(format), version: fc.constant(1), claim: fc.constant('lemma-1'), ...fields });

describe.each([
  ['a scenario', scenario, stringify, readScenario],
  ['a trace', trace.map((rest) => ({ format: 'jadecheck-trace', version: 1, ...rest })), traceFile, readSaved],
  [
    'saved runs',
    stamped('jadecheck-runs', {
      scenario,
      seeds: fc.uniqueArray(fc.nat(), { minLength: 1 }),
      alpha: fc.constant(1e-6),
    }),
    stringify,
    readSaved,
  ],
  [
    'a saved value',
    stamped('jadecheck-value', { protocol: fc.constant({ name: 'jade' }), value: record({ p: fc.array(share) }) }),
    stringify,
    readSaved,
  ],
])('%s', (_, values, write, read) => {
  test('reads back the same, however it is saved', () => {
    fc.assert(
      fc.property(values, saving, (value, save) => void expect(read(saved(save(write(value))))).toEqual(value)),
      RUNS,
    );
  });

  test('is read or refused when damaged', () => {
    fc.assert(
      fc.property(damaged(values.map(write)), (text) => void unlessRefused(read, saved(text))),
      RUNS,
    );
  });

  test('is read or refused with any value in any place', () => {
    const swap = (value, place, other) => {
      let seen = 0;
      JSON.stringify(value, (_key, inner) => ++seen && inner);
      let left = place % seen;
      return JSON.stringify(value, (_key, inner) => (left-- === 0 ? other : inner));
    };
    const texts = fc.tuple(values, fc.noBias(fc.nat()), fc.jsonValue({ maxDepth: 2 })).map((parts) => swap(...parts));
    fc.assert(
      fc.property(texts, (text) => void unlessRefused(read, saved(text))),
      RUNS,
    );
  });
});

const GOOD = { topology: { kind: 'clique', nodes: 3 }, adversary: { kind: 'none' }, rounds: 10 };

test.each([
  [{ rounds: undefined, round: 10 }, 'unknown key "round"; did you mean "rounds"?'],
  [{ protocol: { p_hat: 0.1 } }, 'protocol: unknown key "p_hat"; did you mean "pHat"?'],
  [{ adversary: { kind: 'random', eps: 0.1 } }, 'adversary: unknown key "eps"; did you mean "epsilon"?'],
  [{ topology: { Kind: 'clique', nodes: 3 } }, 'unknown key "Kind"; did you mean "kind"?'],
  [{ topology: { kind: 'clique', nodes: 3, colour: 1 } }, 'unknown key "colour"; expected one of "kind", "nodes"'],
  [{ topology: { kind: 'unifrom' } }, 'topology.kind: found "unifrom"; did you mean "uniform"?'],
  [{ adversary: {} }, 'adversary.kind: missing; expected one of "none", "random"'],
  [{ rounds: undefined }, 'rounds: missing; expected a number'],
  [{ adversary: { kind: 'periodic', period: 2, groups: [{ jam: [] }] } }, 'adversary.groups[0].nodes: missing'],
  [{ topology: { kind: 'points' } }, 'topology.points: missing; expected a list'],
  [{ rounds: 1.5 }, 'rounds: found 1.5; expected a whole number'],
  [{ rounds: 3e9 }, 'rounds: found 3000000000; expected at most 2,000,000,000'],
  [{ protocol: { gamma: '1/0' } }, 'protocol.gamma: found "1/0"; expected a number or a fraction'],
  [
    {
      topology: {
        kind: 'points',
        points: [
          [0, 0],
          [0, '1'],
        ],
      },
    },
    'topology.points[1][1]: found "1"; expected a number',
  ],
  [
    { topology: { kind: 'points', points: new Array(1_000_001).fill(0) } },
    'found a list of 1,000,001; expected at most 1,000,000',
  ],
  [{ topology: { kind: 'crowds', crowds: new Array(2).fill({ at: [0, 0], nodes: 1e6 }) } }, 'limit of 1,000,000 nodes'],
  [{ topology: { kind: 'file', path: 'absent.csv' } }, 'absent.csv: no such file'],
])('a scenario at fault is told where and why (%#)', (change, message) => {
  expect(() => readScenario(saved(JSON.stringify({ ...GOOD, ...change })))).toThrow(message);
});

test('a code page is read, with a note that it was guessed', () => {
  const text = JSON.stringify({ ...GOOD, topology: { kind: 'points', points: [[0, 0]], names: ['Café'] } });
  const notes = [];
  const { topology } = readScenario(saved(Buffer.from(text, 'latin1')), { note: (said) => notes.push(said) });
  expect([topology.names, notes]).toEqual([['Café'], [expect.stringContaining('the encoding is a guess')]]);
});

test('a trace with a million faults is refused at the first', () => {
  const rounds = [{ jammed: new Array(1e6).fill(-1), senders: [] }];
  const file = saved(JSON.stringify({ format: 'jadecheck-trace', version: 1, points: [[0, 0]], rounds }));
  expect(() => readSaved(file)).toThrow('rounds[0].jammed[0]: found -1; expected at least 0');
});

test('the bound of a wide and long trace is checked', () => {
  const rounds = Array.from({ length: 30_000 }, (_, t) => ({ jammed: t >= 29_997 ? [7] : [], senders: [] }));
  const points = rounds.map((_, v) => [v, 0]);
  const file = (window) =>
    saved(JSON.stringify({ format: 'jadecheck-trace', version: 1, points, rounds, window, epsilon: 0.5 }));
  expect(readSaved(file(6)).rounds).toHaveLength(30_000);
  expect(() => readSaved(file(5))).toThrow(/not bounded: .*node 7/);
});

test('scenario.schema.json is fresh (`npm run schema` writes it)', () => {
  const committed = readFileSync(new URL('../../scenario.schema.json', import.meta.url), 'utf8');
  expect(JSON.parse(committed)).toEqual(scenarioJsonSchema());
});
