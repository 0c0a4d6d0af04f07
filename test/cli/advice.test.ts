// What an error suggests is then done, and must work. Files of positions have their own such tests.
import { expect, it } from 'vitest';
import { sandbox } from './run.ts';

const SMALL = { topology: { kind: 'clique', nodes: 2 }, adversary: { kind: 'random', epsilon: 0.5 }, rounds: 5 };

it.each([
  ['list lemma-13', '`jadecheck list`', 'list'],
  ['simulate', '--topology FILE --range R', 'simulate --topology nodes.csv --range 2'],
  ['simulate bounded.json', '--jammer FILE', 'simulate bounded.json --jammer j.mjs'],
  ['simulate named.json', 'its file with --protocol', 'simulate named.json --protocol p.mjs'],
  ['exact s.json --trace t.json', '`simulate --trace`', 'simulate s.json --trace t.json'],
  ['attack s.json', '--window and --epsilon', 'attack s.json --window 4 --epsilon 0.5 --effort quick'],
  [
    'sweep jade',
    '--scenario FILE --vary nodes=50,100',
    'sweep jade --scenario s.json --vary nodes=50,100 --effort quick',
  ],
])('`%s` suggests %s, which works', (refused, advice, followed) => {
  const box = sandbox();
  box.write('s.json', SMALL);
  box.write('bounded.json', { ...SMALL, adversary: { kind: 'bounded', window: 4, epsilon: 0.5 } });
  box.write('named.json', { ...SMALL, protocol: { name: 'mine', gamma: 0.1, pHat: 0.04 } });
  box.write('nodes.csv', 'x,y\n0,0\n1,0\n');
  box.write('j.mjs', "export default () => () => 'all';");
  box.write(
    'p.mjs',
    "export default () => ({ name: 'mine', initial: {}, sendProbability: () => 0.1, step: (s) => s });",
  );
  expect(box.run(...refused.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
  const { status, stderr } = box.run(...followed.split(' '));
  expect(status, stderr).toBe(0);
});
