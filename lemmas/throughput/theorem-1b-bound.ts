import fc from 'fast-check';
import { histories } from '../../properties/observations.ts';
import { assuming, builtAs, factsOf, freshStart } from '../../properties/premises.ts';
import { IN_MOST_RUNS } from '../../properties/probabilities.ts';
import { ladder } from '../../properties/rings.ts';
import { thresholdOf } from '../../properties/threshold.ts';
import { everyone, throughputOf } from '../../properties/throughput.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { byHand, define, have, overRounds, proof, sums } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { toNumber } from '../../src/model/ratio.ts';
import { ringAttack, ringAttacks, SLACKS } from './ring-attacks.ts';
import { backsOff, MESSAGES, messagesPerJam, sharedRounds } from './starvation.ts';

const isLadderAttack = builtAs(({ nodes }, { adversary }) =>
  adversary.kind === 'periodic' && nodes >= 20
    ? SLACKS.map((slack) => ringAttack(ladder((nodes - 20) >> 2), adversary.period, slack, 2))
    : [],
);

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
    otherwise: ({ gamma, history }, rules) =>
      (['busy', 'sent'] as const).map((seen) => backsOff(rules, toNumber(gamma), history, seen)),
  },
);

export const starvationBound: Claim = {
  id: 'theorem-1b.bound',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement: 'A jammed node backs off geometrically, and so the closed form bounds the throughput of the ring ladder.',
  brief: 'A closed form bounds the throughput of the ring ladder.',
  reading:
    'Proved from the code for every γ and any run of whole periods, H rounds in all: expected throughput is at most (3·p̂·τ·(2 + 1/γ) + 2d)/(P/2 + d), where τ is the ' +
    'cap or 1 + √(2H). The back-off is also followed from sampled states, and runs test the bound with the largest T_v seen for τ, where that is under 1/2.',
  expected: 'verified',
  tests: 'runs',
  descriptive: true,
  checks: [
    closedForm,
    forAll(
      fc.record({
        gamma: fc.constantFrom(0.1, 0.25, 0.125, 0.09, 0.02, 0.005),
        history: histories(100),
        seen: fc.constantFrom('busy', 'sent'),
      }),
      ({ gamma, history, seen }, rules) => [backsOff(rules, gamma, history, seen)],
      { name: 'back-off', count: 30 },
    ),
    likely({
      scenarios: ringAttacks(ladder, 2048, 8192, 2),
      premise: assuming(freshStart, isLadderAttack),
      measure(scenario, begin) {
        const { adversary } = scenario;
        if (adversary.kind !== 'periodic') return undefined;
        const run = begin(scenario);
        const [nodes, threshold] = [everyone(run), thresholdOf(run.protocol)];
        let largest = 1;
        while (run.round < scenario.rounds) {
          run.advance();
          for (const v of nodes) largest = Math.max(largest, threshold(run.state(v)));
        }
        const { pHat, gamma } = factsOf(scenario);
        const turns = { colours: 2n, period: BigInt(adversary.period), jam: BigInt(adversary.groups[0].jam[0][1]) };
        const bound =
          (3 * Number(messagesPerJam(pHat, gamma, largest)) + Number(sharedRounds(turns))) /
          Number(turns.period - turns.jam);
        return bound < 1 / 2 ? [atMost('throughput', throughputOf(run), bound, { series: 'throughput' })] : undefined;
      },
      allowed: IN_MOST_RUNS,
      sample: { trials: 2, each: 7, quick: 1 },
    }),
  ],
};
