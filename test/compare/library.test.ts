import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as library from '../../index.ts';
import { altered, mutant } from './variants.ts';

const { assertHolds, assertNoRegression, atMost, compare, forAll, jade, networks, simulate } = library;

test('exports these and no more, since each is kept for ever', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'assertHolds assertNoRegression atLeast atMost beginTrace compare everyTrace forAll histories jade networks simulate stateAfter traces',
  );
});

test('a failure shows the shrunk counterexample', () => {
  const small = forAll(networks(8), (points) => [atMost('nodes', points.length, 2)]);
  expect(() => assertHolds(small, jade, { seed: 5 })).toThrow(
    /^The claim is refuted for jade: nodes: 3 > 2.*\n {4}\[\[.*\nSeed 5/,
  );
});

test('a claim whose premise is never met does not hold', () => {
  const empty = forAll(fc.nat(), () => undefined);
  expect(() => assertHolds(empty, jade)).toThrow(/vacuous/);
});

test('faulty rules, options and scenarios are refused', () => {
  const broken = altered(() => ({ sendProbability: () => 2 }));
  const empty = { topology: { kind: 'clique', nodes: 0 }, adversary: { kind: 'none' }, rounds: 1 };
  expect(() => compare(broken)).toThrow(/^the protocol: sendProbability.* returned 2/);
  expect(() => compare(jade, { against: broken })).toThrow(/^against: /);
  expect(() => compare(jade, { tolerance: 5 })).toThrow(/^tolerance: /);
  expect(() => compare(jade, { stirct: true })).toThrow(/stirct/);
  expect(() => compare(jade, { scenarios: { office: empty } })).toThrow(/^office: topology\.nodes/);
  expect(() => simulate(empty, jade)).toThrow(/topology\.nodes/);
});

test.runIf(process.env.CI)('a regression throws with the difference, the counterexample and the scenario', () => {
  expect(() => assertNoRegression(mutant('idle does not raise p'))).toThrow(
    /after received, idle:[\s\S]*broken {2}invariant\.recovery[\s\S]*node 0 observes[\s\S]*\{"topology":[\s\S]*Regression: it breaks/,
  );
});
