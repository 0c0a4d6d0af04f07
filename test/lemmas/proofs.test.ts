import { describe, expect, it } from 'vitest';
import floored from '../../examples/floor.ts';
import { claims } from '../../lemmas/index.ts';
import { catalogue } from '../../mutants/catalogue.mjs';
import { replayAgainst } from '../../src/evidence/judge.ts';
import { isProof, onCodeAlone, withoutSearch } from '../../src/evidence/proof/index.ts';
import { readingsOf } from '../../src/evidence/proof/tactics/readings.ts';
import { derivationOf } from '../../src/evidence/proof/tactics/steps.ts';
import { findClaim } from '../../src/evidence/select.ts';
import { counterexampleOf } from '../../src/evidence/witness.ts';
import { claimResult } from '../../src/formats/results.ts';
import { altered, mutant } from '../compare/variants.ts';
import { JADE, judged } from './checking.ts';

const proved = claims.filter(({ checks }) => checks.some(isProof));
/** The runs of Theorem 2(a) try the protocol, but its proof holds for any. */
const ofRules = proved.filter(({ id, tests }) => tests && id !== 'theorem-2a');
const proofOf = (id) => findClaim(claims, id).checks.find(isProof);
const finding = (id, check, rules) => judged({ ...findClaim(claims, id), checks: [check] }, { rules }).findings[0];

/** Each turns the statement into one that is false, by one edit of its text. */
const FALSE_TWINS = {
  'lemma-1': ['/(1 − p̂)', '/(1 − p̂/2)'],
  'lemma-3': ['√(2f)', '√f'],
  'theorem-3.penalty-count.repaired': [' + f/cap', ''],
  'theorem-3.idle-odds': ['p̂ ≤ 1/2', 'p̂ ≤ 0.9'],
  'theorem-3.cap': ['ε ≤ 1', 'ε ≤ 1000'],
  'theorem-1b.bound': ['(3B + 2d)', '3B'],
  'theorem-3.sinking': ['p̂ = 1/24', 'p̂ = 1/100'],
  'theorem-1b.limit': ['d − 1 ≤ 2i', '2 ≤ 2i'],
  'theorem-1b.lonely-rounds': ['ε·size ≥ 2', 'ε·size ≥ 1'],
  'theorem-1b.open-rounds.repaired': ['5f', '4f'],
  'theorem-1b.open-share': ['kept(u) ≥ 1/4', 'kept(u) ≥ 1/2'],
  'lemma-5.repaired': ['< 22', '< 20'],
  'geometry.sectors': ['60k + 60', '60k + 90'],
  'lemma-7.decay-step.repaired': ['(1 − γ/2)', '1'],
  'lemma-7.useful-odds': ['4/5', '5/6'],
  'lemma-9': ['5 ≤ ρ ≤', '0.01 ≤ ρ ≤'],
  'lemma-11': ['contention(S, s) ≤ 5 ⇒ ', ''],
  'lemma-4': ['> 22R', '> 0'],
  'lemma-6': ['> 22R', '> 0'],
  'lemma-7': ['Σ_(s ≤ t < s + f) [low(t)] = 0 ∧ ', ''],
  'lemma-8': ['contention(S, t) ≤ 5', 'contention(S, t) ≤ 0'],
  'lemma-12': ['> R·exp(1)', '> 0'],
  'theorem-3': ['≥ ρ·Σ', '≥ 0·Σ'],
  'theorem-1a': ['∀v: ∃u: u ∈ N(v)', 'n ≥ 2'],
  'theorem-1b.repaired': ['≥ 10', '≥ 2'],
  'lemma-9.moment': ['contention(S, t) ≥ ρ ⇒ ', ''],
  'lemma-9.suffices': ['κ·γ·', '0.1κ·γ·'],
  'lemma-9.expectation.repaired': ['·squares', '·0'],
  'lemma-9.case-1': ['0.633', '0.634'],
  'lemma-9.case-2': ['0 < γ ≤ 1', '0 < γ ≤ 9'],
  'lemma-9.taylor-step.repaired': ['1 − x·γ/2 ', '1 − x·(1 − γ/2)·γ/2 '],
  'lemma-9.increment-step.repaired': ['γ ≤ 0.2', 'γ ≤ 0.5'],
  'lemma-9.exponent': ['(2φ)', '(5φ)'],
  'lemma-10': ['γ ≤ 0.2', 'γ ≤ 0.3'],
  'lemma-10.claim-1': ['A² ≤ B', 'A² < B'],
  'lemma-10.claim-2.repaired': ['≥ 1', '≤ 1'],
  'lemma-10.equation-2.repaired': ['C³', 'C²'],
  'theorem-5.schedule.repaired': ['2ε·T ≤ (1 + ε)·F', 'ε·T ≤ F'],
  'theorem-2a': ['> 1', '≥ 1'],
  'theorem-5': ['ε ≤ 1/3', 'ε ≤ 2/3'],
  'theorem-6': ['2n·ε + ', ''],
};

