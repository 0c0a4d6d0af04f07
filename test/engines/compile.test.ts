import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fastEngine, replayEngine } from '../../src/engines/fast/index.ts';
import { Levels } from '../../src/engines/fast/levels.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { upTo } from '../../src/model/node-set.ts';
import { guard } from '../../src/protocols/guard.ts';
import { oddAt } from './protocols.ts';

const EDGES = [100, 127, 128, 255, 30_000, 32_767, 32_768, 1e9, 2 ** 31 - 1].flatMap((edge) => [edge, -edge]);
const ODD = [-0, 0.5, -0.5, 2.5, 1e-320, 2 ** 31, 2 ** 53, 1e308, Number.POSITIVE_INFINITY];
const text = (value) => (Object.is(value, -0) ? '(-0)' : `(${value})`);

const { number, condition } = fc.letrec((tie) => {
  const [x, test] = [tie('number'), tie('condition')];
  const deep = { depthSize: 'medium', depthIdentifier: 'term', maxDepth: 3 };
  const joined = (left, operators, right) =>
    fc.tuple(left, fc.constantFrom(...operators), right).map((parts) => `(${parts.join(' ')})`);
  const small = fc.integer({ min: -3, max: 9 }).map(text);
  return {
    number: fc.oneof(
      deep,
      { weight: 4, arbitrary: fc.oneof(fc.constantFrom('a', 'b', 'a', 'b', 'gamma'), small) },
      fc.constantFrom(...EDGES, ...ODD.slice(0, 4)).map(text),
      { weight: 3, arbitrary: joined(x, ['+', '-'], fc.oneof(small, x)) },
      { weight: 2, arbitrary: joined(x, ['*', '/', '%', '**', '<<', '>>', '&', '|', '^'], fc.oneof(small, x)) },
      {
        weight: 2,
        arbitrary: fc
          .tuple(fc.constantFrom('min', 'max'), x, fc.oneof(small, x))
          .map(([f, l, r]) => `Math.${f}(${l}, ${r})`),
      },
      fc
        .tuple(
          fc.constantFrom('-', ...'abs floor ceil round trunc sqrt exp log2'.split(' ').map((f) => `Math.${f}`)),
          x,
        )
        .map(([f, of]) => `(${f}(${of}))`),
      { weight: 3, arbitrary: fc.tuple(test, x, x).map(([c, yes, no]) => `(${c} ? ${yes} : ${no})`) },
    ),
    condition: fc.oneof(
      deep,
      fc.constantFrom('f', '!f', "seen === 'idle'", "seen === 'received'", "seen !== 'sent'").map((c) => `(${c})`),
      joined(x, ['<', '<=', '>', '>=', '===', '!=='], x),
      joined(test, ['&&', '||', '==='], test),
    ),
  };
});

/** What protocols mostly do, and the compiler rewrites: a choice of small changes to one field, some of them clamped. */
const change = fc
  .tuple(
    fc.constantFrom('+', '-', '*'),
    fc.integer({ min: -2, max: 2 }).map(text),
    fc.constantFrom('', 'min', 'max'),
    fc.constantFrom(0, 3, -50),
  )
  .map(([operator, by, clamp, limit]) =>
    clamp ? `Math.${clamp}(a ${operator} ${by}, ${limit})` : `a ${operator} ${by}`,
  );
const choices = fc.tuple(change, change, change).map(([x, y, z]) => `seen === 'idle' ? ${x} : f ? ${y} : ${z}`);

/** p from no field, from one, and from several. */
const PROBABILITIES = ['0.2', 'a > 3 ? 0.1 : 0.2', 'f ? 0.3 : b < a ? 0.1 : 0.05'];

const sources = fc.tuple(fc.oneof(number, choices), number, condition, fc.constantFrom(...PROBABILITIES)).map(
  ([a, b, f, p]) => `({ gamma }) => ({
    name: 'generated',
    initial: { a: 0, b: 1, f: false },
    sendProbability: ({ a, b, f }) => ${p},
    step: ({ a, b, f }, seen) => ({ a: ${a}, b: ${b}, f: ${f} }),
  })`,
);

