import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { stateAfter } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate, simulate } from '../../src/engines/scenario.ts';
import { InputError } from '../../src/input/error.ts';
import jade from '../../src/model/jade.ts';
import { loadProtocol } from '../../src/protocols/load.ts';
import { vet } from '../../src/protocols/vet.ts';
import { sandbox } from '../cli/run.ts';
import { altered } from '../compare/variants.ts';

const JADE = readFileSync(new URL('../../src/model/jade.ts', import.meta.url), 'utf8');
const BODY = `({ pHat }) => ({ name: 'mine', initial: {}, sendProbability: () => pHat / 2, step: (s) => s })`;
const JAMMED = {
  topology: { kind: 'clique', nodes: 300 },
  protocol: DEFAULT_PROTOCOL,
  adversary: { kind: 'random', epsilon: 0 },
  rounds: 5000,
  seed: 1,
};

const load = (name, text) => {
  const box = sandbox();
  return loadProtocol(box.path(box.write(name, text)));
};

describe('a sound file loads', () => {
  test.each([
    ['a.ts', `import type { ProtocolFactory } from 'jadecheck';\nexport default (${BODY}) satisfies ProtocolFactory;`],
    ['b.mts', `import { type Protocol } from 'jadecheck';\nexport default ${BODY};`],
    ['c.ts', `\ufeffimport { Protocol } from 'jadecheck';\r\nconst f: (p) => Protocol = ${BODY};\r\nexport default f;`],
    ['d e#ü.mjs', `export default ${BODY};`],
    ['f.js', `export default await Promise.resolve(${BODY});`],
    ['g.js', `module.exports = ${BODY};`],
    // Blanking the types is not enough for these.
    ['h.ts', `enum Share { Half = 2 }\nexport default ${BODY.replace('2', 'Share.Half')};`],
    ['i.ts', `namespace Share { export const half = 2; }\nexport default ${BODY.replace('2', 'Share.half')};`],
    ['j.ts', `interface Own {}\nexport { Own };\nexport default ${BODY};`],
    ['k.ts', `module.exports = ${BODY} as object;`],
    ['l.ts', `if (!__filename.endsWith('l.ts')) throw 1;\nexport default ${BODY};`],
    ['m.ts', `if (!/^file:.*m.ts$/.test(import.meta.url)) throw 1;\nexport default ${BODY};`],
    ['n.ts', `export { jade } from 'jadecheck';\nexport default ${BODY};`],
    ...['require', 'module', 'exports', '__dirname', "eval('__dirname.length')"].map((word, i) => [
      `o${i}.ts`,
      `if (!${word}) throw 1;\nexport default ${BODY};`,
    ]),
  ])('%s', async (name, text) => {
    const protocol = instantiate((await load(name, text)).rules, DEFAULT_PROTOCOL);
    expect(protocol.sendProbability(protocol.initial)).toBe(1 / 48);
  });

  test('an edit takes effect at once, with or without an import', async () => {
    const box = sandbox();
    for (const top of ['', "import 'node:os';"]) {
      for (const share of [2, 4]) {
        const { rules } = await loadProtocol(
          box.path(box.write('a.ts', `${top} export default ${BODY.replace('2', share)};`)),
        );
        expect(instantiate(rules, DEFAULT_PROTOCOL).sendProbability({})).toBe(1 / 24 / share);
      }
    }
  });

  test('a copy of Jade plays the same run, and nothing is written beside it', async () => {
    const box = sandbox();
    const { rules } = await loadProtocol(box.path(box.write('copy.ts', JADE)));
    const scenario = { ...JAMMED, adversary: { kind: 'random', epsilon: 0.3 }, rounds: 500 };
    const [copy, original] = [rules, jade].map((one) => simulate(scenario, one));
    expect([copy.state(7), copy.received(7)]).toEqual([original.state(7), original.received(7)]);
    expect(readdirSync(box.folder)).toEqual(['copy.ts']);
  });
});

