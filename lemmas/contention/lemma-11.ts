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
import * as evidence from './lemma-11.evidence.ts';
import { GREEN } from './sectors.ts';

const staysUnderRed: Lemma = {
  where: {
    ...EXPONENT,
    miss: [
      'Pr_s[∃(s ≤ t < s + 2f): contention(S, t) > 5exp(2)]',
      'the chance of passing ρ_red within two subframes of round s',
    ],
  },
  given: [...PARAMETERS, ...SMALL_GAMMA, CLIQUE],
  shows: ['contention(S, s) ≤ 5 ⇒ L^c·miss ≤ 1'],
  proof({ say, known, have, use, conclude }) {
    known(use(sizes));
    say('Let s be the green round. The subframe after its own ends within 2f rounds.');
    say(
      'Above green a node receives more often than it senses silence, so the μ-th power of the contention does not drift up.',
    );
    say("To reach ρ_red that power must grow by exp(2μ), which Ville's inequality makes unlikely.");
    const rare = use(climbIsRare, { ρ: '5', z: '2', f: '2f' });
    say('And γ is so small that exp(μ) alone outweighs the length of a subframe, with log^c n to spare.');
    const large = use(boundIsModerate, { ρ: '5' });
    const small = have(
      'contention(S, s) ≤ 5 ⇒ exp(2μ(5))·(L^c·miss) ≤ 14f·L^c',
      have('contention(S, s) ≤ 5 ⇒ exp(2μ(5))·miss ≤ 14f', 'ν', rare),
    );
    conclude(small, have('14f·L^c ≤ exp(2μ(5))', large, have('μ(5) ≥ 0', 'μ ν')));
  },
};

const bound = (): ReturnType<typeof inSimulations> => inSimulations({ 'from green to red': GREEN }, 2, 2);

export const afterGreen: Claim = {
  id: 'lemma-11',
  role: 'step',
  place: 'Lemma 11',
  statement:
    'A sector that was green likely stays under ρ_red for a subframe. It need only have been green in some round of ' +
    'the subframe before.',
  reading:
    "A sector's contention is the sum of its nodes' sending probabilities: green is at most 5, and ρ_red is 5e². " +
    '"Likely" is the paper\'s moderate probability, 1 − 1/log^c n. The proof holds against any jammer, with the γ ' +
    'of Lemma 9.',
  expected: 'verified',
  restsOn: ['lemma-9'],
  holdsWithout: {
    'cut on reception': 'In the sample, timeouts go on and messages are rare. The proof and lemma-9.moment are lost.',
  },
  tests: 'runs',
  checks: [proof(staysUnderRed, { example: SMALL_EXAMPLE, bound }), ...evidence.afterGreen],
};

export const fromTheStart: Claim = {
  id: 'lemma-11.from-start',
  role: 'beyond',
  place: 'Lemma 11, without its premise',
  statement: "A sector's contention is under ρ_red from round 1.",
  reading:
    'Every node starts at the highest sending probability, so a large enough sector starts above the limit. The ' +
    'paper does not claim this. It shows why Lemma 11 has its premise.',
  expected: 'refuted',
  tests: 'runs',
  checks: evidence.fromTheStart,
};
