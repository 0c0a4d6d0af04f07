import type { Claim } from '../../properties/language.ts';
import { define, have, overRounds, proof, sums } from '../../src/evidence/proof/old.ts';
import * as evidence from './lemma-3.evidence.ts';

export const thresholdRises: Claim = {
  id: 'lemma-3',
  aliases: ['lemma-2.5'],
  role: 'step',
  place: 'Lemma 3 (Claim 2.5 of the single-hop paper)',
  statement:
    'With r messages received, T_u rises at most r + √(2|I|) times. This holds in every interval of |I| rounds.',
  reading:
    'T_u is the number of rounds that node u waits for an idle round or a message before it backs off. Each such ' +
    'timeout raises T_u by one, and each message lowers it by one. Rises that no message undoes therefore take ever ' +
    'longer, whatever the state at the start and whatever the cap on T_u.',
  expected: 'verified',
  holdsWithout: {
    'T down': 'T_u then rises at most √(2|I|) times.',
  },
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
      { whole: 'n e T c', since: ['(e − √(2n))·(e + √(2n))'], via: 'c', otherwise: evidence.risesOnWalk },
    ),
    ...evidence.thresholdRises,
  ],
};

export const penaltyCount: Claim = {
  id: 'theorem-3.penalty-count',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'Timeouts cut p_u at most r + √(2|I|) times.',
  reading:
    'Node u receives r messages in an interval of |I| rounds, and a timeout is a round in which its counter passes ' +
    'T_u. The paper takes this from Lemma 3, which counts rises of T_u. But at the cap, the sending probability p_u ' +
    'is cut and T_u does not rise.',
  expected: 'refuted',
  restsOn: ['lemma-3'],
  repair: 'theorem-3.penalty-count.repaired',
  tests: 'rules',
  checks: evidence.penaltyCount,
};

const CUT = '¬received ∧ p′ < p';
const ROUND = { via: 'T T′ c cap cuts e m n p p′ received expired' };

export const penaltyCountRepaired: Claim = {
  id: 'theorem-3.penalty-count.repaired',
  role: 'repair',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'Timeouts cut p_u at most r + √(2|I|) + |I|/cap times.',
  reading:
    'Node u receives r messages in an interval of |I| rounds. The new term counts the timeouts while T_u is at its ' +
    "cap. The paper's proof can afford that term only when the cap is well above 1/ε.",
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
        otherwise: evidence.cutsOnWalk,
      },
    ),
    ...evidence.penaltyCountRepaired,
  ],
};