describe('a faulty file is named', () => {
  test.each([
    ['none.ts', `export const mine = ${BODY};`, /none\.ts: there is no default export/],
    ['none.mjs', '', /none\.mjs: there is no default export/],
    ['object.ts', 'export default { name: "mine" };', /the default export is \{ name: 'mine' \}; expected a function/],
    ['syntax.ts', '\nexport default (((;', /syntax\.ts: cannot be loaded: .*Unexpected token.*\(line 2\)$/],
    ['syntax.mjs', '\nexport default (((;', /syntax\.mjs: cannot be loaded: .*Unexpected token/],
    ['throws.ts', '\n\nthrow new RangeError("no");', /throws\.ts: cannot be loaded: RangeError: no \(line 3\)$/],
    ['imports.ts', 'export { default } from "../compare/gone.ts";', /imports\.ts: cannot be loaded: .*gone\.ts/],
  ])('%s', async (name, text, message) => {
    const error = await load(name, text).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test('a missing one too', async () => {
    await expect(loadProtocol('nowhere.ts')).rejects.toThrow('nowhere.ts: no such file');
  });
});

const fail = () => {
  throw new Error('boom');
};

describe('faulty rules are refused at once', () => {
  const shared = {};
  let calls = 0;
  test.each([
    [fail, /the default export threw Error: boom/],
    [async (parameters) => jade(parameters), /returned a promise/],
    [() => undefined, /returned undefined/],
    [altered(() => ({ step: undefined })), /step is undefined; expected a function/],
    [altered(() => ({ initial: { past: [] } })), /initial is \{ past: \[\] \}; expected a flat record/],
    [altered(() => ({ sendProbability: () => '0.1' })), /returned '0.1'; expected a number from 0 to 1/],
    [altered(() => ({ sendProbability: () => Math.random() })), /sendProbability.* is not deterministic/],
    [altered(() => ({ sendProbability: (state) => 1 / ++state.counter })), /sendProbability/],
    [altered(() => ({ threshold: (state) => state.missing })), /threshold.* returned undefined/],
    [altered(() => ({ step: () => {} })), /step.* returned undefined/],
    [altered(({ step }) => ({ step: (...given) => Object.assign(shared, step(...given)) })), /mutates later/],
    [altered(() => ({ step: (state) => ({ ...state, level: Math.floor(calls++ / 1000) }) })), /and later/],
  ])('%#: %2$s', (rules, message) => {
    expect(() => vet(rules, 'mine.ts')).toThrow(message);
  });
});

describe('a fault at level 900 is caught when a run gets there, with its state', () => {
  const deepStep = (fault) =>
    altered(({ step }) => ({ step: (s, seen) => (s.level < 900 ? step(s, seen) : fault(s)) }));
  const deepP = (p) =>
    altered(({ sendProbability }) => ({ sendProbability: (s) => (s.level < 900 ? sendProbability(s) : p) }));
  test.each([
    ['a throw', deepStep(fail), /'busy'\) threw Error: boom/],
    ['a mutation', deepStep((s) => Object.assign(s, { counter: 9 })), /'busy'\) mutates its argument/],
    ['a coin', deepStep((s) => ({ ...s, counter: Math.random() })), /'busy'\) is not deterministic/],
    ['a NaN field', deepStep((s) => ({ ...s, counter: Number.NaN })), /'busy'\) returned .*counter: NaN/],
    ['p = NaN', deepP(Number.NaN), /returned NaN/],
    ['p > 1', deepP(1.5), /returned 1.5/],
    ['p < 0', deepP(-0.1), /returned -0.1/],
  ])('%s', (_, rules, message) => {
    const vetted = vet(rules, 'mine.ts').rules;
    expect(stateAfter(instantiate(vetted, DEFAULT_PROTOCOL), [['received', 899]]).level).toBe(899);
    expect(() => simulate(JAMMED, vetted)).toThrow(/^mine\.ts: \w+\(\{ level: 900, /);
    expect(() => simulate(JAMMED, vetted)).toThrow(message);
  });

  test('in a worker, with exit 2 and no stack trace', () => {
    const box = sandbox();
    box.write('deep.ts', JADE.replace('counter += 1;', "counter += 1; if (level > 900) throw new Error('boom');"));
    const { status, stderr } = box.run('check', 'invariant.recovery', '--protocol', 'deep.ts', '--effort', 'quick');
    expect(stderr).toMatch(
      /^error: deep\.ts: step\(\{ level: 90\d, .*\) threw Error: boom \(line \d+\) \[gamma .*\]\n$/,
    );
    expect(status).toBe(2);
  });
});

test('what a file logs stays out of the JSON, and a scenario cannot make it run', () => {
  const box = sandbox();
  const file = box.write('noisy.mjs', `console.log('loaded');\nexport default ${BODY};`);
  const scenario = box.write('named.json', { ...JAMMED, rounds: 1, protocol: { name: file } });
  const [named, given] = [[], ['--protocol', file]].map((more) => box.run('simulate', scenario, '--json', ...more));
  expect([named.status, named.stdout, named.stderr.includes('loaded')]).toEqual([2, '', false]);
  expect([given.json().rounds, given.stderr]).toEqual([1, 'loaded\n']);
});
