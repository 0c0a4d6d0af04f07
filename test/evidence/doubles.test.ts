// A proof is about exact numbers. It must be refused wherever the code's doubles would part from them.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { isFixed } from '../../src/evidence/proof/code/constants.ts';
import { HORIZON } from '../../src/evidence/proof/code/horizon.ts';
import { nodeOf } from '../../src/evidence/proof/code/node.ts';
import { isProof, withoutSearch } from '../../src/evidence/proof/index.ts';
import { query, Unprovable } from '../../src/evidence/proof/solver/smt.ts';
import { solve } from '../../src/evidence/proof/solver/solve.ts';
import { findClaim } from '../../src/evidence/select.ts';
import { claimResult } from '../../src/formats/results.ts';
import { inState, lift } from '../../src/protocols/lift/index.ts';
import { judged } from '../lemmas/checking.ts';
import { exactly, extremeStates, factoryOf, inExactNumbers, sources } from './generated-protocols.ts';

function attempt(id, rules) {
  const claim = findClaim(claims, id);
  return claimResult(judged({ ...claim, checks: claim.checks.filter(isProof).map(withoutSearch) }, { rules }));
}

/** Jade with one more field x, whose step is on line 4, and with p and T on line 2. */
const withField = ({ start = 1, next = 'x', p = 'p', T = 'threshold' }) =>
  new Function(`return ({ gamma, pHat }) => ({ name: 'x', initial: { level: 0, threshold: 1, counter: 1, useful: false, x: ${start} }, sendProbability({ level, x }) { const p = pHat * (1 + gamma) ** -level; return ${p}; }, threshold: ({ threshold, x }) => ${T},
    step({ level, threshold, counter, useful, x }, seen) { const cap = Math.floor(2 ** (1 / (4 * gamma)));
      x = ${next};
      if (seen === 'idle') [level, useful] = [Math.max(level - 1, 0), true];
      if (seen === 'received') [level, threshold, useful] = [level + 1, Math.max(threshold - 1, 1), true];
      if (counter < threshold) return { level, threshold, counter: counter + 1, useful, x };
      if (!useful) [level, threshold] = [level + 1, Math.min(threshold + 1, cap)];
      return { level, threshold, counter: 1, useful: false, x };
    } })`)();

it('Jade is proved, with a horizon only where the proof reads the code', () => {
  expect(attempt('lemma-3')).toMatchObject({ grade: 'proved', horizon: 2 ** 40 });
  expect(attempt('lemma-9.case-1')).toMatchObject({ grade: 'proved', horizon: undefined });
});

it.each(['invariant.probability', 'lemma-3'])('%s is not proved of a field that doubles, which is named', (id) => {
  const text = readFileSync(new URL('../fixtures/protocols/doubling.mjs', import.meta.url), 'utf8');
  const { grade, checks } = attempt(id, factoryOf(text.slice(text.indexOf('export default') + 14)));
  expect(grade).toBeUndefined();
  expect(checks[0].unproved.failure).toMatch(/the field "count" may pass 2⁵³.* at line \d+: count \*= 2/);
});

it.each([
  [
    'a field that reaches Infinity',
    { start: 2, next: 'x * x', p: 'x - x === 0 ? p : 2 * pHat' },
    '"x".*line 5: x \\* x',
  ],
  [
    'a field that starts near 2⁵³',
    { start: 2 ** 53 - 9999, next: 'x + 1', p: 'x + 1 > x ? p : 1' },
    '"x" may pass 2⁵³',
  ],
  ['a field that takes long strides', { next: 'x + 2 ** 20', T: 'x + 1 > x ? threshold : 0' }, '"x" may pass 2⁵³'],
  ['a product on the way', { next: 'x + 1', p: 'x * x + 1 > x * x ? p : 1' }, '"x" may pass 2⁵³.*line 3: x \\* x'],
  ['a count down from the cap', { start: 'Math.floor(2 ** (1 / (4 * gamma)))', next: 'x - 1' }, '"x"'],
  ['a NaN inside p', { p: 'p * (2 ** level / 2 ** level)' }, '"level" may have no finite value.*line 3'],
  ['0 times Infinity', { p: 'p + 0 * 2 ** level' }, '"level" may have no finite value'],
  ['digits of p that cancel', { p: 'p + 2 ** 48 + 0.5 - 2 ** 48 - 0.5' }, '"level" is a p that rounding may change'],
  ['a threshold that is a fraction', { T: 'threshold * 0.1 * 10' }, 'T_v need not be a whole number'],
  ['a constant that rounding decides', { p: 'Math.floor(gamma * (1 / gamma)) === 1 ? p : 1' }, 'could not show'],
  ['a condition that rounding decides', { p: 'gamma + 0.1 - 0.1 === gamma ? p : 1' }, 'could not show'],
  ['a divisor that is rounded to 0', { p: 'p + 0 * Math.floor(1 / Math.floor(gamma + 1 - gamma))' }, 'have values'],
  ['a remainder by the same', { p: 'p + 0 * (5 % Math.floor(gamma + 1 - gamma))' }, 'have values'],
  [
    'a large constant that swallows 1',
    { p: 'Math.floor(2 ** (1 / gamma)) + 1 > Math.floor(2 ** (1 / gamma)) ? p : 1' },
    'for some γ',
  ],
])('refuses %s', (_, parts, reason) => {
  const { grade, checks } = attempt(parts.T ? 'lemma-3' : 'invariant.probability', withField(parts));
  expect(grade).toBeUndefined();
  expect(checks[0].unproved.failure).toMatch(new RegExp(reason));
});

