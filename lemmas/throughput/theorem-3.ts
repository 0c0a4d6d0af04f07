import type { Claim } from '../../properties/language.ts';
import { have, induction, LAWS, proof, type Statement, textbook } from '../../src/evidence/proof/old.ts';
import { neighbours } from '../protocol/lemma-1.ts';
import * as evidence from './theorem-3.evidence.ts';

export const weaklyBounded: Claim = {
  id: 'theorem-3',
  role: 'theorem',
  place: 'Theorem 3',
  statement:
    'From round 1, throughput is constant under weakly bounded jamming. Such a jammer leaves a constant share of ' +
    "each node's unjammed rounds open. The cap must be well above 1/ε.",
  aside: 'We add a premise: a cap well above 1/ε.',
  reading:
    'A round is open for a node if the node and one of its neighbours are unjammed. For a later interval, see ' +
    'theorem-3.any-interval. ' +
    'We take the share to be half, in every block of T rounds, and the cap on T_v to be at least 8/ε.',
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
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: evidence.weaklyBounded,
};

const IDLE_ODDS: Statement = { fold: neighbours('p'), given: ['0 < p̂ ≤ 1/2'], shows: ['q₀ ≥ exp(−2·p)'] };

export const idleOdds: Claim = {
  id: 'theorem-3.idle-odds',
  role: 'step',
  place: 'Proof of Theorem 3',
  statement: 'With contention p, the channel is idle with a chance ≥ e^(−2p).',
  reading:
    "Contention is the sum of the neighbours' sending probabilities p_v, and the channel is idle with the chance " +
    '∏(1 − p_v).',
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
    ...evidence.idleOdds(IDLE_ODDS),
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
  reading:
    "The left side is the cap on a node's threshold T_v, and |F| is the length of a frame, with 1 for its hidden " +
    'constant α.',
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
    ...evidence.capWithinFrame(CAP),
  ],
};

export const frameStart: Claim = {
  id: 'theorem-3.frame-start',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'At the beginning of a frame, p_u = p̂.',
  reading:
    'The analysis cuts a run into frames, and here takes node u to start one at the highest sending probability. ' +
    'That is true of the first frame, which may be all that is meant, but the proof goes on to later ones.',
  expected: 'refuted',
  tests: 'rules',
  checks: evidence.frameStart,
};
