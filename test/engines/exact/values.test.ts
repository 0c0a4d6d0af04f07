import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../../src/engines/exact/index.ts';
import jade from '../../../src/model/jade.ts';
import { clique, scenario } from './cases.ts';

// Computed by PRISM 4.10.2-dev, from models that were written apart from this code.
const cases = JSON.parse(readFileSync(new URL('../../fixtures/exact-values.json', import.meta.url), 'utf8'));
const chosen = cases.filter(({ prismStates }) => process.env.CI || prismStates < 20_000);

test.each(chosen.map((each) => [JSON.stringify(each.scenario), each]))('agrees with PRISM on %s', (_, expected) => {
  const found = solve({ seed: 1, ...expected.scenario }, jade);
  expect(Math.abs(found.expectedReceptions - expected.expectedReceptions)).toBeLessThan(1e-12);
  // For the four largest cases PRISM was asked for the receptions alone.
  if ('probabilityOfNoReception' in expected) {
    expect(Math.abs(found.probabilityOfNoReception - expected.probabilityOfNoReception)).toBeLessThan(1e-12);
  }
  expect(found.states).toBeLessThanOrEqual(expected.prismStates);
});

test('a certain silence has probability 1, not a rounding more', () => {
  const adversary = { kind: 'optimal', window: 1_000_000, epsilon: '1/2', uniform: 1 };
  expect(solve(scenario(clique(2), adversary, 5), jade)).toMatchObject({
    expectedReceptions: 0,
    probabilityOfNoReception: 1,
  });
});
