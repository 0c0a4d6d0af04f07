import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CROWDS, isCrucial, SCARCE_ROUNDS } from '../../lemmas/protocol/changes.evidence.ts';
import { cap, idleIsUseful } from '../../lemmas/protocol/changes.ts';
import { counterInRange, flagIsWindow, probabilityInRange, recovery } from '../../properties/invariants/protocol.ts';
import { compareClaim, effortFor } from '../../src/compare/claims.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { checkClaim, replayAgainst } from '../../src/evidence/judge.ts';
import { forAll } from '../../src/evidence/sure.ts';
import jade from '../../src/model/jade.ts';
import { fixed } from '../../src/protocols/index.ts';
import { singleHopWith } from '../../src/protocols/single-hop.ts';
import { claimOf } from '../lemmas/checking.ts';
import { altered, mutant, QUICK } from './variants.ts';

const subject = (rules) => ({ name: 'some', rules });
const verdict = (claim, rules, settings = QUICK) => checkClaim(claim, subject(rules), settings).verdict;
const change = (claim, ours, theirs) => compareClaim(claim, [subject(ours), subject(theirs)], QUICK);

describe('the invariants of one node', () => {
  const countsForEver = altered(({ step }) => ({
    initial: { level: 0, threshold: 1, counter: 1, useful: false, c: 1 },
    step(state, seen) {
      const next = step({ ...state, counter: state.c }, seen);
      return { ...next, c: next.counter, counter: state.counter + 1 };
    },
  }));

  test('do not take a field `counter` that counts all rounds for c_v', () => {
    expect(verdict(counterInRange, countsForEver)).toBe('verified');
  });

  test.each(['other field names', 'c counts from 0', 'p by exp and log'])('hold with %s', (name) => {
    const rules = mutant(name);
    const verdicts = [probabilityInRange, recovery, counterInRange, flagIsWindow].map((claim) => verdict(claim, rules));
    expect(verdicts.filter((one) => one !== 'verified')).toEqual([]);
  });

  test.each([
    ['p may pass p̂', probabilityInRange],
    ['idle does not raise p', recovery],
    ['p is stored, and underflows', recovery],
    ['T has no cap', counterInRange],
    ['T may fall to 0', counterInRange],
    ['c restarts at 0', flagIsWindow],
    ['the flag is never cleared', flagIsWindow],
  ])('catch "%s"', (name, claim) => {
    const { outcome, refutation } = change(claim, mutant(name), jade);
    expect(outcome).toBe('broken');
    expect(replayAgainst(claim, refutation.saved, subject(mutant(name))).violated).toBe(true);
  });
});

describe('a change of verdict', () => {
  const uncapped = mutant('T has no cap');

  test('is good news the other way round', () => {
    expect(change(counterInRange, jade, uncapped)).toMatchObject({ outcome: 'mended', refutation: undefined });
  });

  test('is found without drawing the figures', () => {
    const drawn = { name: 'figure', kind: 'figure', trials: () => 1, trial: () => expect.unreachable() };
    expect(change({ ...counterInRange, checks: [drawn, ...counterInRange.checks] }, uncapped, jade).outcome).toBe(
      'broken',
    );
  });

  test('is no regression if both fail, if the claim only describes Jade, or if it no longer applies', () => {
    expect(change(counterInRange, uncapped, mutant('T may fall to 0')).outcome).toBe('unchanged');
    expect(change({ ...counterInRange, descriptive: true }, uncapped, jade).outcome).toBe('changed');
    expect(change(counterInRange, fixed, jade)).toMatchObject({ outcome: 'changed', candidate: 'not-applicable' });
  });

  test("is no regression if the baseline fails on the candidate's counterexample", () => {
    // The baseline fails only at 0, which shrinking reaches and its own few draws do not.
    const check = forAll(fc.noBias(fc.nat()), (n, rules) => [atLeast('n', rules === jade ? n : 0, 1)], { count: 3 });
    const claim = { ...recovery, checks: [check] };
    expect(verdict(claim, jade)).toBe('supported');
    expect(change(claim, fixed, jade)).toMatchObject({ outcome: 'unchanged', baseline: 'refuted' });
  });
});

test('claims that take simulations wait for standard effort, and those without the protocol are never run', () => {
  const efforts = (tests) => ['quick', 'standard'].map((effort) => effortFor({ ...recovery, tests }, effort));
  expect([undefined, 'rules', 'runs'].map(efforts)).toEqual([
    [undefined, undefined],
    ['quick', 'quick'],
    [undefined, 'quick'],
  ]);
});

describe("the paper's two changes", () => {
  const only = (check) => ({ ...cap, checks: [check] });

  test('the test of the idle rule fails for a change that does not matter there', () => {
    const uncapped = singleHopWith({ idleIsUseful: true, capped: false });
    expect(verdict(only(isCrucial(uncapped, SCARCE_ROUNDS)), jade)).toBe('refuted');
  });

  test('the test of the cap passes for one that does', () => {
    expect(verdict(only(isCrucial(fixed, CROWDS)), jade)).toBe('supported');
  });

  test.each([2, 3, 4])('have the expected verdicts at seed %i', (seed) => {
    const claims = [idleIsUseful, cap].map((claim) => ({ ...claim, checks: claim.checks.slice(0, 1) }));
    expect(claims.map((claim) => verdict(claim, jade, { ...QUICK, seed }))).toEqual(['supported', 'refuted']);
  });
});

test.each([
  ['refuted', jade, true],
  ['refuted', fixed, false],
  ['supported', jade, false],
])('runs go unshrunk only where Jade is the baseline, and fails too: %s, %#', (expected, baseline, isUnseen) => {
  const check = {
    name: 'told',
    trials: () => 1,
    trial: (trial) => ({ data: trial.isUnseen }),
    conclude: ([told]) => ({ verdict: 'supported', evidence: String(told) }),
  };
  expect(change({ ...claimOf(check), expected }, jade, baseline).evidence).toBe(String(isUnseen));
});
