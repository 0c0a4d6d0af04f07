import fc from 'fast-check';
import { crowdedNetworks } from '../../properties/crowds.ts';
import { connectedNetworks } from '../../properties/networks.ts';
import { observations } from '../../properties/observations.ts';
import { fractions } from '../../properties/parameters.ts';
import { assuming, atProofGamma, capAtLeast, factsOf, freshStart } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import { horizon } from '../../properties/scenarios.ts';
import { adaptiveStrategies, boundedSchedules } from '../../properties/schedules.ts';
import { everyone, throughputOf } from '../../properties/throughput.ts';
import { historyOf, stateAfter } from '../../src/engines/history.ts';
import { begin, DEFAULT_PROTOCOL, instantiate, type Scenario } from '../../src/engines/scenario.ts';
import type { Simulation } from '../../src/engines/simulation.ts';
import { big } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { have, induction, LAWS, proof, type Statement, sampled, textbook } from '../../src/evidence/proof/index.ts';
import type { Begin } from '../../src/evidence/runs.ts';
import { forAll } from '../../src/evidence/sure.ts';
import { isOpen } from '../../src/model/measures.ts';
import { has, nodeSet } from '../../src/model/node-set.ts';
import { toNumber } from '../../src/model/ratio.ts';
import { neighbours } from '../protocol/lemma-1.ts';
import { ANYWAY, againstEveryAdversary, CROWDS, LARGE_CAP, longEnough, RUN_LENGTH, withCap } from './competitive.ts';
import { SPARSE_CONSTANT } from './theorem-1a.ts';

/** Plays the run, unless in some block of T rounds under half of a node's unjammed rounds are open. */
function whileWeaklyBounded(scenario: Scenario, begin: Begin): Simulation | undefined {
  const { window, network } = factsOf(scenario);
  const run = begin(scenario);
  const nodes = everyone(run);
  const openOverClosed = new Int32Array(nodes.length);
  // Most rounds are jammed as the one before was, so they are counted a stretch at a time.
  const jammed = nodeSet(nodes.length);
  const isJammed = (v: number): boolean => has(jammed, v);
  let counted = 0;
  function countTo(round: number): void {
    for (const v of nodes)
      if (!isJammed(v)) openOverClosed[v] += (isOpen(network, isJammed, v) ? 1 : -1) * (round - counted);
    counted = round;
  }
  while (run.round < scenario.rounds) {
    run.advance();
    const now = run.jammed;
    if (now.some((word, i) => word !== jammed[i])) {
      countTo(run.round - 1);
      jammed.set(now);
    }
    if (run.round % window > 0) continue;
    countTo(run.round);
    if (openOverClosed.some((lead) => lead < 0)) return undefined;
    openOverClosed.fill(0);
  }
  return run;
}

/** Groups that are staggered by under half a free stretch share the other half. */
const weakJammers = fc.oneof(
  { arbitrary: boundedSchedules(6, ({ epsilon }) => toNumber(epsilon) / 2), weight: 2 },
  adaptiveStrategies('n'),
);

export const weaklyBounded: Claim = {
  id: 'theorem-3',
  role: 'theorem',
  place: 'Theorem 3',
  statement:
    "Counted from round 1, Jade has constant throughput against a weakly bounded adversary: one that leaves a constant share of each node's unjammed rounds open. The cap must be well above 1/ε.",
  brief: 'From round 1, throughput is constant under weakly bounded jamming.',
  aside: LARGE_CAP,
  reading:
    'The share is 1/2, measured at every node in every block of T rounds, and the constant is p̂/4. For a later interval, see theorem-3.any-interval. ' +
    `At the proof's γ, on up to 24 nodes and ${CROWDS}, for ε from 1/2 to 1/5, and with our premise that the cap is at least 8/ε. ${RUN_LENGTH} ${ANYWAY}`,
  expected: 'supported',
  restsOn: [
    'lemma-2.lower',
    'lemma-6',
    'theorem-3.idle-odds',
    'theorem-3.penalty-count',
    'theorem-3.gamma',
    'theorem-3.cap',
    'theorem-3.frame-start',
  ],
  tests: 'runs',
  checks: againstEveryAdversary(
    'n',
    {
      scenarios: withCap(8, fc.tuple(connectedNetworks(24), fc.constantFrom(2, 3, 5)), weakJammers),
      crowds: withCap(8, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 5)), weakJammers),
      premise: assuming(freshStart, atProofGamma, capAtLeast(8), longEnough),
      measure(scenario, begin) {
        const run = whileWeaklyBounded(scenario, begin);
        return run && [atLeast('throughput', throughputOf(run), SPARSE_CONSTANT / 2, { series: 'throughput' })];
      },
      allowed: WITH_HIGH_PROBABILITY,
      sample: { trials: 2, each: 12 },
    },
    (scenario, rules) => whileWeaklyBounded(scenario, (played) => begin(played, rules)) !== undefined,
  ),
};

