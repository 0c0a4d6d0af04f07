// What must be true of one node, whatever it observes.
import fc from 'fast-check';
import { type History, instantiate, spelledOut, stateAfter } from '../../src/engines/scenario.ts';
import { big } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost, type Inequality, never } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { thresholdCap } from '../../src/model/jade.ts';
import type { Observation, Parameters, Protocol } from '../../src/model/protocol.ts';
import { toNumber } from '../../src/model/ratio.ts';
import { histories } from '../observations.ts';
import { gammas, pHats } from '../parameters.ts';
import { thresholdOf } from '../threshold.ts';

type Predicate = (protocol: Protocol, history: History, parameters: Parameters) => Inequality[];

const INVARIANT = { role: 'invariant', place: 'Section 2.2', expected: 'supported', tests: 'rules' } as const;

function invariant(id: string, statement: string, reading: string, longest: number, predicate: Predicate): Claim {
  const cases = fc.record({ gamma: gammas(), pHat: pHats(), history: histories(longest) });
  const check = forAll(cases, ({ gamma, pHat, history }, rules) =>
    predicate(instantiate(rules, { gamma, pHat }), history, { gamma, pHat: toNumber(pHat) }),
  );
  return { id, ...INVARIANT, statement, reading, checks: [check] };
}

/** The initial state, and the state after each round. */
function statesThrough(protocol: Protocol, history: History): unknown[] {
  const states = [protocol.initial];
  for (const seen of spelledOut(history)) states.push(protocol.step(states.at(-1), seen));
  return states;
}

export const probabilityInRange = invariant(
  'invariant.probability',
  '0 ≤ p_v ≤ p̂ in every round.',
  'Any observations, in stretches of up to 600 rounds.',
  600,
  (protocol, history, { pHat }) => {
    const probabilities = statesThrough(protocol, history).map((state) => protocol.sendProbability(state));
    return [atLeast('p', Math.min(...probabilities), 0), atMost('p', big(Math.max(...probabilities)), big(pHat))];
  },
);

/** One long stretch does what a dozen would, and shrinks in a fraction of the time. */
const dives = fc.record({
  gamma: gammas(),
  pHat: pHats(),
  dive: fc.tuple(fc.constantFrom<Observation>('received', 'busy'), fc.integer({ min: 0, max: 20_000 })),
  history: histories(100),
});

export const recovery: Claim = {
  id: 'invariant.recovery',
  ...INVARIANT,
  statement: 'From any state, enough idle rounds bring p_v back to p̂.',
  reading:
    'Enough is twice the rounds that led there, and 100 more. A first stretch of up to 20,000 rounds takes p below the smallest float.',
  checks: [
    forAll(
      dives,
      ({ gamma, pHat, dive, history }, rules) => {
        const protocol = instantiate(rules, { gamma, pHat });
        const highest = toNumber(pHat);
        let state = stateAfter(protocol, [dive, ...history]);
        let patience = 100 + 2 * (dive[1] + spelledOut(history).length);
        while (patience-- > 0 && protocol.sendProbability(state) < highest) state = protocol.step(state, 'idle');
        return [atLeast('p', big(protocol.sendProbability(state)), big(highest))];
      },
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

export const counterInRange = invariant(
  'invariant.counter',
  '1 ≤ c_v ≤ T_v ≤ 2^(1/(4γ)) after every round.',
  'The cap is rounded down. c_v is read from a field `counter` that is 1 before and after round 1; where there is none, only T_v is checked.',
  600,
  (protocol, history, { gamma }) => {
    const states = statesThrough(protocol, history);
    const thresholds = states.map(thresholdOf(protocol));
    const counters = countersOf(protocol, states);
    return [
      atLeast('T', Math.min(...thresholds), 1),
      atMost('T', Math.max(...thresholds), thresholdCap(gamma)),
      never(
        'rounds with c outside 1…T',
        counters.filter((counter, t) => counter < 1 || counter > thresholds[t]).length,
      ),
    ];
  },
);

export const flagIsWindow = invariant(
  'invariant.window',
  'A flag cleared with the counter equals looking back over the past T_v rounds.',
  'When c_v runs out, T_v (under its cap) must rise just if none of the past T_v rounds was idle or brought a message, and at no other time.',
  30,
  (protocol, history, { gamma }) => {
    const seen = spelledOut(history);
    const thresholds = statesThrough(protocol, history).map(thresholdOf(protocol));
    let [counter, disagreements] = [1, 0];
    for (const t of seen.keys()) {
      const window = Math.min(thresholds[t], thresholds[t + 1]);
      const expired = ++counter > window;
      if (expired) counter = 1;
      const wasted = expired && seen.slice(t + 1 - window, t + 1).every((one) => one === 'busy' || one === 'sent');
      if (thresholds[t] < thresholdCap(gamma) && wasted !== thresholds[t + 1] > thresholds[t]) disagreements++;
    }
    return [never('rounds in which they disagree', disagreements)];
  },
);
