import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atMost } from '../../src/evidence/inequality.ts';
import { proof } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { claimResult } from '../../src/formats/results.ts';
import { emptySampleNotes } from '../../src/report/overview.ts';
import { claimOf, judged } from '../lemmas/checking.ts';

const [TRUE, FALSE] = ['x + 1 > x', 'x > 1'].map((shows) =>
  proof({ shows: [shows], proof: ({ conclude }) => conclude() }),
);
const empty = forAll(fc.nat(), () => undefined, { name: 'empty' });
const failing = (scope) => forAll(fc.nat(99), (x) => [atMost('x', x, 6)], { scope });

it('a proved claim stays proved beside an empty sample, which is named', () => {
  const result = claimResult(judged(claimOf(TRUE, empty)));
  expect(result).toMatchObject({ verdict: 'verified', grade: 'proved' });
  expect(emptySampleNotes([result])).toEqual([expect.stringContaining('test (empty)')]);
});

it('an empty sample still spoils a claim whose proof failed', () => {
  expect(judged(claimOf(FALSE, empty)).verdict).toBe('vacuous');
});

it('a counterexample to what is proved is a fault of ours, and both are shown', () => {
  expect(() => judged(claimOf(TRUE, failing('paper')))).toThrow(/both proved and refuted.*x \+ 1 > x.*x: 7 > 6/s);
});

it('a sample may miss a constant of ours that the proof does not speak of', () => {
  expect(judged(claimOf(TRUE, failing('reading')))).toMatchObject({ verdict: 'refuted', scope: 'reading' });
});
