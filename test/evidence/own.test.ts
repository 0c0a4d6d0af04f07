// A protocol's own invariants: proved only where the doubles cannot say otherwise.
import { expect, it } from 'vitest';
import * as floored from '../../examples/floor.ts';
import { checkClaim, replayAgainst } from '../../src/evidence/judge.ts';
import { withOwn } from '../../src/evidence/own.ts';
import { claimResult, counterexamplesOf } from '../../src/formats/results.ts';
import { subjectOf } from '../../src/library/input.ts';
import jade from '../../src/model/jade.ts';
import { mutant, QUICK } from '../compare/variants.ts';

function checked(module, invariant, { parameters, only } = {}) {
  const subject = subjectOf({ ...module, invariants: { it: invariant } }, 'mine', parameters);
  const [whole] = withOwn([], subject);
  const claim = { ...whole, checks: whole.checks.filter(({ name }) => name === (only ?? name)) };
  const judgement = checkClaim(claim, subject, QUICK);
  const replayed = counterexamplesOf(judgement).map(([, saved]) => replayAgainst(claim, saved, subject).violated);
  return { ...claimResult(judgement), replayed };
}

const JADE = { default: jade };
const proofOf = (module, invariant, parameters) => checked(module, invariant, { parameters, only: 'proof' });

/** Two phases and a flag. */
const PHASES = {
  default: ({ pHat }) => ({
    name: 'phases',
    initial: { a: 0, b: 0, armed: false },
    sendProbability: () => pHat,
    step: ({ a, b }, seen) => ({ a: (a + 1) % 8, b: seen === 'idle' ? (b + 1) % 4 : b, armed: a === 3 }),
  }),
};

it.each([
  ['the floor of the example', floored, floored.invariants.floor],
  ['another floor', floored, floored.invariants.floor, { floor: 1000 }],
  ['the window', JADE, floored.invariants.window],
  ['p under p̂, with room', JADE, (state, { pHat }, rules) => !(rules.sendProbability(state) > pHat * 1.000001)],
  ['a sum of bounds that nobody gave', PHASES, ({ a, b }) => a + b <= 10],
  ['what a flag implies', PHASES, ({ a, armed }) => !armed || a === 4],
])('proves %s', (_, module, invariant, parameters) => {
  const result = proofOf(module, invariant, parameters);
  expect(result.checks[0].evidence).toMatch(/^for all values/);
  expect(result).toMatchObject({ id: 'own.it', grade: 'proved', laws: ['powers'], byHand: [], horizon: 2 ** 40 });
});

it.each([
  ['no room for rounding', floored, (state, { pHat }, rules) => rules.sendProbability(state) >= pHat / 8],
  [
    'a floor that is a little too high',
    floored,
    (state, { pHat }, rules) => rules.sendProbability(state) >= pHat / 7.9999,
  ],
  ['a p that underflows', JADE, (state, _, rules) => rules.sendProbability(state) > 0],
  ['the same, denied', JADE, (state, _, rules) => !(rules.sendProbability(state) === 0)],
  ['an identity that doubles break', JADE, ({ level }) => level * 0.1 + 0.25 - 0.25 <= level * 0.1],
  ['a fraction that is rounded', JADE, ({ level }, { gamma }) => Math.floor((level * gamma) / gamma) === level],
  ['whole numbers beyond 2⁵³', JADE, ({ level }) => level * level + 1 > level * level],
  ['a quotient by 0', JADE, ({ level }) => Math.floor(0 / level) <= 5],
  ['a constant that rounding decides', JADE, (_, { gamma }) => gamma + 0.1 - 0.1 === gamma],
])('does not prove %s', (_, module, invariant) => {
  expect(proofOf(module, invariant).checks[0].evidence).not.toMatch(/^for all values/);
});

it.each([
  ['at once', ({ level }) => level > 0, /observes: nothing/, 0],
  ['by a sample', (state, { pHat }, rules) => rules.sendProbability(state) >= pHat / 8, /γ = 0.1 and p̂ = 1\/24/, 22],
  ['where the proof failed', ({ level }) => level < 15_000, /received/, 15_000],
])('refutes %s, with a history that replays', (_, invariant, history, level) => {
  const { verdict, checks, replayed } = checked(JADE, invariant);
  expect(verdict).toBe('refuted');
  expect(new Set(replayed)).toEqual(new Set([true]));
  const [told, state] = checks.findLast((check) => check.case).case;
  expect(told).toMatch(history);
  expect(state).toContain(`{ level: ${level},`);
});

it('samples what it can neither prove nor refute, and says where the induction failed', () => {
  const { grade, checks } = checked(JADE, ({ level }) => level <= 1e9);
  expect(grade).toBe('sampled');
  expect(checks[0].unproved.failure).toMatch(/may fail in the state { level: (1000000000|999999999),/);
});

it('samples a protocol that cannot be proved', () => {
  const result = checked({ default: mutant('p is stored, and underflows') }, ({ threshold }) => threshold >= 1);
  expect(result.grade).toBe('sampled');
});

it.each([
  [({ level }) => level, /invariants.it\({ level: 0, .*}\) returned 0; expected true or false/],
  [async () => true, /returned a promise/],
  [({ level }) => level < 9 || level.a.b, /invariants.it\({ level: 9, .*}\) threw TypeError/],
  [(state) => ++PHASES.calls % 2 === state.level, /is not deterministic/],
  [7, /invariants.it is 7; expected a function/],
])('%s is an error', (invariant, message) => {
  PHASES.calls = 0;
  expect(() => checked(JADE, invariant)).toThrow(message);
});
