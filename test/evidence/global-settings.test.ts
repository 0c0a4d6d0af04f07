// What a project tells fast-check for its own tests must not reach ours.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'acorn';
import fc from 'fast-check';
import { assertHolds, forAll, histories, jade, networks, traces } from 'jadecheck';
import { afterEach, expect, it, vi } from 'vitest';
import { sandbox } from '../cli/run.ts';

const forced = vi.hoisted(() => ({}));
vi.mock('fast-check', async (original) => {
  const real = (await original()).default;
  return { default: { ...real, check: (property, given) => real.check(property, { ...given, ...forced }) } };
});

afterEach(() => fc.resetConfigureGlobal());

function refuse() {
  throw new Error('a hook was called');
}

/** Every case that a false claim is tried on, and then what is said of it. */
function course() {
  const seen = [];
  const claim = forAll(fc.nat(20), (value) => seen.push(value) < 40 || value < 7);
  try {
    assertHolds(claim, jade);
  } catch (error) {
    seen.push(error.message);
  }
  return seen;
}

const PLAIN = course();

it('the claim of these tests is refuted, and shrunk', () => {
  expect(PLAIN.at(-1)).toMatch(/^The claim is refuted.*\n +7\n/);
});

it.each([
  { interruptAfterTimeLimit: 0 },
  { skipAllAfterTimeLimit: 0 },
  { skipEqualValues: true, maxSkipsPerRun: 0 },
  { ignoreEqualValues: true },
  { endOnFailure: true },
  { path: '70' },
  { randomType: 'mersenne' },
  { examples: [[20]], seed: 5, numRuns: 1, unbiased: true, timeout: 0, reporter: refuse },
  { beforeEach: refuse },
  { afterEach: refuse },
  { asyncBeforeEach: refuse },
  { asyncReporter: refuse },
  { plugins: [refuse] },
])('%o changes nothing, and is left in place', (settings) => {
  fc.configureGlobal(settings);
  expect(course()).toEqual(PLAIN);
  expect(fc.readConfigureGlobal()).toBe(settings);
});

it('settings are left in place when a generator throws', () => {
  const settings = { numRuns: 3 };
  fc.configureGlobal(settings);
  const claim = forAll(fc.nat().map(refuse), () => true);
  expect(() => assertHolds(claim, jade)).toThrow('a hook was called');
  expect(fc.readConfigureGlobal()).toBe(settings);
});

it('a global plugin changes nothing', ({ onTestFinished }) => {
  // A plugin cannot be removed, so this one stops acting when the test ends.
  let plugin = { decorateRun: () => () => null };
  onTestFinished(() => {
    plugin = {};
  });
  fc.installGlobalPlugin(() => plugin);
  expect(course()).toEqual(PLAIN);
});

it.each([{ baseSize: 'xsmall' }, { baseSize: 'xlarge' }, { defaultSizeToMaxWhenMaxSpecified: true }])(
  'our generators draw the same under %o',
  (settings) => {
    const draw = () => [histories(9), networks(9), traces()].map((cases) => fc.sample(cases, { seed: 1, numRuns: 60 }));
    const plain = JSON.stringify(draw());
    fc.configureGlobal(settings);
    expect(JSON.stringify(draw()) === plain).toBe(true);
  },
);

// Without a size of its own, a list takes that of the settings at the time when its generator is made.
it('every generator of lists in the claims has a fixed length, or states its size', () => {
  const dist = new URL('../../dist/', import.meta.url);
  const files = readdirSync(dist, { recursive: true }).filter((name) => /^(lemmas|properties).*\.js$/.test(name));
  const sizeless = files.flatMap((name) => {
    const [text, found] = [readFileSync(new URL(name, dist), 'utf8'), []];
    const source = ({ start, end }) => text.slice(start, end);
    JSON.stringify(parse(text, { ecmaVersion: 'latest', sourceType: 'module' }), (_, node) => {
      if (
        node?.callee?.object?.name === 'fc' &&
        /rray$|^(string|set|map|dictionary)$/.test(node.callee.property.name)
      ) {
        const given = node.arguments.at(-1)?.properties ?? [];
        const { size, minLength, maxLength } = Object.fromEntries(
          given.map((one) => [one.key?.name, source(one.value ?? one)]),
        );
        if (!size && !(minLength && minLength === maxLength)) found.push(`${name}: ${source(node)}`);
      }
      return typeof node === 'bigint' ? undefined : node;
    });
    return found;
  });
  expect(files).not.toEqual([]);
  expect(sizeless).toEqual([]);
});

it('settings made by a protocol file change no result', () => {
  const { run, write } = sandbox();
  const claimsUnder = (settings) => {
    write(
      'p.mjs',
      `import fc from ${JSON.stringify(import.meta.resolve('fast-check'))};
       export { jade as default } from 'jadecheck';
       fc.configureGlobal(${JSON.stringify(settings)});`,
    );
    return run('check', 'lemma-2.lower', '--protocol', 'p.mjs', '--effort', 'quick', '--workers', '1', '--json').json()
      .claims;
  };
  expect(claimsUnder({ baseSize: 'xsmall', endOnFailure: true, randomType: 'mersenne' })).toEqual(claimsUnder({}));
});

it('a run that is cut short in spite of all this is a fault, and no pass', ({ onTestFinished }) => {
  forced.plugins = [() => ({ decorateRun: (run) => (value) => (calls < 20 ? run(value) : null) })];
  onTestFinished(() => delete forced.plugins);
  let calls = 0;
  const claim = forAll(fc.nat(), () => ++calls > 0);
  expect(() => assertHolds(claim, jade)).toThrow('fast-check stopped after 20 of 100 cases');
});
