// What must be true of one node, whatever it observes.

import fc from 'fast-check';
import { type History, loneNode, spelledOut, statesThrough } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate } from '../../src/engines/scenario.ts';
import { big } from '../../src/evidence/arithmetic.ts';
import type { Predicate } from '../../src/evidence/case-format.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, type Inequality, never } from '../../src/evidence/inequality.ts';
import type { Walk } from '../../src/evidence/proof/aim.ts';
import { capOf, define, fromTheCode, overRounds, proof, type Step, sums } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import type { Observation, Protocol } from '../../src/model/protocol.ts';
import { toNumber } from '../../src/model/ratio.ts';
import { histories } from '../observations.ts';
import { gammas, pHats } from '../parameters.ts';
import { thresholdOf } from '../threshold.ts';

const INVARIANT = { role: 'invariant', place: 'Section 2.2', expected: 'verified', tests: 'rules' } as const;

function onWalk(
  predicate: (protocol: Protocol, history: History, parameters: { pHat: number; cap: number }) => Inequality[],
): Predicate<Walk> {
  return ({ gamma, pHat, history }, rules) =>
    predicate(instantiate(rules, { gamma, pHat }), history, {
      pHat: toNumber(pHat),
      cap: capOf(rules, toNumber(gamma)),
    });
}

/** The proof, and the same on generated walks with stretches of up to `longest` rounds. */
function provedAndSampled(shows: string, steps: readonly Step[], longest: number, otherwise: Predicate<Walk>): Check[] {
  const cases = fc.record({ gamma: gammas(), pHat: pHats(), history: histories(longest) });
  return [
    proof({ given: [], shows: [shows] }, steps, { whole: 'T c cap quiet', otherwise }),
    forAll<Walk>(cases, otherwise),
  ];
}

const extremes = (values: readonly number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));

export const probabilityInRange: Claim = {
  id: 'invariant.probability',
  ...INVARIANT,
  statement: '0 ≤ p_v ≤ p̂ in every round.',
  reading: 'Proved for any observations, and sampled on stretches of up to 600 rounds.',
  checks: provedAndSampled(
    '0 ≤ p ≤ p̂',
    [fromTheCode('0 ≤ p ≤ p̂')],
    600,
    onWalk((protocol, history, { pHat }) => {
      const [least, most] = extremes(statesThrough(protocol, history).map((state) => protocol.sendProbability(state)));
      return [atLeast('p', least, 0), atMost('p', big(most), big(pHat))];
    }),
  ),
};

/** One long stretch does what a dozen would, and shrinks in a fraction of the time. */
const dives = fc.record({
  gamma: gammas(),
  pHat: pHats(),
  dive: fc.tuple(fc.constantFrom<Observation>('received', 'busy'), fc.integer({ min: 0, max: 20_000 })),
  history: histories(100),
});

const recovers = onWalk((protocol, history, { pHat }) => {
  const node = loneNode(protocol, history);
  let patience = 100 + 2 * spelledOut(history).length;
  while (patience-- > 0 && protocol.sendProbability(node.state) < pHat) node.observe('idle');
  return [atLeast('p', big(protocol.sendProbability(node.state)), big(pHat))];
});

export const recovery: Claim = {
  id: 'invariant.recovery',
  ...INVARIANT,
  statement: 'From any state, enough idle rounds bring p_v back to p̂.',
  reading:
    'Proved: as many as the rounds that led there. Sampled: twice as many, and 100 more, after a first stretch of up to 20,000 rounds that takes p below the smallest float.',
  checks: [
    proof(
      { given: ['2streak ≥ n'], shows: ['p ≥ p̂'] },
      [
        overRounds(
          {
            atFirst: ['p = p̂'],
            rules: ['p > 0', '(1 + γ)·p′ ≥ p', 'idle ⇒ p′ ≥ min((1 + γ)·p, p̂)'],
            totals: { ...sums({ n: '1' }), streak: ['0', 'idle ? streak + 1 : 0'], owed: ['0', 'owed′'] },
          },
          [
            ['0 ≤ streak ≤ n ∧ 0 ≤ owed ≤ max(n − 2streak, 0)', { via: 'owed' }],
            [
              'p·(1 + γ)^owed ≥ p̂',
              {
                since: [
                  'p′·((1 + γ)^owed′ − 1)',
                  '(1 + γ)^owed′·(p′ − (1 + γ)·p)',
                  '(1 + γ)^owed·((1 + γ)·p′ − p)',
                  'p·((1 + γ)·(1 + γ)^owed′ − (1 + γ)^owed)',
                  'p′·((1 + γ)^owed′ − (1 + γ)·(1 + γ)^owed)',
                ],
                via: 'idle p_0',
              },
            ],
          ],
          define({ 'owed′': 'idle ? max(owed − 1, 0) : owed + 1' }),
        ),
      ],
      { since: ['p·(1 − (1 + γ)^owed)'], via: 'n streak', otherwise: recovers },
    ),
    forAll(
      dives,
      ({ dive, history, ...values }, rules) => recovers({ ...values, history: [dive, ...history] }, rules),
      { count: 50 },
    ),
  ],
};

