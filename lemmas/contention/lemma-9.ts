import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CLIQUE } from '../arguments/drift.ts';
import { PARAMETERS } from '../arguments/node.ts';
import {
  boundIsModerate,
  climbIsRare,
  EXPONENT,
  inSimulations,
  SMALL_EXAMPLE,
  SMALL_GAMMA,
} from '../arguments/supermartingale.ts';
import { sizes } from '../arguments/terms.ts';
import * as evidence from './lemma-9.evidence.ts';
import { GREEN, YELLOW } from './sectors.ts';

const growsByAtMostE: Lemma = {
  where: EXPONENT,
  given: [...PARAMETERS, ...SMALL_GAMMA, CLIQUE, '5 ≤ ρ ≤ 5exp(1)'],
  shows: ['contention(S, s) ≤ ρ ⇒ L^c·Pr_s[∃(s ≤ t < s + f): contention(S, t) > ρ·exp(1)] ≤ 1'],
  proof({ define, known, have, use, conclude }) {
    define({ miss: 'Pr_s[∃(s ≤ t < s + f): contention(S, t) > ρ·exp(1)]' });
    known(use(sizes));
    const rare = have(
      'contention(S, s) ≤ ρ ⇒ exp(μ(ρ))·miss ≤ 14f',
      use(climbIsRare, { z: '1' }),
      have('ν(ρ) ≤ 14', 'ν'),
    );
    conclude(have('contention(S, s) ≤ ρ ⇒ exp(μ(ρ))·(L^c·miss) ≤ 14f·L^c', rare), use(boundIsModerate));
  },
};

const bound = (): ReturnType<typeof inSimulations> =>
  inSimulations({ 'from green to yellow': GREEN, 'from yellow to red': YELLOW }, 1, 1);

export const staysLow: Claim = {
  id: 'lemma-9',
  role: 'step',
  place: 'Lemma 9',
  statement:
    'Sector contention: green stays under ρ_yellow, yellow under ρ_red. This holds for a subframe, with moderate ' +
    'probability, where ρ_yellow = 5e and ρ_red = 5e².',
  reading:
    "Contention is the sum of the sending probabilities of a sector's nodes. The proof is an argument of ours, " +
    'for any set of nodes that are all in range of each other, against any jammer. It holds for every exponent c ' +
    'of the moderate probability and every α of a subframe, once εT ≥ 1/2 and γ ≤ 1/(κ(log T + log log n)) for a ' +
    "κ with 2κ ≥ c + 3 and T^(2κ − 1) ≥ 600α. The paper's own κ = 2 gives c = 1 if T³ ≥ 600α. A larger c needs a " +
    'smaller γ than Lemmas 7, 8 and 12 cover.',
  expected: 'verified',
  restsOn: ['lemma-9.expectation', 'lemma-10', 'lemma-9.increment-step', 'fact-4', 'lemma-9.exponent'],
  holdsWithout: {
    'cut on reception': 'In the sample, timeouts go on and messages are rare. The proof and lemma-9.moment are lost.',
  },
  tests: 'runs',
  checks: [proof(growsByAtMostE, { example: SMALL_EXAMPLE, bound }), ...evidence.staysLow],
};