/** Each breaks a rule that the proof uses. */
const BROKEN = {
  'invariant.probability': 'p may pass p̂',
  'invariant.recovery': 'idle does not raise p',
  'invariant.counter': 'T has no cap',
  'invariant.window': 'the flag is never cleared',
  'theorem-1b.bound': 'a wasted window does not cut p',
  'theorem-5': 'a wasted window does not cut p',
  'theorem-6': 'a wasted window does not cut p',
  'theorem-3.penalty-count.repaired': 'T never rises',
  'theorem-3.sinking': 'idle does not raise p',
  'lemma-3': 'c ≥ T ends a window',
  'lemma-9': 'a message does not cut p',
  'lemma-9.moment': 'idle raises p twice',
  'lemma-9.expectation.repaired': 'sending counts as idle',
  'lemma-9.increment-step.repaired': 'a message does not cut p',
  'lemma-10': 'a message does not cut p',
  'lemma-11': 'a message does not cut p',
  'lemma-4': 'a wasted window does not cut p',
  'lemma-6': 'a wasted window does not cut p',
  'lemma-7': 'a message does not cut p',
  'lemma-8': 'a wasted window does not cut p',
  'lemma-12': 'T has no cap',
  'theorem-3': 'idle does not raise p',
  'theorem-1a': 'a wasted window cuts p twice',
  'theorem-1b.repaired': 'starts below p̂',
};

it.each(Object.entries(FALSE_TWINS))('a false twin of %s is not proved', (id, [from, to]) => {
  const check = proofOf(id);
  const { where, given, shows } = check.lemma;
  const texts = JSON.stringify({ shows, given, where });
  expect(texts).toContain(from);
  const lemma = { ...check.lemma, ...JSON.parse(texts.replace(from, to)) };
  expect(finding(id, { ...check, lemma }).unproved.failure).toMatch(/could not show|does not end in its statement/);
});

it.each(Object.entries(BROKEN))('%s is not proved when %s', (id, name) => {
  const [check, rules] = [withoutSearch(proofOf(id)), mutant(name)];
  for (const one of [check, onCodeAlone(check)])
    expect(finding(id, one, rules).unproved.failure).toContain('from the code');
});

it('a comparison asks of the code just what the kernel asks, for every proof', () => {
  const formulas = (readings) => new Set(readings.map(({ formula }) => formula.id));
  for (const { id } of proved) {
    const all = new Set([derivationOf(proofOf(id).lemma, JADE.rules)]);
    for (const { lines } of all) for (const { used } of lines) if (used) all.add(used);
    const asked = [...all].flatMap(({ fact }) => fact.reads);
    expect(formulas(readingsOf(proofOf(id).lemma)), id).toEqual(formulas(asked));
  }
});

it('every proof has such a test, and a sampled check beside it', () => {
  expect(proved.filter(({ id }) => !FALSE_TWINS[id] && !BROKEN[id])).toEqual([]);
  expect(ofRules.map(({ id }) => id).sort()).toEqual(Object.keys(BROKEN).sort());
  for (const { checks } of proved) expect(checks.some(({ kind }) => !kind)).toBe(true);
  expect(proved.length).toBeGreaterThanOrEqual(45);
});

it.each(['other field names', 'c counts from 0'])('the rewrite with %s keeps every proof', (name) => {
  const rules = mutant(name);
  expect(ofRules.filter(({ id }) => !finding(id, proofOf(id), rules).proof)).toEqual([]);
});

it.each(['theorem-5', 'theorem-6', 'theorem-1b.bound'])('a protocol with a floor under p gets no proof of %s', (id) => {
  const { failure } = finding(id, withoutSearch(proofOf(id)), floored).unproved;
  expect(failure).toMatch(/^the solver could not show “from the code, .*\(1 \+ γ\)·p\(v, t \+ 1\) ≤ p\(v, t\)/);
});

describe.each(['theorem-1a', 'theorem-3', 'theorem-1b.repaired'])('%s', (id) => {
  it.each([
    [
      'never backs off',
      altered(({ sendProbability, initial }) => ({ sendProbability: () => sendProbability(initial) })),
    ],
    ['never recovers', mutant('idle does not raise p')],
    ['has a floor under p', floored],
  ])('is not proved of a protocol that %s, and a state that breaks a fact is named', (_, rules) => {
    expect(finding(id, proofOf(id), rules).unproved.failure).toMatch(
      /^the solver could not show “from the code, .*”, which fails in the state \{ level: \d+.*\} with the observation \w+ at γ/,
    );
  });
});

