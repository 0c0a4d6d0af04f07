// Why a crowd amid five cliques of 12 sinks for as long as nobody is jammed.
//
// A node's level ℓ is log(p̂/p)/log(1+γ). A clique of 12 is idle more often than not, so its nodes stay shallow, and the
// five together have a contention near 5/2. The crowd then receives more often than it senses an idle channel. To cover
// the rounds in which the cliques are deep, a node of the crowd is charged for their levels:
//
//     Y = ℓ − ¼·Σ g(ℓ_h),  where g(ℓ) is γℓ²/2 up to ℓ = 1/γ, and rises with slope 1 from there.
import { type Claim, type Definitions, type Lemma, proof } from '../../properties/language.ts';
import { listening, ODDS, silence } from '../arguments/channel.ts';
import { messagesOutnumberSilence } from '../arguments/drift.ts';
import { backsOff, inRange, LEVEL, levels } from '../arguments/node.ts';
import * as evidence from './theorem-3-sinking.evidence.ts';

const SMALL_STEPS = ['0 < γ ≤ 1/100', 'p̂ = 1/24'];

const CHARGE: Definitions = {
  ...LEVEL,
  'curve(x)': ['x ≤ 1 ? x²/2 : x − 1/2', 'a parabola that goes on as a line'],
  'slope(v, t)': ['min(γ·level(v, t), 1)', 'its slope at γ times the level of v'],
  'charge(v, t)': ['curve(γ·level(v, t))/γ', 'what a node of the crowd is charged for the level of v'],
};

const idleOften: Lemma = {
  title: 'The chance of an idle round',
  says: 'An unjammed node senses an idle channel with a chance of at least exp(−1.0215x), where x is the contention of its disk.',
  given: SMALL_STEPS,
  shows: ['¬jammed(v, t) ∧ p(v, t) + contention(N(v), t) ≤ x ⇒ Pr_t[idle(v, t)] ≥ exp(−1.0215x)'],
  proof({ say, define, known, have, use, law, conclude }) {
    define({ ...ODDS, ...listening.where });
    known(use(inRange));
    say("By Bernoulli's inequality, 1 − p is at least (23/24)^(24p).");
    const each = have(
      '1 − p(u, t) ≥ exp(−1.0215p(u, t))',
      law('bernoulli', ['−1/24', '24p(u, t)']),
      law('powerByExp', ['1 + −1/24', '24p(u, t)']),
      have('24p(u, t)·ln(1 + −1/24) ≥ −1.0215p(u, t)'),
    );
    const around = use(silence, { S: 'N(v)', r: '1.0215' }, each);
    const both = have(
      '(1 − p(v, t))·q₀(N(v), t, everyone) ≥ exp(−1.0215p(v, t))·exp(−1.0215contention(N(v), t))',
      around,
      each.at({ u: 'v' }),
    );
    const idle = have(
      '¬jammed(v, t) ⇒ Pr_t[idle(v, t)] = (1 − p(v, t))·q₀(N(v), t, everyone)',
      'listens',
      use(listening),
    );
    conclude(idle, both, law('expOfSum', ['−1.0215p(v, t)', '−1.0215contention(N(v), t)']));
  },
};

const curveIsSmooth: Lemma = {
  title: 'The curve',
  says: 'The curve rises, and its slope changes no faster than its argument.',
  where: CHARGE,
  shows: ['0 ≤ y ≤ max(0, x + d) ⇒ curve(y) − curve(x) ≤ min(x, 1)·d + d²/2'],
  proof({ have, conclude }) {
    const rises = have('0 ≤ y ≤ z ⇒ curve(y) ≤ curve(z)', 'curve');
    const least = have('y = 0 ∧ z ≤ 0 ⇒ curve(y) ≤ curve(z)', 'curve');
    const below = have('x ≤ 1 ⇒ curve(x + d) − curve(x) ≤ x·d + d²/2', 'curve', have('(x + d − 1)² ≥ 0'));
    const above = have(
      'x > 1 ⇒ curve(x + d) − curve(x) ≤ d + d²/2',
      'curve',
      have('x > 1 ∧ x + d ≤ 1 ⇒ (x − 1)·(1 − x − 2d) ≥ 0'),
    );
    conclude(rises.at({ z: 'x + d' }), least.at({ z: 'x + d' }), below, above);
  },
};

