import fc from 'fast-check';
import { fractions, pHats } from '../../properties/parameters.ts';
import { assuming, type Condition, smallGamma } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { finish } from '../../properties/throughput.ts';
import { stateAfter } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate, type Scenario, type Topology } from '../../src/engines/scenario.ts';
import { fraction } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast, atMost } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { define, have, LAWS, proof, type Statement, sampled, textbook } from '../../src/evidence/proof/index.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { sector } from '../../src/model/network.ts';
import { toNumber } from '../../src/model/ratio.ts';
import { byLemma1, neighbours } from '../protocol/lemma-1.ts';
import { BY_TIMEOUTS, GREEN, HOSTILE, hasSmallCap, hostile, subframe, type Terms } from './sectors.ts';

/** Where the cap is of no help, the k ≈ 7/γ cuts take k²/2 rounds of a jam, which is about α = 1/32. */
const longSubframe = (terms: Terms): number => subframe(terms, hasSmallCap(terms) ? 1 / 64 : 1 / 16);

const cliques = fc.integer({ min: 121, max: 160 }).map((nodes): Topology => ({ kind: 'clique', nodes }));

const heldHigh: Condition = ({ network, pHat }, { held }) =>
  held?.from === 1 && (sector(network, 0, 0).length - 1) * toNumber(held.probability) > GREEN - pHat;

export const decay: Claim = {
  id: 'lemma-7',
  role: 'step',
  place: 'Lemma 7',
  statement:
    'If the rest of its sector stays above 5 − p̂ for a whole subframe, a node ends it with p_v ≤ 1/n², with high probability.',
  brief: 'After a subframe in a crowded sector, a node has p_v ≤ 1/n².',
  reading:
    'Left alone, a sector never stays that high, so 120 to 159 neighbours are held at p̂ from outside. ' +
    `The subframe is T + log³n/(16γ²ε) rounds, or a quarter of that from γ = 0.08 up. ${HOSTILE} ${BY_TIMEOUTS}`,
  expected: 'supported',
  restsOn: ['lemma-2.lower', 'lemma-7.useful-odds', 'lemma-7.expiries', 'lemma-7.decay-step'],
  tests: 'runs',
  checks: [
    likely({
      scenarios: hostile(cliques, longSubframe).map(
        (scenario): Scenario => ({ ...scenario, held: { from: 1, probability: '1/24' } }),
      ),
      premise: assuming(smallGamma, heldHigh, (facts, { rounds }) => rounds >= longSubframe(facts)),
      measure(scenario, begin) {
        const run = finish(scenario, begin);
        return [
          atMost('p_v', run.probability(0), run.network.points.length ** -2, {
            series: 'p',
            node: 0,
            round: run.round,
          }),
        ];
      },
      allowed: WITH_HIGH_PROBABILITY,
      sample: { trials: 2, each: 8 },
    }),
  ],
};

export const expiries: Claim = {
  id: 'lemma-7.expiries',
  role: 'step',
  place: 'Proof of Lemma 7, Case 1',
  statement: 'In 2x² rounds, for x = (3c·ln n)/γ, the counter passes T_v at least x times.',
  brief: 'In 2x² rounds, the counter passes T_v at least x times.',
  reading:
    'In a jam, where each is a cut of p_v and they are rarest, at c = 9, n = 2 and a γ so small that the cap is of no help. ' +
    'T_v starts at x or below: a premise that the paper leaves unsaid.',
  expected: 'supported',
  tests: 'runs',
  checks: [
    forAll(
      fc.record({ gamma: fc.constantFrom(0.025, 0.022), start: fractions(0, 10, 10) }),
      ({ gamma, start }, rules) => {
        const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
        const x = Math.ceil((27 * Math.LN2) / gamma);
        let state = stateAfter(protocol, [['busy', Math.floor((toNumber(start) * x) ** 2 / 2)]]);
        const before = protocol.sendProbability(state);
        for (let round = 0; round < 2 * x * x; round++) state = protocol.step(state, 'busy');
        return [atLeast('cuts', Math.round(Math.log(before / protocol.sendProbability(state)) / Math.log1p(gamma)), x)];
      },
      { count: 4 },
    ),
  ],
};

