import type { Claim } from '../../properties/language.ts';
import { byHand, define, have, overRounds, proof, sums } from '../../src/evidence/proof/old.ts';
import { MESSAGES } from '../arguments/starvation.ts';
import * as evidence from './theorem-1b-bound.evidence.ts';

const JAMMED = '(busy ∨ sent)';
const ROUND = 'T T′ c c′ cap expired busy sent idle received useful';

/** What is sent so far in this jam, and the most that is still to come: at this p, and then a geometric sum. */
const eachRound = overRounds(
  {
    atFirst: ['T = 1 ∧ c = 1 ∧ ¬useful'],
    rules: [
      '0 < p ≤ p̂ ∧ 1 ≤ c ≤ T ≤ cap',
      'T′ > T ⇒ T′ = T + 1 ∧ c = T',
      'c = T ∨ c + 1 ≤ T',
      `${JAMMED} ⇒ T′ ≥ T`,
      `${JAMMED} ⇒ p′ ≤ p`,
      `${JAMMED} ∧ expired ∧ ¬useful ⇒ (1 + γ)·p′ ≤ p`,
    ],
    given: ['n + 1 ≤ H'],
    totals: { ...sums({ n: '1' }), sends: ['0', `${JAMMED} ? sends + p : 0`], stay: ['T_0', 'stay′'] },
  },
  [
    ['T·(T − 1) + 2(c − 1) ≤ 2n', { since: ['(T − T′)·(T + T′ − 1)'], via: `${ROUND} T_0 c_0` }],
    ['T ≤ τ', { via: 'T_0 H cap' }],
    ['stay = T − c + 1 + (useful ? τ : 0)', { via: 'c_0 useful_0' }],
    [`sends + p·(stay + τ/γ) ≤ ${MESSAGES}`, { since: ['(p̂ − p_0)·(1 + τ/γ)', 'p̂·(τ − 1)'], via: 'T_0 cap H stay' }],
  ],
  have('T′·(T′ − 1) ≤ 2n + 2', { since: ['(T − T′)·(T + T′ − 1)'], via: ROUND }),
  have('T′ ≤ τ', { since: ['(T′ − 1 − √(2H))·(T′ − 1 + √(2H))'], via: 'n c′ cap' }),
  define({ 'stay′': 'T′ − c′ + 1 + (useful′ ? τ : 0)' }, 'the most rounds until p is cut, if the jam goes on'),
  have(`1 ≤ stay′ ≤ 2τ ∧ stay ≥ 1 ∧ (${JAMMED} ⇒ (expired ∧ ¬useful ? stay′ ≤ τ : stay′ ≤ stay − 1))`, {
    via: `${ROUND} useful′`,
  }),
  have('(1 + γ)·p′ ≤ p ⇒ p′·(τ + τ/γ) ≤ p·τ/γ', {
    since: ['τ·(1/γ)·(p − (1 + γ)·p′)', '(γ·(1/γ) − 1)·τ·p′'],
    via: 'stay′',
  }),
  have(`${JAMMED} ⇒ p + p′·(stay′ + τ/γ) ≤ p·(stay + τ/γ)`, {
    since: ['p′·(τ − stay′)', 'p·(stay − 1)', '(p − p′)·(stay′ + τ/γ)', 'p·(stay − 1 − stay′)', 'τ·(1/γ)'],
    via: 'expired useful busy sent',
  }),
  have(`p′·(stay′ + τ/γ) ≤ ${MESSAGES}`, { since: ['(p̂ − p′)·(stay′ + τ/γ)', 'p̂·(2τ − stay′)', 'τ·(1/γ)'] }),
);

const closedForm = proof(
  {
    legend:
      'The run lasts H rounds, a whole number of periods. A period has P, in 2d of which no node is jammed. sends is what a node expects to have sent in its present jam.',
    where: { τ: 'min(cap, 1 + √(2H))' },
    given: ['H ≥ 0', 'd ≥ 0', 'P > 0'],
    shows: [`throughput·(P/2 + d) ≤ 3·${MESSAGES} + 2d`],
  },
  [
    eachRound,
    have(`sends ≤ ${MESSAGES}`, { since: ['p·stay', 'p·τ·(1/γ)'], via: 'T c useful' }),
    byHand(
      'On the ladder a node is free for P/2 + d rounds at a time. Its three neighbours have the other colour: they are in one jam for all but 2d of those. Each reception is a message of theirs. The bound on sends holds at the end of every jam, whatever came before, so over whole periods, in expectation',
      `sends ≤ ${MESSAGES} ⇒ throughput·(P/2 + d) ≤ 3·${MESSAGES} + 2d`,
    ),
  ],
  {
    via: 'sends',
    otherwise: evidence.backsOffAfterWalk,
  },
);

export const starvationBound: Claim = {
  id: 'theorem-1b.bound',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement: 'A closed form bounds the throughput of the ring ladder.',
  reading:
    'The ladder has nodes of two colours, which are jammed in turn. A jammed node backs off geometrically, so it ' +
    'sends few messages however long the jam, and its neighbours have little to receive. The bound is on expected ' +
    'throughput, for every γ and any run of whole periods.',
  expected: 'verified',
  tests: 'runs',
  descriptive: true,
  checks: [closedForm, ...evidence.starvationBound],
};
