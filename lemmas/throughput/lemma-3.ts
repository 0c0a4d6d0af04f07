import { thresholdOf } from '../../properties/threshold.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { capOf, define, have, overRounds, proof, sums } from '../../src/evidence/proof/index.ts';
import { type CountedEvent, countingChecks, onWalk } from './event-counts.ts';

const rises: CountedEvent = {
  name: 'rises of T_u beyond r',
  happens: (protocol, before, after) => thresholdOf(protocol)(after) > thresholdOf(protocol)(before),
};

/** A reception lowers p_u too, but then the round was useful, and no cut for c_u > T_u can come with it. */
const cuts: CountedEvent = {
  name: 'cuts of p_u beyond r',
  happens: (protocol, before, after, seen) =>
    seen !== 'received' && protocol.sendProbability(after) < protocol.sendProbability(before),
};

const EXHAUSTIVELY =
  'Tried on generated executions, and on every sequence of observations to a printed depth, for caps 2 to 8.';

export const thresholdRises: Claim = {
  id: 'lemma-3',
  aliases: ['lemma-2.5'],
  role: 'step',
  place: 'Lemma 3 (Claim 2.5 of the single-hop paper)',
  statement: 'In an interval I in which u receives r messages, T_u rises at most r + √(2|I|) times.',
  brief: 'With r messages received, T_u rises at most r + √(2|I|) times.',
  highlight: 'In |I| rounds with r messages, a node increases T_u at most r + √(2|I|) times (also called 2.5).',
  reading: `Proved for any interval, any state at its start and any cap. ${EXHAUSTIVELY} It holds without T down on a reception too: T_u then rises at most √(2|I|) times.`,
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof(
      { legend: 'n is |I|, and e is the rises less the receptions.', given: [], shows: ['e ≤ √(2n)'] },
      [
        overRounds(
          {
            rules: ['T ≥ 1 ∧ c ≥ 1', 'T′ ≥ T − [received]', 'T′ > T ⇒ c ≥ T'],
            totals: sums({ n: '1', e: '[T′ > T] − [received]' }),
          },
          ['n ≥ 0', 'T > e', ['e ≥ 1 ⇒ 2n ≥ e·(e + 1) + 2(c − 1)', { via: 'c expired' }]],
        ),
      ],
      { whole: 'n e T c', since: ['(e − √(2n))·(e + √(2n))'], via: 'c', otherwise: onWalk(rises) },
    ),
    ...countingChecks(rises),
  ],
};

export const penaltyCount: Claim = {
  id: 'theorem-3.penalty-count',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'By Lemma 3, whatever u observes, p_u is cut for c_u > T_u at most r + √(2|I|) times.',
  brief: 'Timeouts cut p_u at most r + √(2|I|) times.',
  reading: `${EXHAUSTIVELY} Lemma 3 counts rises of T_u, but at the cap p_u is cut and T_u does not rise.`,
  expected: 'refuted',
  restsOn: ['lemma-3'],
  repair: 'theorem-3.penalty-count.repaired',
  tests: 'rules',
  checks: countingChecks(cuts).slice(0, 1),
};

const CUT = '¬received ∧ p′ < p';
const ROUND = { via: 'T T′ c cap cuts e m n p p′ received expired' };

export const penaltyCountRepaired: Claim = {
  id: 'theorem-3.penalty-count.repaired',
  role: 'repair',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'p_u is cut for c_u > T_u at most r + √(2|I|) + |I|/cap times.',
  brief: 'Timeouts cut p_u at most r + √(2|I|) + |I|/cap times.',
  reading: `Proved for any interval and any cap. ${EXHAUSTIVELY} The paper's proof can afford the new term only when the cap is well above 1/ε.`,
  expected: 'verified',
  restsOn: ['lemma-3'],
  tests: 'rules',
  checks: [
    proof(
      { legend: 'n is |I|, and e + m is the cuts less the receptions.', given: [], shows: ['e + m ≤ √(2n) + n/cap'] },
      [
        overRounds(
          {
            rules: ['1 ≤ T ≤ cap ∧ c ≥ 1', 'T′ ≥ T − [received]', `${CUT} ⇒ c ≥ T ∧ T′ ≥ min(T + 1, cap)`],
            totals: sums({ n: '1', cuts: `[${CUT}]`, m: '[late]', e: `[${CUT} ∧ ¬late] − [received]` }),
          },
          [
            ['n ≥ 0 ∧ cuts ≥ 0 ∧ (cuts = 0 ⇒ m = 0 ∧ e ≤ 0)', ROUND],
            ['T > e ∨ cap = 1 ∧ e ≤ 1', ROUND],
            ['e ≥ 1 ⇒ 2n ≥ e·(e + 1) + 2(c − 1)', ROUND],
            ['cuts ≥ 1 ⇒ cap·m + c − 1 ≤ n', ROUND],
          ],
          define({ late: `${CUT} ∧ T = cap ∧ cuts ≥ 1` }, "a cut at the cap, other than the interval's first cut"),
        ),
        have('e ≤ √(2n)', { since: ['(e − √(2n))·(e + √(2n))'], via: 'c' }),
        have('cap·m ≤ n ∧ cap ≥ 1', { via: 'c cuts e T' }),
      ],
      {
        whole: 'n e m cuts cap T c',
        since: ['1/cap·(n − cap·m)', '(cap·(1/cap) − 1)·m'],
        otherwise: onWalk(cuts, capOf),
      },
    ),
    ...countingChecks(cuts, capOf),
  ],
};