const USEFUL_ODDS: Statement = {
  fold: neighbours('p'),
  given: ['0 < p̂ ≤ 1/24', 'p ≥ 5 − p̂'],
  shows: ['q₁ ≥ 4/5·(q₀ + q₁)'],
};

export const usefulOdds: Claim = {
  id: 'lemma-7.useful-odds',
  role: 'step',
  place: 'Proof of Lemma 7, Case 2',
  statement:
    'With contention above 5 − p̂, a round that is idle or brings a message brings one with probability at least 4/5.',
  brief: 'At high contention, 4/5 of the useful rounds bring a message.',
  reading:
    'Proved for any neighbours. Sampled in exact fractions, on 120 to 160 that share the least such contention, or a little more.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  checks: [
    proof(USEFUL_ODDS, [byLemma1('p')], { since: ['q₀·(p − 4)'], via: 'p̂' }),
    sampled(
      USEFUL_ODDS,
      fc.record({ neighbours: fc.integer({ min: 120, max: 160 }), contention: fractions(119, 120, 24) }),
      ({ neighbours, contention }) => [
        { p̂: '1/24' },
        Array(neighbours).fill({ x: fraction(contention).div(neighbours) }),
      ],
      { count: 20 },
    ),
  ],
};

/** `rate` is the share of the exponent y = c·ln n that is claimed. */
function decayStep(rate: string): Statement {
  return {
    where: { y: 'c·ln(n)' },
    given: ['0 < γ', '0 ≤ p ≤ 1', 'c ≥ 0', 'n ≥ 1'],
    shows: [`(1 + γ)^(−y/γ)·p ≤ exp(−${rate}·y)`],
  };
}

const REPAIRED_DECAY = decayStep('(1 − γ/2)');

function onDecays(statement: Statement): Check {
  const cases = fc.record({
    start: pHats(),
    c: fc.integer({ min: 9, max: 40 }),
    nodes: fc.integer({ min: 2, max: 10 ** 6 }),
    gamma: fractions(1, 25, 100),
  });
  return sampled(statement, cases, ({ gamma, nodes, c, start }) => [{ γ: gamma, n: nodes, c, p: start }]);
}

export const printedDecayStep: Claim = {
  id: 'lemma-7.decay-step',
  role: 'step',
  place: 'Proof of Lemma 7, Case 1; again in Case 2, and in the proof of Theorem 5',
  statement: '(1+γ)^(−c·ln n/γ) · p_v(0) ≤ e^(−c·ln n).',
  reading: 'For γ ≤ 1/4, c from 9 and p_v(0) ≤ 1/24. (1+γ)^(1/γ) is below e, not above it.',
  expected: 'refuted',
  repair: 'lemma-7.decay-step.repaired',
  checks: [onDecays(decayStep('1'))],
};

export const repairedDecayStep: Claim = {
  id: 'lemma-7.decay-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 7, Case 1',
  statement: '(1+γ)^(−c·ln n/γ) · p_v(0) ≤ e^(−(1 − γ/2)·c·ln n).',
  reading: 'Proved for every γ, and sampled on the same range. A slightly larger c makes up for it.',
  expected: 'verified',
  checks: [
    proof(
      REPAIRED_DECAY,
      [
        have('y ≥ 0', { via: 'c n' }),
        define({ s: '−y/γ·ln(1 + γ)' }),
        textbook(LAWS.logSeries, { x: 'γ' }),
        have('s ≤ −(1 − γ/2)·y', { since: ['y·(1/γ)·(ln(1 + γ) − γ + γ²/2)', '(γ·(1/γ) − 1)·y·(1 − γ/2)'] }),
        textbook(LAWS.powerByExp, { b: '1 + γ', t: '−y/γ', s: 's' }),
        textbook(LAWS.risingExp, { s: 's', t: '−(1 − γ/2)·y' }),
      ],
      { since: ['(1 + γ)^(−y/γ)·(1 − p)'], via: 's' },
    ),
    onDecays(REPAIRED_DECAY),
  ],
};