it.each([
  ['a divisor that overflows', { p: 'pHat / (1 + gamma) ** level' }],
  ['a count of rounds', { next: 'x + 1' }],
  ['a deadline', { next: "seen === 'idle' ? x + 3 : Math.max(x, level + threshold)" }],
  ['the bits of a history', { next: "(x << 1 | Number(seen === 'idle')) & 255" }],
  ['a hash', { next: '(x * 31 + 7) | 0' }],
  ['a phase', { next: '(x + 1) % 8' }],
  ['a window that doubles up to a limit', { next: 'x < 1024 ? 2 * x : 1' }],
  ['a comparison with the unrounded cap', { next: 'threshold < 2 ** (1 / (4 * gamma)) ? 1 : 0' }],
])('keeps its proofs with %s', (_, parts) => {
  for (const id of ['invariant.probability', 'invariant.counter', 'lemma-3'])
    expect(attempt(id, withField(parts)).checks[0].evidence).toMatch(/^for all values/);
});

describe('generated protocols', () => {
  /** The first place at which the running code and the solver's meaning of its terms differ. */
  function disagreement(rules) {
    const lifted = lift(rules);
    for (const parameters of [0.1, 1e-5, 1 / 230].map((gamma) => ({ gamma, pHat: 1 / 24 }))) {
      const protocol = rules(parameters);
      for (const state of extremeStates(protocol, HORIZON)) {
        const inDoubles = inState(parameters, state);
        const isGiven = (term) => term.op === 'variable' || (term.sort !== 'real' && isFixed(term));
        const exact = inExactNumbers((term) => (isGiven(term) ? inDoubles(term) : undefined));
        const [p, wanted] = [exactly(protocol.sendProbability(state)), exact(lifted.probability)];
        const isNear = p.minus(wanted).abs().lte(wanted.abs().times(1e-6).plus(1e-290));
        const areEqual = ['idle', 'busy'].every((seen) =>
          Object.entries(protocol.step(state, seen)).every(
            ([field, value]) => Number.isFinite(value) && exact(lifted.step[seen][field]).eq(exactly(value)),
          ),
        );
        if (!isNear || !areEqual) return { parameters, state };
      }
    }
    return undefined;
  }

  function isAccepted(rules) {
    try {
      return nodeOf(rules).obligations.every(
        (one) => solve(query(one.name, one.assertions, one.mode)).status === 'unsat',
      );
    } catch (error) {
      if (error instanceof Unprovable) return false;
      throw error;
    }
  }

  // PROTOCOLS=5000 SEED=2 searches further.
  it('agree with their terms at extreme states, wherever a proof would accept them', { timeout: 3_600_000 }, () => {
    const numRuns = Number(process.env.PROTOCOLS ?? 40);
    const tally = { accepted: 0, rightlyRefused: 0, otherwiseRefused: 0 };
    for (const source of fc.sample(sources, { numRuns, seed: Number(process.env.SEED ?? 1) })) {
      const rules = factoryOf(source);
      const [accepted, found] = [isAccepted(rules), !(lift(rules) instanceof Error) && disagreement(rules)];
      if (accepted) expect(found, source).toBeUndefined();
      tally[accepted ? 'accepted' : found ? 'rightlyRefused' : 'otherwiseRefused']++;
    }
    if (process.env.PROTOCOLS) console.log(tally);
    expect(tally.accepted).toBeGreaterThan(numRuns / 10);
    expect(tally.rightlyRefused).toBeGreaterThan(numRuns / 10);
  });
});