const IDLE_ODDS: Statement = { fold: neighbours('p'), given: ['0 < p̂ ≤ 1/2'], shows: ['q₀ ≥ exp(−2·p)'] };

export const idleOdds: Claim = {
  id: 'theorem-3.idle-odds',
  role: 'step',
  place: 'Proof of Theorem 3',
  statement: '∏(1 − p_v) ≥ e^(−2p): with contention p, the channel is idle with constant probability.',
  brief: 'With contention p, the channel is idle with a chance ≥ e^(−2p).',
  reading: 'Proved for any neighbours with p_v ≤ 1/2, and sampled on up to 40 with p_v ≤ 1/24.',
  expected: 'verified',
  checks: [
    proof(IDLE_ODDS, [
      induction(
        neighbours('p'),
        [
          [
            'q₀ ≥ exp(−2·p)',
            {
              since: [
                '(1 − x)·(q₀ − exp(−2·p))',
                '(1 − x)·(exp(−2·p) − exp(−2·(p + x))·exp(2x))',
                'exp(−2·(p + x))·((1 − x)·exp(2x) − 1)',
              ],
              via: 'p̂',
            },
          ],
        ],
        have('(1 − x)·exp(2x) ≥ 1', { since: ['(1 − x)·(exp(2x) − 1 − 2x)', 'x·(1 − 2x)'], via: 'p̂' }),
        textbook(LAWS.expOfSum, { x: '−2·p', s: '−2·(p + x)', t: '2x' }),
      ),
    ]),
    sampled(IDLE_ODDS, fc.array(fractions(1, 20, 480), { minLength: 1, maxLength: 40, size: 'max' }), (drawn) => [
      { p̂: '1/24' },
      drawn.map((x) => ({ x })),
    ]),
  ],
};

const CAP: Statement = {
  legend: 'L is log n, G is 1/γ, and F is the length of a frame.',
  where: { G: '2(log(T) + log(L))', F: '(T + L³·G²/ε)·L/ε' },
  given: ['T ≥ 2', 'L ≥ 1', '0 < ε ≤ 1'],
  shows: ['2^(G/4) ≤ √F'],
};

export const capWithinFrame: Claim = {
  id: 'theorem-3.cap',
  role: 'step',
  place: 'Proof of Theorem 3, last paragraph',
  statement: "At the proof's γ, 2^(1/(4γ)) ≤ √|F|.",
  reading: 'With α = 1. Sampled for T and n up to 2^30.',
  expected: 'verified',
  checks: [
    proof(
      CAP,
      [
        textbook(LAWS.logOfProduct, { x: 'T', y: 'L', z: 'T·L' }),
        have('G/2·ln(2) = ln(T·L)', { since: ['(ln(2)·(1/ln(2)) − 1)·(ln(T) + ln(L))'] }),
        textbook(LAWS.powerOfLog, { b: '2', t: 'G/2', x: 'T·L' }),
        textbook(LAWS.powerOfSum, { b: '2', x: 'G/2', s: 'G/4', t: 'G/4' }),
        have('2^(G/4)·2^(G/4) = T·L', { since: ['T·L'] }),
        have('F ≥ T·L ∧ F > 0', { since: ['T·L', '(1 − ε)·(1/ε)', 'T·L·(1/ε − 1)', 'L·L·L·L·G²·(1/ε)·(1/ε)'] }),
      ],
      { since: ['(2^(G/4) − √F)·(2^(G/4) + √F)'], via: 'T L' },
    ),
    sampled(
      CAP,
      fc.record({
        window: fc.integer({ min: 2, max: 2 ** 30 }),
        nodes: fc.integer({ min: 2, max: 2 ** 30 }),
        epsilon: fractions(1, 99, 100),
      }),
      ({ window, nodes, epsilon }) => [{ T: window, L: big(nodes).log(2), ε: epsilon }],
    ),
  ],
};

export const frameStart: Claim = {
  id: 'theorem-3.frame-start',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'At the beginning of a frame, p_u = p̂.',
  reading:
    'For the second frame of two nodes, with T = 16 and ε = 1/2, whatever u observed in the last eight rounds of a first that ' +
    'was otherwise idle. It is true of the first frame, which may be all that is meant; but the proof goes on to later ones.',
  expected: 'refuted',
  tests: 'rules',
  checks: [
    forAll(
      fc.record({ lastRounds: fc.array(observations(), { maxLength: 8, size: 'small' }) }),
      ({ lastRounds }, rules) => {
        const protocol = instantiate(rules, DEFAULT_PROTOCOL);
        const quiet = horizon(2, 0.1, 16, 1 / 2) - lastRounds.length;
        const state = stateAfter(protocol, [['idle', quiet], ...historyOf(lastRounds)]);
        return [atLeast('p_u', big(protocol.sendProbability(state)), big(DEFAULT_PROTOCOL.pHat))];
      },
      { scope: 'reading' },
    ),
  ],
};