/** The values of one field lie within one tier, or anywhere. */
const columns = fc
  .oneof(
    fc
      .constantFrom(5, 100, 30_000, 1e9)
      .chain((max) => fc.constantFrom(0, -max).map((min) => fc.integer({ min, max }))),
    fc.constantFrom(100, 30_000, 1e9).map((edge) => fc.constantFrom(0, 1, edge, edge - 1, -edge)),
    fc.constant(fc.constantFrom(0, 1, ...EDGES, ...ODD)),
  )
  .chain((values) => fc.array(values, { minLength: NODES, maxLength: NODES }));
const NODES = 19;

const scenario = (nodes, rounds, adversary = { kind: 'random', epsilon: 0.7 }) => ({
  topology: { kind: 'uniform', nodes, side: 2 },
  protocol: DEFAULT_PROTOCOL,
  adversary,
  rounds,
  seed: 1,
});

/** A fast run, which counts the calls of the real `step`. */
function counting(played, rules, change = {}) {
  const calls = { steps: 0 };
  const run = begin(played, rules, (setup) => {
    const step = (...args) => ++calls.steps && setup.protocol.step(...args);
    return fastEngine({ ...setup, ...change, protocol: { ...setup.protocol, step } });
  });
  return [run, calls];
}

/** Few conditions and few values, so that branches are often alike and the compiler merges them. */
function branching(...values) {
  const tests = ["seen === 'idle'", "seen === 'received'", 'f', '!f', 'b < 3', 'b - 1 < 3', 'Math.max(b - 1, 1) <= 2'];
  return fc.letrec((tie) => ({
    term: fc.oneof({ maxDepth: 3, depthSize: 'max' }, fc.constantFrom(...values), {
      weight: 3,
      arbitrary: fc
        .tuple(fc.constantFrom(...tests), tie('term'), tie('term'))
        .map(([c, x, y]) => `(${c} ? ${x} : ${y})`),
    }),
  })).term;
}

/** p depends on a alone. Mostly a only moves and stops at 0, so that the step works on a byte of it. */
const levelled = fc
  .tuple(
    fc
      .constantFrom([1, 1], [1, 1], [2, 3], [7, 7], [8, 1], [1, 8])
      .chain(([up, down]) => branching(`a + ${up}`, `Math.max(a - ${down}, 0)`, 'a')),
    branching('b', '1', 'Math.min(b + 1, 5)', 'Math.max(b - 1, 1)', 'b + 1', 'b - 1'),
    branching('f', 'true', 'false', 'b < 4', '!(b < 4)', '(!(b < 2) && f)', '!(b + 1 < 4)'),
    fc.constantFrom('', '', '', ' !== (a === 70)'),
  )
  .map(
    ([a, b, f, more]) => `() => ({
      name: 'generated',
      initial: { a: 0, b: 1, f: false },
      sendProbability: ({ a }) => 0.2 / (1 + Math.abs(a) / 100),
      step: ({ a, b, f }, seen) => ({ a: ${a}, b: ${b}, f: (${f})${more} }),
    })`,
  );

