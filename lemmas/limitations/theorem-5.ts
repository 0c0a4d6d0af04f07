import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { fewReceptions, PER_JAM, RECEPTIONS, SURROUNDED } from '../arguments/jammed-neighbours.ts';
import { EXAMPLE, PAPERS_GAMMA, smallBesideWindow, VANISHING } from '../arguments/long-windows.ts';
import { division, freeRounds, isBounded, LEGAL_GAP, legalGap, PERIOD_OF_T } from '../arguments/periodic.ts';
import { BOUNDED } from '../arguments/terms.ts';
import * as evidence from './theorem-5.evidence.ts';

const starves: Lemma = {
  where: {
    ...PERIOD_OF_T,
    ...RECEPTIONS,
    share: ['1.5(degree(w) + 1)·k·log(n)²/(ε·T^(1/8))', 'a share that tends to 0 as T grows'],
  },
  given: [
    '∀v ∀t: jammed(v, t) ⇔ (v = w ? phase(t) < T − F : phase(t) ≥ F)',
    'w < n',
    '0 < ε ≤ 1/3',
    LEGAL_GAP,
    'H = m·T',
    ...PAPERS_GAMMA,
  ],
  shows: [BOUNDED, 'free(w) ≥ ε·H', 'E_0[heard(w)] ≤ share·free(w)'],
  proof({ given: [schedule], say, define, known, have, use, summing, conclude }) {
    define({ ...PER_JAM, ...VANISHING, S: ['{u | u ≠ w}', 'the other nodes'], ...SURROUNDED });
    const groups = { S: 'S', P: 'T', j: 'F', k: 'T', 'j′': '0', 'k′': 'T − F' };
    known(use(legalGap));
    const reasons = ['S', schedule, use(division, { P: 'T' })];

    say('Each group is free for F rounds of a period, which keeps the jammer bounded.');
    const bounded = use(isBounded, { ...groups, i: '1', ℓ: 'T − F' }, ...reasons);
    const free = have('free(w) = m·F', 'S', use(freeRounds, { ...groups, v: 'w' }, ...reasons));
    const often = have('free(w) ≥ ε·H', free, have('m·F ≥ m·ε·T'), have('ε·H = m·ε·T'));

    say('As ε ≤ 1/3, w is free together with its neighbours in at most one round of a period.');
    const heard = have(
      'E_0[heard(w)] ≤ m·(1 + degree(w)·B)',
      'open S',
      use(fewReceptions, { ...groups, v: 'w' }, ...reasons),
      have('surrounded(w)', 'surrounded N S'),
    );

    say('That is a vanishing share of its free rounds.');
    const [small, degree] = [use(smallBesideWindow), summing('u', 'degree(w) ≥ 0')];
    const scaled = have('share·ε = 1.5(degree(w) + 1)·η', 'share η', have('ε/(ε·T^(1/8)) = 1/T^(1/8)'));
    const period = have(
      '0 ≤ 1 + degree(w)·B ≤ share·ε·T',
      have('0 ≤ 1 + degree(w)·B ≤ 1.5(degree(w) + 1)·η·T', small, degree),
      scaled,
    );
    const stretch = have(
      '1 + degree(w)·B ≤ share·F',
      period,
      have('share ≥ 0', period, have('ε·T > 0')),
      have('ε·T ≤ F'),
    );
    conclude(bounded, often, have('E_0[heard(w)] ≤ share·free(w)', heard, stretch, free));
  },
};

export const oneNodeStarves: Claim = {
  id: 'theorem-5',
  role: 'theorem',
  place: 'Theorem 5',
  statement:
    'A 2-uniform jammer can starve one node of a dense network. For ε ≤ 1/3, any network and any node w with d ' +
    'neighbours, a (T, 1−ε)-bounded jammer keeps what w expects to receive under a share ' +
    '1.5·(d + 1)·k·log²n/(ε·T^(1/8)) of its unjammed rounds. That share tends to 0 as T grows.',
  aside: "The paper's attack works.",
  reading:
    'A 2-uniform jammer treats two groups of nodes differently. Here it leaves w unjammed in the last ⌈2εT/(1+ε)⌉ ' +
    'rounds of every T, and all other nodes in as many first rounds. The proof is for p̂ ≤ 1/24 and γ ≤ 1, and k ' +
    'is any whole number from 1 up with 1/γ ≤ k·(log T + log log n). So it leaves out a γ of a smaller order, ' +
    'which the paper allows. The bound is under 1 only for a very large T. It counts from round 1 over whole ' +
    'periods of T rounds: any number of them if k ≤ 3, and at most √T for a larger k.',
  expected: 'verified',
  restsOn: ['theorem-5.schedule'],
  tests: 'runs',
  descriptive: true,
  checks: [proof(starves, { example: { ...EXAMPLE, w: '0' } }), ...evidence.oneNodeStarves],
};

export const stronglyCompetitive: Claim = {
  id: 'theorem-5.strongly-competitive',
  role: 'beyond',
  place: 'Section 3.3, Theorem 5',
  statement: 'Every node receives in a constant share of its unjammed rounds.',
  reading:
    'The paper calls this strongly competitive, and says that Jade is not. A run counts against Jade only if the ' +
    "same schedule for all nodes does no such harm. A closed form shows that the starved node's expected share " +
    'tends to 0 as T grows.',
  expected: 'refuted',
  deniedBy: 'theorem-5',
  tests: 'runs',
  checks: evidence.stronglyCompetitive,
};