const chargeDrift: Lemma = {
  title: 'A node that is mostly idle',
  says: 'If a node senses an idle channel in 19 rounds of 32, its charge falls in the mean, the more so the lower its p is.',
  where: CHARGE,
  given: SMALL_STEPS,
  shows: ['Pr_t[idle(v, t)] ≥ 19/32 ⇒ E_t[charge(v, t + 1)] − charge(v, t) ≤ 1/200 − 4.5(1/24 − p(v, t))'],
  proof({ say, known, fromCode, have, use, law, expecting, conclude }) {
    known(use(inRange));
    say('An idle round takes 1 off the level, down to 0, and no round adds more than 1.');
    const [raised, cut] = [
      fromCode('idle(v, t) ⇒ p(v, t + 1) ≥ min(p̂, (1 + γ)·p(v, t))'),
      fromCode('p(v, t) ≤ (1 + γ)·p(v, t + 1)'),
    ];
    const steps = use(levels);
    const top = have('level(v, t) ≥ 0 ∧ (p(v, t) ≥ p̂ ⇒ level(v, t) = 0)', 'level');
    const moves = have(
      '0 ≤ level(v, t + 1) ≤ (idle(v, t) ? max(0, level(v, t) − 1) : level(v, t) + 1)',
      raised,
      cut,
      top,
      steps.at({ x: 'p(v, t)', y: 'p(v, t + 1)' }),
      steps.at({ x: 'p(v, t + 1)', y: 'p(v, t)' }),
    );

    say('So the charge moves down or up by its slope, to within γ/2.');
    const [x, y] = ['γ·level(v, t)', 'γ·level(v, t + 1)'];
    const scaled = have(`0 ≤ ${y} ≤ (idle(v, t) ? max(0, ${x} − γ) : ${x} + γ)`, moves);
    const curved = have(
      `curve(${y}) − curve(${x}) ≤ γ·(idle(v, t) ? γ/2 − slope(v, t) : γ/2 + slope(v, t))`,
      'slope',
      scaled,
      use(curveIsSmooth, { x, y, d: '−γ' }),
      use(curveIsSmooth, { x, y, d: 'γ' }),
    );
    const unscaled = have(`γ·charge(v, t) = curve(${x})`, 'charge');
    const change = have(
      'charge(v, t + 1) − charge(v, t) ≤ (idle(v, t) ? γ/2 − slope(v, t) : γ/2 + slope(v, t))',
      curved,
      unscaled,
    );
    const mean = expecting(
      'E_t[charge(v, t + 1)] − charge(v, t) ≤ γ/2 + slope(v, t) − 2slope(v, t)·Pr_t[idle(v, t)]',
      change,
    );

    say('The slope is at least the share by which p is below p̂.');
    const log = have('ln(1 + γ)·level(v, t) = ln(p̂) − ln(p(v, t))', 'level');
    const tangent = have(
      'ln(p(v, t)) − ln(p̂) ≤ 24p(v, t) − 1',
      law('logOfQuotient', ['p(v, t)', 'p̂']),
      have('p(v, t)/p̂ = 24p(v, t)'),
    );
    const above = have('ln(1 + γ)·level(v, t) ≤ γ·level(v, t)', top);
    conclude(mean, have('slope(v, t) ≥ 1 − 24p(v, t) ≥ 0', 'slope', log, tangent, above));
  },
};

const levelDrift: Lemma = {
  title: 'A node among busy neighbours',
  says: 'A message adds 1 to the level, and only an idle round takes 1 off. Messages are likelier, by the contention.',
  where: LEVEL,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['E_t[level(v, t + 1)] − level(v, t) ≥ Pr_t[idle(v, t)]·(contention(N(v), t) − 1)'],
  proof({ known, have, use, expecting, conclude }) {
    known(use(inRange));
    const steps = use(levels);
    const moves = have(
      'level(v, t + 1) − level(v, t) ≥ [received(v, t)] − [idle(v, t)]',
      use(backsOff),
      steps.at({ x: 'p(v, t)', y: 'p(v, t + 1)' }),
      steps.at({ x: 'p(v, t + 1)', y: 'p(v, t)' }),
    );
    const mean = expecting('E_t[level(v, t + 1)] − level(v, t) ≥ Pr_t[received(v, t)] − Pr_t[idle(v, t)]', moves);
    conclude(mean, use(messagesOutnumberSilence));
  },
};

