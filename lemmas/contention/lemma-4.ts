import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CROWDED, calmFrame, diskIsWithin } from '../arguments/calm.ts';
import { EXAMPLE } from '../arguments/terms.ts';
import * as evidence from './lemma-4.evidence.ts';

const diskIsCalm: Lemma = {
  where: CROWDED,
  given: calmFrame.given,
  shows: ['Pr_s[Σ_(s ≤ t < s + F) [contention(D(v), t) > 22R] > ε·β·F] ≤ n^(−c)'],
  proof({ have, use, law, summing, expecting, conclude }) {
    const [high, crowded] = ['contention(D(v), t) > 22R', 'crowded(v, t)'].map(
      (event) => `Σ_(s ≤ t < s + F) [${event}]`,
    );
    const fewer = summing(
      's ≤ t < s + F',
      `${high} ≤ ${crowded}`,
      'crowded',
      have(
        'contention(D(v), t) ≤ contention(around(v), t)',
        'D',
        use(diskIsWithin, { w: 'v' }),
        law('distance', ['v', 'v']),
      ),
    );
    conclude(expecting(`Pr_s[${high} > ε·β·F] ≤ Pr_s[${crowded} > ε·β·F]`, fewer), use(calmFrame));
  },
};

export const boundedContention: Claim = {
  id: 'lemma-4',
  role: 'step',
  place: 'Lemma 4',
  statement:
    "A disk's contention is O(1) in nearly all of a frame's rounds. With high probability, the other rounds are at " +
    'most an εβ share.',
  reading:
    'Contention is the sum of the sending probabilities of a node and its neighbours, and O(1) is 110e. The proof ' +
    'holds from any state that a run can reach, and against any jammer, for every exponent c of the high ' +
    'probability. It needs αβ ≥ 2250(c + 7) for the α of a frame, and γ so small that εβ·cap³ ≥ 2800. It covers ' +
    "the first frame, from the initial state, at every such γ, but a later frame only at the γ that the paper's " +
    'proof fixes, or a larger one. The samples use much smaller constants.',
  expected: 'verified',
  restsOn: ['lemma-1', 'lemma-5'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: [proof(diskIsCalm, { example: EXAMPLE }), ...evidence.boundedContention],
};