it('no proof has a step by hand, and the theorems use all eight laws', () => {
  const results = proved.map((claim) => claimResult(judged({ ...claim, checks: claim.checks.filter(isProof) })));
  expect(results.filter(({ grade, byHand }) => grade !== 'proved' || byHand.length > 0)).toEqual([]);
  expect(results.find(({ id }) => id === 'theorem-3').laws).toHaveLength(8);
  expect(results.find(({ id }) => id === 'lemma-1').laws).toEqual(['round', 'expectation', 'counting']);
});

it('gives the bounds of the martingale argument', () => {
  const u = 5 - 1 / 24;
  const stay = u * Math.exp(-Math.log(u) / Math.log(1.1));
  const subframe = 330_200;
  expect(finding('lemma-9', proofOf('lemma-9')).proof.bound / (subframe * stay)).toBeCloseTo(1, 9);
  expect(finding('lemma-11', proofOf('lemma-11')).proof.bound / ((2 * subframe * stay ** 2) / u)).toBeCloseTo(1, 9);
});

describe('a fault that sampling misses is found where the proof fails', () => {
  it.each([
    ['above T = 40 the counter jumps', 'lemma-3'],
    ['at level 3,000 idle does not raise p', 'invariant.recovery'],
    ['at level 3,000 a message raises p', 'lemma-9.moment'],
    ['at c = 77 T jumps past its cap', 'invariant.counter'],
  ])('%s: %s', (name, id) => {
    const rules = mutant(name);
    const saved = counterexampleOf(id, 'proof', finding(id, proofOf(id), rules).refutation.witness);
    expect(replayAgainst(findClaim(claims, id), saved, { name, rules }).violated).toBe(true);
    expect(replayAgainst(findClaim(claims, id), saved, JADE).violated).toBe(false);
  });

  it('and is shrunk to the round in which it shows', () => {
    const { witness } = finding(
      'lemma-9.moment',
      proofOf('lemma-9.moment'),
      mutant('at level 3,000 a message raises p'),
    ).refutation;
    // A jam makes four cuts in ten rounds, and then one in every five.
    expect(witness.rounds).toHaveLength(10 + 5 * 2996);
  });
});

it('a proof that fails with no violation leaves the claim to its other checks, and names the obligation', () => {
  const rules = altered(({ step }) => ({
    step: (state, seen) =>
      seen === 'received' && state.threshold === 900 ? step({ ...state, threshold: 899 }, seen) : step(state, seen),
  }));
  const { verdict, grade, findings } = judged('lemma-3', { rules });
  expect([verdict, grade]).toEqual(['verified', 'exhaustive']);
  expect(findings[0].evidence).toContain(
    'not proved: the solver could not show “from the code, T(v, t + 1) ≥ T(v, t) − [received(v, t)]”',
  );
});

it.each([
  [
    'forgets the cut at the cap',
    (before, after) => after.threshold === before.threshold && after.level > before.level,
    -1,
  ],
  ['cuts p in mid-window', (_, after) => after.counter === 2, 1],
])('invariant.window is refuted by a protocol that %s, though its T_v is right', (_, isWrong, by) => {
  const rules = altered(({ step }) => ({
    step(state, seen) {
      const next = step(state, seen);
      return seen === 'busy' && isWrong(state, next) ? { ...next, level: next.level + by } : next;
    },
  }));
  const [proof, sample] = findClaim(claims, 'invariant.window').checks;
  expect(finding('invariant.window', withoutSearch(proof), rules).unproved.failure).toContain('from the code, cut(t)');
  expect(finding('invariant.window', sample, rules).verdict).toBe('refuted');
});

it('a stored p is not proved to recover, as it does in exact numbers and not in doubles', () => {
  const { verdict, findings } = judged('invariant.recovery', { rules: mutant('p is stored, and underflows') });
  expect([verdict, findings[0].unproved.failure]).toEqual(['refuted', expect.stringContaining('holds a fraction')]);
});

it.each(catalogue.map(({ name }) => name))('no search refutes what is proved when %s', (name) => {
  const rules = mutant(name);
  for (const claim of ofRules.filter(({ id }) => finding(id, onCodeAlone(withoutSearch(proofOf(id))), rules).grade)) {
    const searches = claim.checks.filter(({ kind, format }) => !kind && format !== 'jadecheck-runs');
    expect(judged({ ...claim, checks: searches }, { rules }).verdict, claim.id).not.toBe('refuted');
  }
});

it('nor is a protocol in which rounding decides a branch: 49 · (1/49) is under 1', () => {
  const rules = altered(({ step }) => ({
    step: (state, seen) =>
      state.counter * (1 / state.threshold) < 1 ? { ...state, counter: state.counter + 1 } : step(state, seen),
  }));
  expect(finding('invariant.counter', proofOf('invariant.counter'), rules).unproved.failure).toContain('last digit');
});
