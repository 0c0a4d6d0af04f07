import { existsSync, readFileSync } from 'node:fs';
import { ofItf } from '@informalsystems/quint/dist/src/itf.js';
import { expect, test } from 'vitest';
import { itfFile } from '../../src/formats/itf.ts';
import jade from '../../src/model/jade.ts';
import { sandbox } from '../cli/run.ts';
import { STARVED, TRACE } from './samples.ts';

/** A Quint expression as a plain value. */
function plain({ kind, value, opcode, args }) {
  if (kind !== 'app') return value;
  const parts = args.map(plain);
  if (opcode === 'Map') return Object.fromEntries(parts);
  if (opcode !== 'Rec') return parts;
  return Object.fromEntries(parts.flatMap((name, i) => (i % 2 === 0 ? [[name, parts[i + 1]]] : [])));
}

const statesOf = (text) => ofItf(JSON.parse(text)).map(plain);

test('Quint reads what `replay --itf` writes, and finds the replayed run in it', () => {
  const { run, write, path } = sandbox();
  const { nodes } = run('replay', write('trace.json', TRACE), '--itf', 'out.json', '--json').json();
  const text = readFileSync(path('out.json'), 'utf8');
  const states = statesOf(text);
  expect(states.length).toBe(5);
  expect(states[0].neighbours).toEqual({ 0: [1n, 2n], 1: [0n], 2: [0n] });
  expect(states[2]).toMatchObject({ round: 2n, jammed: [0n, 1n], senders: [1n, 2n], seen: { 0: 'busy', 1: 'sent' } });
  expect(states[1].state_level).toEqual({ 0: 1n, 1: 1n, 2: 1n });
  expect(Object.values(states[4].p).map(Number)).toEqual(nodes.map(({ p }) => p));
  expect(Object.values(states[4].state_threshold).map(Number)).toEqual(nodes.map(({ threshold }) => threshold));
  expect(Object.keys(states[4])).toEqual(JSON.parse(text).vars);
  JSON.parse(text, (key, value) => {
    if (typeof value === 'number') expect(key).toBe('index');
    return value;
  });
});

test('every variable has a type for Apalache, and every state has just those variables', () => {
  const { '#meta': meta, vars, states } = JSON.parse(itfFile(TRACE, jade));
  expect(Object.keys(meta.varTypes)).toEqual(vars);
  expect(meta.varTypes).toMatchObject({
    jammed: 'Set(Int)',
    state_useful: 'Int -> Bool',
    neighbours: 'Int -> Set(Int)',
  });
  for (const state of states) expect(Object.keys(state)).toEqual(['#meta', ...vars]);
});

test('a field that is ever fractional is a string throughout, whatever it is called', () => {
  const halving = () => ({
    name: 'halving',
    initial: { tag: true, value: 1 },
    sendProbability: ({ value }) => value,
    step: ({ tag, value }) => ({ tag: !tag, value: value / 2 }),
  });
  const states = statesOf(itfFile(TRACE, halving)).slice(0, 3);
  expect(states.map((state) => [state.state_tag[0], state.state_value[0]])).toEqual([
    [true, '1'],
    [false, '0.5'],
    [true, '0.25'],
  ]);
});

test('a scenario’s run is written too, and held nodes have no state of the protocol’s', () => {
  const states = statesOf(itfFile({ ...STARVED, rounds: 3, held: { from: 2, probability: 0.5 } }, jade));
  expect(Object.keys(states[3].state_level)).toEqual(['0', '1']);
  expect(states[3].p[8]).toBe('0.5');
});

test('a plain value has a page, but no ITF; nor has a run past the limit', () => {
  const { run, write, path } = sandbox();
  run('check', 'lemma-10.claim-2', '--effort', 'quick', '--out', 'out');
  const saved = 'out/counterexamples/lemma-10.claim-2.json';
  expect(run('replay', saved, '--html', 'value.html').status).toBe(1);
  expect(readFileSync(path('value.html'), 'utf8')).toMatch(/<h1>lemma-10.claim-2<\/h1>.*<\/span> violated/s);
  const refused = run('replay', saved, '--itf', 'value.itf.json');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('a plain value, with no rounds')]);
  expect(existsSync(path('value.itf.json'))).toBe(false);

  const scenario = { ...STARVED, rounds: 1e9 };
  const long = { format: 'jadecheck-runs', version: 1, claim: 'theorem-1b', scenario, seeds: [1], alpha: 0.01 };
  const tooLong = run('replay', write('long.json', long), '--itf', 'long.itf.json');
  expect([tooLong.status, tooLong.stderr]).toEqual([2, expect.stringContaining('nodes × rounds for --itf')]);
});

test('a plain check, merged shards and `replay` all show the same run', () => {
  const { run, path, write } = sandbox();
  const check = ['check', 'finding.jammer-bounded', '--effort', 'quick'];
  run(...check, '--workers', '2', '--out', 'whole');
  run(...check, '--workers', '1', '--shard', '1/1', '--out', 'shard');
  expect(run('merge', 'shard', '--out', 'merged').status).toBe(0);
  const read = (folder) =>
    ['index.html', 'proof.html', 'summary.md', 'junit.xml'].map((name) => readFileSync(path(folder, name), 'utf8'));
  expect(read('merged')[0]).toContain('<div class="viewer"');
  expect(read('merged')).toEqual(read('whole'));

  // Whatever seed the file's scenario names, the run to watch is the first that misses.
  const saved = JSON.parse(readFileSync(path('whole/counterexamples/finding.jammer-bounded.json'), 'utf8'));
  run('replay', write('reseeded.json', { ...saved, scenario: { ...saved.scenario, seed: 5 } }), '--html', 'run.html');
  const recordingIn = (page) => /data-recording="(.*?)"/.exec(page)[1];
  expect(recordingIn(readFileSync(path('run.html'), 'utf8'))).toBe(recordingIn(read('whole')[0]));
});
