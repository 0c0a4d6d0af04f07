// Protocol files as real projects have them.
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';

const SCENARIO = { topology: { kind: 'points', points: [[0, 0]] }, adversary: { kind: 'none' }, rounds: 3 };
const protocol = (probability) =>
  `export default () => ({ name: 'mine', initial: { k: 0 }, sendProbability: () => ${probability}, step: (state) => state });`;

const CHATTY = `import { log } from 'node:console';
import { writeFileSync, writeSync } from 'node:fs';
import { stdout } from 'node:process';
process.stdout.write('<stream>');
log('<console>');
writeSync(1, '<descriptor>');
writeFileSync(1, '<file>');
process.on('exit', () => console.log('<exit>'));
let calls = 0;
${protocol("(calls++ || stdout.write('<call>'), 0.01)")}`;

it.each([
  ['simulate', 's.json'],
  ['check', 'lemma-1', '--effort', 'quick', '--workers', '1'],
])('all that a protocol prints in %s goes to standard error', (...args) => {
  const { run, write } = sandbox();
  write('s.json', SCENARIO);
  const { json, stderr } = run(...args, '--protocol', write('chatty.mjs', CHATTY), '--json');
  expect(json()).toBeTypeOf('object');
  for (const way of ['stream', 'console', 'descriptor', 'file', 'exit', 'call']) expect(stderr).toContain(`<${way}>`);
});

it('a workspace may name .js files that exist only as TypeScript', () => {
  const { run, write, path } = sandbox();
  const packages = {
    plain: { exports: './src/half.js' },
    main: { main: 'src/half.js' },
    conditions: { exports: { '.': { types: './none.d.ts', import: './src/half.js' } } },
    pattern: { exports: { './*': './none/*.js', './rules/*': './src/*.js' } },
  };
  mkdirSync(path('node_modules/@lab'), { recursive: true });
  for (const [name, fields] of Object.entries(packages)) {
    mkdirSync(path(name, 'src'), { recursive: true });
    write(`${name}/package.json`, { name: `@lab/${name}`, type: 'module', ...fields });
    write(`${name}/src/half.ts`, 'export const half: number = 0.5;');
    symlinkSync(path(name), path('node_modules/@lab', name));
  }
  write('package.json', { type: 'module', imports: { '#half': './plain/src/half.js' } });
  const from = ['@lab/plain', '@lab/main', '@lab/conditions', '@lab/pattern/rules/half', '#half'];
  const imports = from.map((name, i) => `import { half as h${i} } from '${name}';`).join('\n');
  const load = (text) => run('simulate', write('s.json', SCENARIO), '--protocol', write('mine.ts', text));
  const loaded = load(`${imports}\nconsole.log('product', h0 * h1 * h2 * h3 * h4);\n${protocol('h0 / 32')}`);
  expect([loaded.status, loaded.stderr]).toEqual([0, expect.stringContaining('product 0.03125')]);
  const unexported = load(`import { half } from '@lab/plain/src/half.js';\n${protocol('half')}`);
  expect([unexported.status, unexported.stderr]).toEqual([2, expect.stringContaining('cannot be loaded')]);
});