/**
 * c_v in each state. A protocol may name its fields as it likes, and count from 0, or down, or for ever, so its
 * `counter` is taken for c_v only if it is 1 at the start and again after round 1, when c_v first runs out.
 */
function countersOf(protocol: Protocol, states: readonly unknown[]): number[] {
  const read = (state: unknown): number => (state as { counter: number }).counter;
  return [protocol.initial, protocol.step(protocol.initial, 'idle')].every((state) => read(state) === 1)
    ? states.map(read)
    : [];
}

const ownCounter: Step = (argument) => {
  const protocol = instantiate(argument.workings.rules, DEFAULT_PROTOCOL);
  const hasOne = protocol.threshold && countersOf(protocol, [protocol.initial]).length > 0;
  fromTheCode('1 ≤ T ≤ cap', ...(hasOne ? ['1 ≤ field_counter ≤ T'] : []))(argument);
};

export const counterInRange: Claim = {
  id: 'invariant.counter',
  ...INVARIANT,
  statement: '1 ≤ c_v ≤ T_v ≤ 2^(1/(4γ)) after every round.',
  reading:
    'The cap is rounded down. c_v is read from a field `counter` that is 1 before and after round 1; where there is none, only T_v is checked.',
  checks: provedAndSampled(
    '1 ≤ T ≤ cap',
    [ownCounter],
    600,
    onWalk((protocol, history, { cap }) => {
      const states = statesThrough(protocol, history);
      const thresholds = states.map(thresholdOf(protocol));
      const [least, most] = extremes(thresholds);
      const outside = countersOf(protocol, states).filter((counter, t) => counter < 1 || counter > thresholds[t]);
      return [atLeast('T', least, 1), atMost('T', most, cap), never('rounds with c outside 1…T', outside.length)];
    }),
  ),
};

const lookingBack = overRounds(
  {
    atFirst: ['c = 1 ∧ ¬useful'],
    rules: ['1 ≤ c ≤ T', 'T′ ≥ T − [received] ∧ T′ ≥ 1', 'T < cap ⇒ (T′ > T ⇔ expired ∧ ¬useful ∧ (busy ∨ sent))'],
    totals: {
      quiet: ['0', 'quiet′'],
      ...sums({ disagreements: '[T < cap ∧ ¬(T′ > T ⇔ expired ∧ quiet′ ≥ min(T, T′))]' }),
    },
  },
  [
    [
      'quiet ≥ 0 ∧ (useful ⇔ quiet < c − 1)',
      { via: 'c quiet useful T T′ expired idle received busy sent c_0 useful_0' },
    ],
    ['disagreements = 0', { via: 'quiet c useful idle received busy sent' }],
  ],
  define({ 'quiet′': 'busy ∨ sent ? quiet + 1 : 0' }, 'the rounds since the last useful one'),
);

export const flagIsWindow: Claim = {
  id: 'invariant.window',
  ...INVARIANT,
  statement: 'A flag cleared with the counter equals looking back over the past T_v rounds.',
  brief: 'A flag does the work of looking back over the past T_v rounds.',
  reading:
    'When c_v runs out, T_v (under its cap) must rise just if none of the past T_v rounds was idle or brought a message, and at no other time.',
  checks: provedAndSampled(
    'disagreements = 0',
    [lookingBack],
    30,
    onWalk((protocol, history, { cap }) => {
      const seen = spelledOut(history);
      const thresholds = statesThrough(protocol, history).map(thresholdOf(protocol));
      let [counter, disagreements] = [1, 0];
      for (const t of seen.keys()) {
        const window = Math.min(thresholds[t], thresholds[t + 1]);
        const expired = ++counter > window;
        if (expired) counter = 1;
        const wasted = expired && seen.slice(t + 1 - window, t + 1).every((one) => one === 'busy' || one === 'sent');
        if (thresholds[t] < cap && wasted !== thresholds[t + 1] > thresholds[t]) disagreements++;
      }
      return [never('rounds in which they disagree', disagreements)];
    }),
  ),
};
