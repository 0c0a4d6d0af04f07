import { expect, it } from 'vitest';
import { schedule } from '../../src/cli/ledger.ts';
import { checkClaim, tasksOf } from '../../src/evidence/judge.ts';
import { claimOf, JADE } from '../lemmas/checking.ts';

const proofThat = (finding) => ({
  name: 'proof',
  kind: 'proof',
  trials: () => 1,
  trial: () => ({ data: finding }),
  conclude: ([data]) => data,
});
const [PROVES, FAILS] = [{ verdict: 'verified', grade: 'proved', evidence: '' }, { evidence: '' }].map(proofThat);

/** Its evidence lists the effort of each trial that ran. */
const sample = (verdict = 'supported') => ({
  name: 'runs',
  trials: () => 3,
  trial: ({ effort }) => ({ data: { effort } }),
  conclude: (data) => ({ verdict, evidence: data.map(({ effort }) => effort).join() }),
});
const check = (claim, effort = 'standard') => checkClaim(claim, JADE, { seed: 1, effort });
const FULL = 'standard,standard,standard';

it.each([
  ['beside a proof is one quick trial', claimOf(PROVES, sample()), 'standard', 'quick'],
  ['beside a lost proof is whole', claimOf(FAILS, sample()), 'standard', FULL],
  ['of a theorem is whole', { ...claimOf(PROVES, sample()), role: 'theorem' }, 'standard', FULL],
  ['at deep effort is whole', claimOf(PROVES, sample()), 'deep', 'deep,deep,deep'],
])('a sample %s', (_, claim, effort, ran) => expect(check(claim, effort).findings[1].evidence).toBe(ran));

it('a sample that cannot tell takes nothing from a proof only if it was cut', () => {
  const claim = claimOf(PROVES, sample('inconclusive'));
  expect([check(claim).verdict, check(claim, 'deep').verdict]).toEqual(['verified', 'inconclusive']);
});

it('a shard runs the proof that its samples wait for, though the proof is another shard’s', () => {
  const claim = claimOf(PROVES, sample());
  const plan = (effort) => schedule([claim], tasksOf(claim, effort), [1, 3], effort).batches;
  expect([plan('standard'), plan('deep')]).toEqual([
    [[0], [1], [3]],
    [[1], [3]],
  ]);
});
