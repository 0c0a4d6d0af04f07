import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CROWDED, LONG_SUBFRAME, subframeOutlasts } from '../arguments/calm.ts';
import { CLIQUE, cliqueDrift, constants, potentialIsNear, potentialIsPositive } from '../arguments/drift.ts';
import { PARAMETERS } from '../arguments/node.ts';
import { EXAMPLE } from '../arguments/terms.ts';
import { decays } from '../arguments/ville.ts';
import * as evidence from './lemma-8.evidence.ts';

const GREEN: Lemma['where'] = { ...CROWDED, 'low(t)': ['contention(S, t) ≤ 5', 'the clique is green in round t'] };

const staysHighRarely: Lemma = {
  title: 'A clique does not stay above green',
  says: 'Its potential would shrink in every round, and yet it is at least exp(−λ) above green.',
  where: GREEN,
  given: [...PARAMETERS, 'n ≥ 1', CLIQUE, 's + k ≤ H'],
  shows: ['Pr_s[Σ_(s ≤ t < s + k + 1) [low(t)] = 0] ≤ exp(−(k/(13τ) + −λ − λ·ln(n)))'],
  proof(steps) {
    const { define, known, have, use, law, summing, expecting, conclude } = steps;
    define({ 'V(t)': 'X(S, t)' });
    known(use(constants));
    const near = use(potentialIsNear);
    const rare = decays(
      steps,
      { start: 'λ·ln(n)', least: '−λ' },
      {
        drift: have('t < H ∧ ¬low(t) ⇒ E_t[V(t + 1)] ≤ δ·V(t)', 'low', use(cliqueDrift)),
        positive: use(potentialIsPositive),
        starts: near.at({ t: 's' }),
      },
    );
    const ratio = have('W(S, t) ≥ 5 ⇒ W(S, t)/R ≥ exp(−1)', have('R·exp(−1) = 5', 'R', law('expOfSum', ['1', '−1'])));
    const power = have('exp(−1)^λ = exp(−λ)', law('powerByExp', ['exp(−1)', 'λ']), law('logOfExp', ['−1']));
    const large = have('t ≤ H ∧ ¬low(t) ⇒ V(t) ≥ exp(−λ)', 'low V X', near, ratio, power).at({ t: 's + k' });
    const none = 'Σ_(s ≤ t < s + k + 1) [low(t)] = 0';
    conclude(
      rare,
      expecting(
        `Pr_s[${none}] ≤ Pr_s[lows(s + k) = 0 ∧ V(s + k) ≥ exp(−λ)]`,
        large,
        summing('s ≤ t < s + k', 'lows(s + k) ≥ 0'),
      ),
    );
  },
};

const comesDownToGreen: Lemma = {
  where: GREEN,
  given: [...LONG_SUBFRAME, CLIQUE],
  shows: ['Pr_s[Σ_(s ≤ t < s + f) [low(t)] = 0] ≤ n^(−c)'],
  proof({ define, use, law, conclude }) {
    define({ H: 's + f' });
    const long = use(subframeOutlasts, { H: 'H' });
    conclude(long, use(staysHighRarely, { H: 'H', k: 'f − 1' }, 'H', long), law('powerByExp', ['n', '−c']));
  },
};

export const returnToGreen: Claim = {
  id: 'lemma-8',
  role: 'step',
  place: 'Lemma 8',
  statement:
    "In every subframe, a sector's contention comes down to ρ_green. This holds from any state that a run can " +
    'reach, with high probability.',
  reading:
    "Contention is the sum of the sending probabilities of a sector's nodes, and need only be low in one round. " +
    'The proof holds for any set of nodes that are all in range of each other, against any jammer, with the ' +
    'constants and the range of γ of Lemma 7.',
  expected: 'verified',
  restsOn: ['lemma-7'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: [proof(comesDownToGreen, { example: EXAMPLE }), ...evidence.returnToGreen],
};
