// A counterexample of the library is shown as fast-check shows it.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assertHolds, forAll, jade } from '../../index.ts';

const cyclic = [];
cyclic.push(cyclic);

it.each([
  ['77n', fc.bigInt({ min: 0n, max: 1000n }), (n) => n < 77n],
  ['new Set([77])', fc.nat(1000).map((n) => new Set([n])), (set) => [...set][0] < 77],
  ['new Map([[77,1n]])', fc.nat(1000).map((n) => new Map([[n, 1n]])), (map) => [...map.keys()][0] < 77],
  ['Number.NaN', fc.constant(Number.NaN), () => false],
  ['[Number.POSITIVE_INFINITY,-0]', fc.constant([Infinity, -0]), () => false],
  ['undefined', fc.constant(undefined), () => false],
  ['{}', fc.constant({}), () => false],
  ['[[cyclic]]', fc.constant(cyclic), () => false],
  ['n = 77n\n    name = ""', fc.record({ n: fc.bigInt(0n, 1000n), name: fc.string() }), ({ n }) => n < 77n],
  ['[1] => 77', fc.func(fc.nat(1000)), (f) => f(1) < 77],
])('%s', (shown, cases, predicate) => {
  expect(() => assertHolds(forAll(cases, predicate), jade)).toThrow(shown);
});

it('fc.pre discards a case, and a claim that discards all is vacuous', () => {
  const given = (premise, predicate) => () => {
    const claim = forAll(fc.nat(1000), (n) => {
      fc.pre(premise(n));
      return predicate(n);
    });
    assertHolds(claim, jade);
  };
  const isEven = (n) => n % 2 === 0;
  expect(given(isEven, isEven)).not.toThrow();
  expect(given(isEven, (n) => n < 0)).toThrow(/refuted.*\n +\d*[02468]\n/);
  expect(given(() => false, isEven)).toThrow('vacuous');
});
