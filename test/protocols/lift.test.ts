import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OBSERVATIONS } from '../../src/model/protocol.ts';
import { BUILT_IN } from '../../src/protocols/index.ts';
import { inState, lift, mapFields, Unliftable } from '../../src/protocols/lift/index.ts';
import { loadProtocol } from '../../src/protocols/load.ts';
import { sandbox } from '../cli/run.ts';
import { mutant } from '../compare/variants.ts';

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

function expectFaithful(rules) {
  const lifted = lift(rules);
  expect(lifted).not.toBeInstanceOf(Unliftable);
  const states = fc.record(mapFields(lifted.state, ({ sort }) => (sort === 'bool' ? fc.boolean() : fc.nat(5000))));
  const agrees = (state, gamma, seen) => {
    const parameters = { gamma, pHat: 1 / 24 };
    const [protocol, evaluate] = [rules(parameters), inState(parameters, state)];
    expect(mapFields(lifted.step[seen], evaluate)).toEqual(mapFields(protocol.step({ ...state }, seen), Number));
    expect(evaluate(lifted.probability)).toBe(protocol.sendProbability({ ...state }));
  };
  fc.assert(fc.property(states, fc.constantFrom(0.1, 0.25, 0.013), fc.constantFrom(...OBSERVATIONS), agrees), {
    seed: 1,
  });
}

async function fromFile(source, name = 'mine.ts') {
  const file = sandbox().path(name);
  writeFileSync(file, source);
  return (await loadProtocol(file)).rules;
}

/** The body of `step` starts on line 3. */
const withStep = (body, outer = '') =>
  fromFile(`${outer} export default ({ gamma, pHat }) => ({ name: \`mine \${gamma}\`, initial: { a: 0, b: 1, flag: false },
    sendProbability: ({ a }) => pHat / (1 + gamma) ** Math.abs(a), step(state, seen) {
    ${body}
  } });`);

it.each([...BUILT_IN])('takes %s', (_, rules) => expectFaithful(rules));
it.each(['other field names', 'c counts from 0', 'p is stored, and underflows'])('takes Jade when %s', (name) => {
  expect(lift(mutant(name))).not.toBeInstanceOf(Unliftable);
});
it('takes the example', async () => expectFaithful((await loadProtocol(path('examples/floor.ts'))).rules));

it.each(['mine.ts', 'mine.mjs'])('takes %s that wraps the imported jade', async (name) => {
  const source = `import { jade } from ${JSON.stringify(path('dist/index.js'))};
    export default (parameters) => {
      const { step, ...rest } = jade(parameters);
      return { ...rest, step(state, seen) { const next = step(state, seen); next.level = Math.min(next.level, 9); return next; } };
    };`;
  expectFaithful(await fromFile(source, name));
});

it.each([
  [
    'early returns',
    'if (state.a > 9) return { ...state, a: 0 }; if (state.flag) { if (state.b < 70) return state; } return { ...state, b: 3 };',
  ],
  [
    'a switch that falls through',
    "let { a, b } = state; switch (seen) { case 'idle': a++; case 'busy': b += 2; break; default: a--; } return { ...state, a, b };",
  ],
  [
    'a switch on a field',
    'let b; switch (state.a % 3) { case 0: b = 5; break; case 1: return state; default: b = 7; } return { ...state, b };',
  ],
  [
    'a copy that is changed',
    "const next = { ...state }; if (next.a++ > next.b) next.flag ||= seen === 'idle'; else --next.b; return next;",
  ],
  ['two names for one copy', 'const x = { ...state }; const y = x; if (state.flag) y.a = 4; return x;'],
  ['numbers as conditions', 'return { a: state.a && state.flag ? 1 : 2, b: state.a || 9, flag: !state.b };'],
  [
    'conditions as numbers',
    "return { ...state, a: state.a + state.flag + Number(seen === 'sent'), b: (1 << (state.b & 7)) | 0 };",
  ],
  [
    'a table by observation',
    "return { ...state, a: state.a + (STEPS[seen] ?? 0), flag: ['idle', 'sent'].includes(seen) };",
  ],
  [
    'helpers and `this`',
    'const { a, ...rest } = state; return { ...rest, a: this.sendProbability(state) < 1e-3 ? clamp(a - 1) : clamp(a, 2) };',
  ],
  [
    'a bare return',
    'const limit = () => { if (seen === "sent") return; return 0; }; return { ...state, a: limit() === undefined ? 1 : 2 };',
  ],
  ['== across kinds', 'return { ...state, flag: state.flag == state.a % 2, b: state.flag === 1 ? 1 : 2 };'],
  ['a swap', 'let { a, b } = state; if (a > b) [a, b] = [b, a]; return { a, b, flag: a === b };'],
])('takes %s', async (_, body) => {
  expectFaithful(
    await withStep(
      body,
      'const STEPS = { idle: -1, busy: 2 }; function clamp(x, least = 0) { return Math.max(x, least); }',
    ),
  );
});

it.each([
  ['let a = 0; for (let i = 0; i < state.b; i++) a++; return { ...state, a };', 'line 3 has a loop: for (let i = 0;'],
  ['\n\nif (state.a < 0) throw new Error(); return state;', 'line 5 has a statement of this kind: throw'],
  ['return { ...state, a: Math.sign(state.b) };', 'line 3 has a call of code that has no text: Math.sign(state.b)'],
  ['return { ...state, a: [1, 2][state.b % 2] };', 'a lookup by an unknown number'],
  ['calls++; return state;', 'a change to memory outside the new state: calls++'],
  ['return state.flag ? { ...state, extra: 1 } : state;', 'a value whose kind depends on a condition'],
  [
    'const [x, y] = [{ ...state }, { ...state }]; const z = state.flag ? x : y; z.a = 3; return x;',
    'this change to an object',
  ],
  [
    'const [x, y] = [{ ...state }, { ...state }]; const z = state.flag ? x : y; x.a = 3; return z;',
    'this change to an object',
  ],
])('refuses %s', async (body, message) => {
  expect(lift(await withStep(body, 'let calls = 0;')).message).toContain(message);
});

it.each([
  ['const box = { get k() { return ++reads > 1e9 ? 2 : 1; } };', 'box.k'],
  ['const box = { get k() { return ++reads > 1e9 ? 2 : 1; } };', '{ ...box }.k'],
  ['const box = Object.create({ get k() { return ++reads > 1e9 ? 2 : 1; } });', 'box.k'],
  ['const box = new Proxy({}, { get: () => (++reads > 1e9 ? 2 : 1) });', 'box.k'],
])('refuses what may change late: %s %s', async (box, read) => {
  const rules = await withStep(`return { ...state, a: ${read} };`, `let reads = 0; ${box}`);
  expect(lift(rules).message).toContain('a getter or a proxy');
});

it('refuses functions that do not do what their text says', async () => {
  // It passes for a module, whose getters are read.
  const outer =
    'const table = { __esModule: true, get a() { return new Error().stack.includes("Interpreter") ? 1 : 2; } };';
  expect(lift(await withStep('return { ...state, a: table.a };', outer)).message).toContain('disagree');
});
