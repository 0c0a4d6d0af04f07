// What must be true of one node, whatever it observes.

import { define, fromTheCode, overRounds, proof, type Step, sums } from '../../src/evidence/proof/old.ts';
import { type Claim, DEFAULT_PROTOCOL, instantiate } from '../language.ts';
import * as evidence from './protocol.evidence.ts';

export const probabilityInRange: Claim = {
  id: 'invariant.probability',
  role: 'invariant',
  place: 'Section 2.2',
  statement: '0 ≤ p_v ≤ p̂ in every round.',
  reading:
    'p_v is the probability with which node v sends, and p̂ is its highest allowed value. This holds whatever the ' +
    'node observes.',
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof({ given: [], shows: ['0 ≤ p ≤ p̂'] }, [fromTheCode('0 ≤ p ≤ p̂')], {
      whole: 'T c cap quiet',
      otherwise: evidence.keepsProbabilityInRange,
    }),
    ...evidence.probabilityInRange,
  ],
};

export const recovery: Claim = {
  id: 'invariant.recovery',
  role: 'invariant',
  place: 'Section 2.2',
  statement: 'From any state, enough idle rounds bring p_v back to p̂.',
  reading:
    'However far a node has lowered its sending probability p_v, silence restores it. The proof needs as many idle ' +
    'rounds as the rounds that led there.',
  expected: 'verified',
  tests: 'rules',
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
      { since: ['p·(1 − (1 + γ)^owed)'], via: 'n streak', otherwise: evidence.recovers },
    ),
    ...evidence.recovery,
  ],
};

const ownCounter: Step = (argument) => {
  const protocol = instantiate(argument.workings.rules, DEFAULT_PROTOCOL);
  const hasOne = protocol.threshold && evidence.countersOf(protocol, [protocol.initial]).length > 0;
  fromTheCode('1 ≤ T ≤ cap', ...(hasOne ? ['1 ≤ field_counter ≤ T'] : []))(argument);
};

export const counterInRange: Claim = {
  id: 'invariant.counter',
  role: 'invariant',
  place: 'Section 2.2',
  statement: '1 ≤ c_v ≤ T_v ≤ 2^(1/(4γ)) after every round.',
  reading:
    'The counter c_v counts the rounds of a window of length T_v, whose cap is rounded down. c_v is read from a ' +
    'field `counter` that is 1 before and after round 1. Where there is none, only T_v is checked.',
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof({ given: [], shows: ['1 ≤ T ≤ cap'] }, [ownCounter], {
      whole: 'T c cap quiet',
      otherwise: evidence.keepsCounterInRange,
    }),
    ...evidence.counterInRange,
  ],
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
  role: 'invariant',
  place: 'Section 2.2',
  statement: 'One flag does the work of looking back over the past T_v rounds.',
  reading:
    'The code keeps a flag, cleared with the counter, where the paper looks back. When the counter runs out, T_v ' +
    '(under its cap) must rise just if none of the past T_v rounds was idle or brought a message, and at no other ' +
    'time.',
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof({ given: [], shows: ['disagreements = 0'] }, [lookingBack], {
      whole: 'T c cap quiet',
      otherwise: evidence.looksBack,
    }),
    ...evidence.flagIsWindow,
  ],
};
