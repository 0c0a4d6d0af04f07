import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildNetwork } from '../../src/engines/grid.ts';
import { summariseTopology } from '../../src/topology/summary.ts';
import { sandbox } from '../cli/run.ts';

const MOTES = 'name,x,y,z\nsink,0,0,1\nhall,5,0,2\nroof,10,0,9\n';
const namesIn = (result) => result.json().nodes.map(({ name }) => name);

test('topology describes the graph, with notes on standard error, and asks for a missing range', () => {
  const { write, run } = sandbox();
  const result = run('topology', write('motes', MOTES), '--range', '5', '--json');
  expect(result.json()).toMatchObject({
    nodes: 3,
    edges: 2,
    components: 1,
    minDegree: 1,
    maxDegree: 2,
    sparsest: { name: 'sink' },
  });
  expect(result.stderr).toContain('heights differ');
  expect(run('topology', 'motes', '--range', '4').stdout).toContain('no: 3 components');
  expect(run('topology', 'motes')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--range R'),
  });
});

test.each([
  [1, null, null],
  [2, 1, null],
  [9, 2 / 9, null],
  [10, 0.2, 1],
  [40, 0.05, 0.25],
])('a clique of %i is dense enough from ε = %s as printed, and %s as repaired', (nodes, printed, repaired) => {
  expect(summariseTopology(buildNetwork(new Array(nodes).fill([0, 0]))).leastEpsilon).toEqual({ printed, repaired });
});

test('--topology is the default scenario on that file, and names reach the replay', () => {
  const { write, run, path } = sandbox();
  mkdirSync(path('site'));
  const direct = run(
    'simulate',
    '--topology',
    write('site/motes.csv', MOTES),
    '--range',
    '5',
    '--json',
    '--trace',
    't.json',
  );
  expect(namesIn(direct)).toEqual(['sink', 'hall', 'roof']);
  expect(run('replay', 't.json', '--json').json().nodes).toEqual(direct.json().nodes);

  const rest = { $schema: 'scenario.schema.json', adversary: { kind: 'random', epsilon: 0.3 }, rounds: 10_000 };
  write('site/file.json', { topology: { kind: 'file', path: 'motes.csv', range: 5 }, ...rest });
  write('clique.json', { topology: { kind: 'clique', nodes: 9 }, ...rest });
  expect(run('simulate', 'site/file.json', '--json').stdout).toBe(direct.stdout);
  expect(run('simulate', 'clique.json', '--topology', 'site/motes.csv', '--range', '5', '--json').stdout).toBe(
    direct.stdout,
  );
  expect(run('simulate', 'site/file.json', '--range', '4', '--json').json().throughput).toBe(0);
  expect(run('simulate', 'clique.json', '--range', '4').status).toBe(2);
});
