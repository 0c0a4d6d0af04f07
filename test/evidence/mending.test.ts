import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isTheorem } from '../../src/evidence/claim.ts';
import { proofStatuses } from '../../src/evidence/mending.ts';
import { atStake, standingOf } from '../../src/report/standings.ts';

const proved = (id, more) => ({ id, role: 'step', verdict: 'verified', grade: 'proved', ...more });
const sampled = (id, more) => ({ id, role: 'step', verdict: 'supported', grade: 'sampled', ...more });
const wrong = (id, more) => ({ id, role: 'step', verdict: 'refuted', scope: 'paper', expected: 'refuted', ...more });
const theorem = (make, ...restsOn) => make('T', { role: 'theorem', restsOn });
const short = { repair: 'r', shortfall: 'It cannot be used.' };

it.each([
  ['proved', {}, [theorem(proved, 'a'), sampled('a')]],
  ['sampled', { sampled: ['T'] }, [theorem(sampled, 'a'), proved('a', { restsOn: ['b'] }), wrong('b')]],
  ['sampled', { sampled: ['T', 'r'] }, [theorem(sampled, 'a'), wrong('a', { repair: 'r' }), sampled('r')]],
  ['open', { open: ['a'] }, [theorem(sampled, 'a'), wrong('a', short), proved('r')]],
  ['open', { open: ['a'] }, [theorem(sampled, 'a'), wrong('a', { repair: 'r' }), wrong('r')]],
  ['open', { open: ['a'] }, [theorem(sampled, 'a'), wrong('a', { bypass: 'b' }), sampled('b')]],
  ['proved', { bypassed: ['a'] }, [theorem(proved, 'a'), wrong('a', { ...short, bypass: 'b' }), proved('b')]],
  ['proved', { open: [], bypassed: ['a'] }, [theorem(proved, 'a'), wrong('a')]],
  ['proved', { bypassed: ['a'] }, [theorem(proved, 'a'), wrong('a'), sampled('b', { restsOn: ['a'] })]],
  ['proved', { unchecked: [] }, [theorem(proved, 'a')]],
  ['proved', {}, [proved('T', { role: 'repair', replacesTheorem: true })]],
  ['proved', { open: [] }, [{ ...theorem(wrong), expected: 'verified', scope: 'reading', checks: [proved('proof')] }]],
  ['sampled', { bypassed: ['a'] }, [theorem(sampled, 'a'), wrong('a', { bypass: 'b' }), proved('b')]],
  ['unchecked', { unchecked: ['a'] }, [theorem(sampled, 'a')]],
  ['false', { open: ['b'] }, [theorem(wrong, 'a', 'b'), wrong('a', { repair: 'r' }), wrong('b', short), proved('r')]],
])('a proof is %s, with %j', (status, where, claims) => {
  expect(proofStatuses(claims)).toMatchObject([{ id: 'T', status, ...where }]);
});

it.each([
  ['bypassed', [proved('b', { restsOn: ['a'] })]],
  ['bypassed', [wrong('b', { restsOn: ['a'] }), theorem(proved, 'b')]],
  ['slip', [proved('b', { restsOn: ['a'] }), theorem(sampled, 'a')]],
  ['slip', []],
])('a false step is avoided only if all that rests on it is proved: %s', (standing, others) => {
  expect(standingOf(wrong('a'), [wrong('a'), ...others])).toBe(standing);
});

describe('in the default run', () => {
  const { claims, theorems } = JSON.parse(readFileSync(new URL('../../reports/results.json', import.meta.url), 'utf8'));
  const claim = (id) => claims.find((one) => one.id === id);

  it('only the count of open rounds breaks Theorem 1(b)', () => {
    const steps = claims.filter(({ role, verdict }) => role === 'step' && verdict === 'refuted');
    const blamed = steps.filter((step) => atStake(step, claims).includes(claim('theorem-1b')));
    expect(blamed.map(({ id }) => id)).toEqual(['theorem-1b.open-rounds']);
  });

  it('Fact 4 is bypassed and not repaired, and Theorem 3 is proved without the start of a frame', () => {
    expect(standingOf(claim('fact-4'), claims)).toBe('bypassed');
    expect(theorems.find(({ id }) => id === 'theorem-3')).toMatchObject({
      status: 'proved',
      open: [],
      bypassed: expect.arrayContaining(['theorem-3.frame-start']),
    });
  });

  it('every check of a probability bounds a miss by 0.1, unless it only cross-checks a proof', () => {
    const checks = claims
      .filter((claim) => claim.grade && (claim.grade !== 'proved' || isTheorem(claim)))
      .flatMap(({ checks }) => checks.filter(({ evidence }) => / runs met /.test(evidence)));
    expect(checks.length).toBeGreaterThan(15);
    expect(checks.filter(({ miss }) => !(miss.atMost <= 0.1 && miss.allowed > 0))).toEqual([]);
  });
});
