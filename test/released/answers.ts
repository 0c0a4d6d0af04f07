import { readFileSync } from 'node:fs';
import { fixture } from './fixtures.ts';

function* fields(value, path) {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  yield [path, type];
  if (type === 'array') for (const item of value) yield* fields(item, `${path}[]`);
  if (type === 'object') for (const [key, part] of Object.entries(value)) yield* fields(part, `${path}.${key}`);
}

/** Each path in a JSON value, with the types found there. */
export function shapeOf(value) {
  const types = new Map();
  for (const [path, type] of fields(value, '$')) types.set(path, (types.get(path) ?? new Set()).add(type));
  return Object.fromEntries([...types].map(([path, found]) => [path, [...found].sort().join(' | ')]));
}

/** Whether these are there hangs on which claims are proved, and how. A later release may prove more. */
const UNPINNED = /\.theorems\[]\.\w+\[]$|\.assumes\[]$/;

export const pinnedShapeOf = (value) =>
  Object.fromEntries(Object.entries(shapeOf(value)).filter(([path]) => !UNPINNED.test(path)));

/** The names by which users and saved files refer to claims. */
export const claimNames = ({ claims }) =>
  claims.flatMap(({ id, aliases = [], checks = [] }) => [
    id,
    ...aliases.map((alias) => `${id} alias ${alias}`),
    ...checks.map(({ name }) => `${id} check ${name}`),
  ]);

const FLOOR = fixture('released-v1/floor.ts');
const FLOAT = fixture('released-v1/float.mjs');
const MOTES = fixture('released-v1/motes.csv');
const QUICK = ['--effort', 'quick', '--workers', '1'];
const CLAIMS = ['lemma-5', 'lemma-3', ...QUICK];
const TRACE = {
  format: 'jadecheck-trace',
  version: 1,
  points: [
    [0, 0],
    [3, 0],
  ],
  range: 4,
  names: ['a', 'b'],
  protocol: { name: 'jade', gamma: 0.1, pHat: '1/24' },
  window: 2,
  epsilon: '1/2',
  rounds: [
    { jammed: [0], senders: [] },
    { jammed: [], senders: [1] },
  ],
};
const NAMED = { kind: 'file', path: MOTES, range: 5 };
const OPTIMAL = { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 };

const scenario = ({ write }, adversary, topology = { kind: 'clique', nodes: 2 }) =>
  write('scenario.json', { topology, protocol: { pHat: '3/4' }, adversary, rounds: 6 });
const saved = (name) => fixture(`counterexamples-v1/${name}.json`);

/** Under a relative name, so that what is saved holds no path of the machine. */
const floorIn = ({ write }) => write('floor.ts', readFileSync(fixture('released-v2/floor.ts'), 'utf8'));
const withFloor = (box) => [floorIn(box), '--param', 'floor=4', ...QUICK];

/** Command lines that between them show every field of `--json`. Each is given a sandbox in which to prepare. */
export const INVOCATIONS = {
  check: () => ['check', ...CLAIMS],
  'check of a claim with a figure': () => ['check', 'theorem-6', ...QUICK],
  'check, one shard of a protocol file': () => ['check', 'lemma-1', ...QUICK, '--protocol', FLOOR, '--shard', '1/2'],
  merge({ run }) {
    run('check', ...CLAIMS, '--shard', '1/1', '--out', 'shard');
    return ['merge', 'shard'];
  },
  list: () => ['list'],
  simulate: (box) => ['simulate', scenario(box, { kind: 'none' }, NAMED)],
  'simulate, with no free round and no threshold': (box) => [
    'simulate',
    scenario(box, { kind: 'random', epsilon: 0 }),
    '--protocol',
    FLOAT,
  ],
  'replay of a plain trace': ({ write }) => ['replay', write('trace.json', TRACE)],
  'replay of a trace': () => ['replay', saved('theorem-3.penalty-count')],
  'replay of a value': () => ['replay', saved('fact-4')],
  'replay of runs': () => ['replay', saved('finding.jammer-bounded')],
  exact: (box) => ['exact', scenario(box, { kind: 'random', epsilon: 0.5 })],
  'exact, against the optimal adversary': (box) => ['exact', scenario(box, OPTIMAL)],
  attack: (box) => ['attack', scenario(box, OPTIMAL), ...QUICK],
  'attack on a victim under a protocol file': (box) => [
    'attack',
    scenario(box, { ...OPTIMAL, uniform: 'n' }, NAMED),
    '--victim',
    'desk',
    '--protocol',
    FLOOR,
    ...QUICK,
  ],
  compare: (box) => ['compare', ...withFloor(box), '--accept', 'crowd:throughput'],
  'compare against a file': () => ['compare', 'fixed', '--against', FLOOR, '--effort', 'quick'],
  topology: () => ['topology', MOTES, '--range', '5'],
  'topology, when dense': ({ write }) => ['topology', write('dense.json', Array(10).fill([0, 0])), '--range', '1'],
  'check with parameters': (box) => [
    'check',
    'invariant.probability',
    'theorem-3.penalty-count',
    'lemma-5',
    'finding.jammer-bounded',
    '--protocol',
    ...withFloor(box),
  ],
  'check of a proof that fails': () => ['check', 'invariant.probability', '--protocol', FLOAT, ...QUICK],
  'attack with parameters': (box) => ['attack', scenario(box, OPTIMAL), '--protocol', ...withFloor(box)],
  'sweep with parameters': (box) => ['sweep', floorIn(box), '--param', 'floor=4,32', ...QUICK],
  init: () => ['init', 'mine.ts'],
};

/** What is pinned of one invocation. */
export function answerOf(name, box) {
  const { status, stdout, stderr } = box.run(...INVOCATIONS[name](box), '--json');
  if (!stdout) throw new Error(stderr);
  const value = JSON.parse(stdout);
  return { status, format: value.format, version: value.version, shape: shapeOf(value) };
}