/** S is the crowd, v is one of its nodes, and Z holds the nodes of the cliques. */
const SINKING: Lemma = {
  where: {
    ...CHARGE,
    'Y(t)': ['level(v, t) − (Σ_(u ∈ Z) charge(u, t))/4', 'the potential of v'],
    asleep: ['contention(S, t) ≤ 1/100', 'the crowd S hardly sends'],
    unjammed: ['∀w: ¬jammed(w, t)', 'nobody is jammed in round t'],
  },
  given: [
    ...SMALL_STEPS,
    'v < n ∧ v ∈ S',
    'Σ_(u ∈ Z) 1 = 60',
    '∀(w ∈ Z): w ∈ N(v)',
    '∀(w ∈ N(v)): w ∈ S ∨ w ∈ Z',
    '∀(u ∈ Z) ∀(w ∈ N(u)): w ∈ S ∨ w ∈ Z',
    '∀(u ∈ Z): Σ_(w ∈ N(u)) [w ∈ Z] ≤ 11',
  ],
  shows: ['asleep ∧ unjammed ⇒ E_t[Y(t + 1)] − Y(t) ≥ 1/25'],
  proof({ given, say, known, have, use, law, summing, expecting, conclude }) {
    const [, , inCrowd, sixty, hearsAll, hearsNoMore, apart, eleven] = given;
    known(use(inRange));
    const free = have('unjammed ∧ u < n ⇒ ¬jammed(u, t)', 'unjammed', { witness: 'u' });

    say('A node of a clique hears only its 11 fellows and the crowd, so it is mostly idle.');
    const few = summing(
      'w',
      'u < n ∧ u ∈ Z ⇒ contention(N(u), t) ≤ contention(S, t) + (Σ_(w ∈ N(u)) [w ∈ Z])/24',
      apart,
    );
    const mostly = have(
      'asleep ∧ unjammed ∧ u < n ∧ u ∈ Z ⇒ Pr_t[idle(u, t)] ≥ 19/32',
      'asleep',
      few,
      eleven,
      free,
      use(idleOften, { v: 'u', x: '0.51' }),
    );
    const inside = expecting(
      '(u ∈ Z ⇒ E_t[u ∈ Z ? charge(u, t + 1) : 0] = E_t[charge(u, t + 1)]) ∧ (u ∉ Z ⇒ E_t[u ∈ Z ? charge(u, t + 1) : 0] = 0)',
    );
    const charges = summing(
      'u',
      'asleep ∧ unjammed ⇒ Σ_u E_t[u ∈ Z ? charge(u, t + 1) : 0] − Σ_(u ∈ Z) charge(u, t) ≤ 4.5contention(Z, t) − 0.1825(Σ_(u ∈ Z) 1)',
      inside,
      mostly,
      use(chargeDrift, { v: 'u' }),
    );

    say('A node of the crowd hears all 60. Their contention is at most 5/2, so it is idle now and then.');
    const most = summing('u', 'contention(Z, t) ≤ (Σ_(u ∈ Z) 1)/24');
    const least = summing('w', 'contention(Z, t) ≤ contention(N(v), t)', hearsAll);
    const disk = summing(
      'w',
      'Σ_w [w = v]·p(w, t) + contention(N(v), t) ≤ contention(S, t) + contention(Z, t)',
      'N',
      hearsNoMore,
      inCrowd,
    );
    const sometimes = have(
      'asleep ∧ unjammed ⇒ Pr_t[idle(v, t)] ≥ 0.0769',
      'asleep',
      disk,
      most,
      sixty,
      inCrowd,
      law('oneTerm', ['w ↦ p(w, t)', 'v', 'n']),
      free.at({ u: 'v' }),
      use(idleOften, { x: '2.51' }),
    );

    say('If that contention is under 5/2, the charges fall by more than the level loses.');
    const sinks = have(
      'asleep ∧ unjammed ⇒ E_t[level(v, t + 1)] − level(v, t) ≥ 1.5·0.0769 − (2.5 − contention(Z, t))',
      use(levelDrift),
      have('contention(Z, t) ≤ 2.5', most, sixty),
      least,
      sometimes,
      expecting('Pr_t[idle(v, t)] ≤ 1'),
    );
    conclude(
      expecting('E_t[Y(t + 1)] = E_t[level(v, t + 1)] − E_t[Σ_(u ∈ Z) charge(u, t + 1)]/4', 'Y'),
      law('meanOfSum', ['u ↦ u ∈ Z ? charge(u, t + 1) : 0', '0', 'n', 't', 'everyone']),
      'Y',
      sinks,
      charges,
      most,
      sixty,
    );
  },
};

export const crowdSinks: Claim = {
  id: 'theorem-3.sinking',
  role: 'beyond',
  place: 'Our argument against Theorem 3 for late intervals',
  statement:
    'A sleeping crowd amid five cliques of 12 sinks at a steady rate. If p̂ = 1/24 and γ ≤ 1/100, the ' +
    'potential Y of each of its nodes gains at least 1/25, in expectation, in a round in which nobody is jammed.',
  reading:
    'A crowd sleeps while its contention is at most 1/100, and sinks when its nodes lower their sending probabilities ' +
    "further. Y is a node's number of cuts below p̂, less a charge for those of the cliques' nodes. The node hears " +
    'all 60 of these, each of them hears at most 11 others, and they and it hear nobody else but the crowd. This ' +
    'holds whatever the states of the cliques. It does not hold for every p̂: at 1/60 the drift can be negative.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  tests: 'rules',
  descriptive: true,
  checks: [proof(SINKING), ...evidence.crowdSinks],
};