describe('a compiled step', () => {
  it('is the real function for hundreds of rounds, as levels climb and fall to 0', () => {
    const starts = fc.constantFrom([0, 59, 60, 61, 121, 400], [0], [900, 1000], [-3, 200]);
    const property = fc.property(levelled, starts, fc.constantFrom(1, 4, 99, 200), (source, levels, most) => {
      const rules = new Function(`return ${source}`)();
      const start = upTo(NODES).map((v) => ({ a: levels[v % levels.length], b: 1 + ((7 * v) % most), f: v % 3 === 0 }));
      const runs = [fastEngine, replayEngine].map((engine) =>
        begin(scenario(NODES), rules, (setup) => engine({ ...setup, start })),
      );
      for (const rounds of [1, 58, 1, 1, 139, 100]) {
        const [ours, theirs] = runs.map((run) => {
          run.advance(rounds);
          return upTo(NODES).map((v) => [run.state(v), run.probability(v), run.sent(v)]);
        });
        deepStrictEqual(ours, theirs);
      }
      expect(runs[0].whyPlain).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('gives back fields of any name', () => {
    const rules = () => ({
      name: 'names',
      initial: { 'a "b"\n': 0, '}': false },
      sendProbability: () => 0.1,
      step: (state) => ({ 'a "b"\n': state['a "b"\n'] + 1, '}': !state['}'] }),
    });
    const run = begin(scenario(3), rules);
    run.advance(5);
    expect([run.whyPlain, run.state(2)]).toEqual([undefined, { 'a "b"\n': 5, '}': true }]);
  });

  it('is the real function, for generated protocols and states', () => {
    const rounds = { all: 0, compiled: 0 };
    const property = fc.property(sources, columns, columns, (source, a, b) => {
      const rules = new Function(`return ${source}`)();
      const start = upTo(NODES).map((v) => ({ a: a[v], b: b[v], f: v % 3 === 0 }));
      const [fast, calls] = counting(scenario(NODES), rules, { start });
      const real = begin(scenario(NODES), rules, (setup) => replayEngine({ ...setup, start }));
      while (fast.round < 4) {
        const before = calls.steps;
        const [ours, theirs] = [fast, real].map((run) => {
          run.advance();
          return upTo(NODES).map((v) => [run.state(v), run.probability(v)]);
        });
        deepStrictEqual(ours, theirs);
        rounds.all++;
        if (calls.steps === before) rounds.compiled++;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
    expect(rounds.compiled / rounds.all).toBeGreaterThan(0.6);
  });

  it('leaves only a few rounds to calls while levels and thresholds climb', () => {
    const jams = { kind: 'periodic', period: 120_000, groups: [{ nodes: 'all', jam: [[1, 80_000]] }] };
    const [run, calls] = counting({ ...scenario(20, 0, jams), protocol: { gamma: 0.02, pHat: '1/24' } }, jade);
    run.advance(80_000);
    expect([run.whyPlain, run.state(0).threshold]).toEqual([undefined, 400]);
    expect(calls.steps / 20).toBeLessThan(10);
  });

  it('says why it was not used', () => {
    const looping = oddAt(40, (state) => {
      for (const level of [0]) return { ...state, level };
    });
    expect(begin(scenario(3), looping).whyPlain).toMatch(/loop|for/);
  });

  it.each([
    [{ counter: Number.NaN }, /step\(\{ level: 40,.*none of them NaN/],
    [{ level: -40 }, /sendProbability\(\{ level: -40,.*expected a number from 0 to 1/],
  ])('leaves it to the guard to report %o', (change, message) => {
    const rules = guard(
      oddAt(40, (state) => ({ ...state, ...change })),
      'mine.ts',
    );
    const run = begin(scenario(3, 0, { kind: 'random', epsilon: 0 }), rules);
    expect(run.whyPlain).toBeUndefined();
    expect(() => run.advance(1000)).toThrow(message);
  });
});

describe('the table of p', () => {
  it('is not handed from a run at a high rate to one at a low rate', () => {
    const rules = () => ({
      name: 'bolder',
      initial: { level: 0 },
      sendProbability: ({ level }) => (level < 150 ? 0.01 : 0.5),
      step: ({ level }) => ({ level: level + 1 }),
    });
    const sent = (engine) => {
      const run = begin(scenario(NODES), rules, engine);
      run.advance(300);
      return upTo(NODES).map((v) => run.sent(v));
    };
    const expected = sent(replayEngine);
    expect([sent(fastEngine), sent(fastEngine)]).toEqual([expected, expected]);
  });

  it('stops growing once p is 0, and still sees a change far beyond', () => {
    const levels = new Levels((level) => (level === 500_000 ? 0.01 : 0.04 * 1.1 ** -level));
    expect(levels.cover(0, 100_000, 0.04)).toBe(true);
    expect([levels.lowest, levels.values.length < 8000, levels.values.at(-1)]).toEqual([0, true, 0]);
    expect(levels.cover(0, 500_000, 0.04)).toBe(true);
    expect(levels.values.slice(499_999 - levels.lowest)).toEqual([0, 0.01, 0]);
  });

  it('does not reach over a level whose p is above the rate', () => {
    expect(new Levels((level) => (level === 40 ? 0.9 : 0.01)).cover(0, 50, 0.04)).toBe(false);
  });
});
