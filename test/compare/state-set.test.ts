import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StateSet } from '../../src/compare/state-set.ts';

it('tells states apart just as their text does', () => {
  const value = fc.constantFrom(0, -0, 1, true, false, 0.5, 2 ** 53, 1e-200, Number.POSITIVE_INFINITY);
  const state = fc.record({ a: value, b: value }, { requiredKeys: [] });
  const states = fc.tuple(state, fc.oneof(state, fc.tuple(state, state)));
  const text = (one) => JSON.stringify(one, (_, part) => (typeof part === 'number' ? String(part) : part));
  const property = fc.property(fc.array(states, { maxLength: 300, size: 'max' }), (all) => {
    const [set, texts] = [new StateSet(), new Set()];
    for (const one of all) expect(set.add(one)).toBe(texts.size < texts.add(text(one)).size);
    expect(set.size).toBe(texts.size);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('takes fractions that agree in 12 digits for one', () => {
  const set = new StateSet();
  expect([0.3, 0.1 + 0.2, 0.30000000001].map((p) => set.add([{ p }]))).toEqual([true, false, true]);
});
