import { expect, it } from 'vitest';
import { schedule } from '../../src/cli/schedule.ts';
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
  trial: ({ effort, share }) => ({ data: { effort: share < 1 ? `${share} of ${effort}` : effort } }),
  conclude: (data) => ({ verdict, evidence: data.map(({ effort }) => effort).join() }),
});
const check = (claim, effort = 'standard') => checkClaim(claim, JADE, { seed: 1, effort });
const FULL = 'standard,standard,standard';

it.each([
  ['beside a proof is part of one quick trial', claimOf(PROVES, sample()), 'standard', '0.125 of quick'],
  ['beside a lost proof is whole', claimOf(FAILS, sample()), 'standard', FULL],
  ['of a theorem is whole', { ...claimOf(PROVES, sample()), role: 'theorem' }, 'standard', FULL],
  ['in a theorem’s place is whole', { ...claimOf(PROVES, sample()), replacesTheorem: true }, 'standard', FULL],
  ['at deep effort is whole', claimOf(PROVES, sample()), 'deep', 'deep,deep,deep'],
])('a sample %s', (_, claim, effort, ran) => expect(check(claim, effort).findings[1].evidence).toBe(ran));

it('a sample that cannot tell takes nothing from a proof only if it was cut', () => {
  const claim = claimOf(PROVES, sample('inconclusive'));
  expect([check(claim).verdict, check(claim, 'deep').verdict]).toEqual(['verified', 'inconclusive']);
});

it('a shard runs the proof that its samples wait for, though the proof is another shard’s', () => {
  const claim = claimOf(PROVES, sample());
  const tasks = tasksOf(claim, 'standard');
  const [proof, first, , third] = tasks;
  const plan = (effort) => schedule([claim], tasks, [first, third], effort);
  const outcomeOf = (check) => [check.trial()];
  const singly = [{ tasks: [first] }, { tasks: [third] }];
  expect(plan('standard')).toMatchObject({ first: [{ tasks: [proof] }], total: 3 });
  expect(plan('standard').after([proof], outcomeOf(PROVES))).toEqual([{ tasks: [first, third], isProved: true }]);
  expect(plan('standard').after([proof], outcomeOf(FAILS))).toEqual(singly);
  expect(plan('standard').after([first], [{ data: {} }])).toEqual([]);
  expect(plan('deep')).toMatchObject({ first: singly, total: 2 });
});
