// What must be true of one node, whatever it observes.

import { type Claim, type Lemma, proof } from '../language.ts';
import * as evidence from './protocol.evidence.ts';

const ANY_PARAMETERS = ['0 < γ', '0 < p̂ < 1'];

const staysInRange: Lemma = {
  given: ANY_PARAMETERS,
  shows: ['0 ≤ p(v, t) ≤ p̂'],
  proof: ({ fromCode }) => fromCode('0 ≤ p(v, t) ≤ p̂'),
};

export const probabilityInRange: Claim = {
  id: 'invariant.probability',
  role: 'invariant',
  place: 'Section 2.2',
  statement: '0 ≤ p_v ≤ p̂ in every round.',
  reading:
    'p_v is the probability with which node v sends, and p̂ is its highest allowed value. This holds whatever the ' +
    'node observes.',
  expected: 'verified',
  tests: 'rules',
  checks: [proof(staysInRange, { otherwise: evidence.keepsProbabilityInRange }), ...evidence.probabilityInRange],
};

const recovers: Lemma = {
  where: { silence: ['∀(s ≤ t < s + f): idle(v, t)', 'v senses an idle channel in all f rounds from round s on'] },
  given: ANY_PARAMETERS,
  shows: ['f ≥ s ∧ silence ⇒ p(v, s + f) ≥ p̂'],
  proof({ say, define, known, fromCode, have, law, induction, conclude }) {
    define({ 'gap(t)': ['ln(p̂) − ln(p(v, t))', 'how far p is below p̂, on a scale of logarithms'] });
    known(fromCode('p(v, t) > 0'));
    const top = have('p(v, t) ≥ p̂ ⇔ gap(t) ≤ 0', 'gap');
    const factor = law('logOfProduct', ['1 + γ', 'p(v, t)']);

    say('The gap starts at 0, and a round adds at most ln(1 + γ) to it.');
    const first = have('gap(0) ≤ 0', top, fromCode('p(v, 0) = p̂'));
    const falls = fromCode('(1 + γ)·p(v, t + 1) ≥ p(v, t)');
    const widens = have('gap(t + 1) ≤ gap(t) + ln(1 + γ)', 'gap', falls, factor.at({ t: 't + 1' }));
    const widest = induction('t', 'gap(t) ≤ t·ln(1 + γ)', first, widens);

    say('Each idle round takes as much off it, until it is 0 again.');
    const rises = fromCode('idle(v, t) ⇒ p(v, t + 1) ≥ min((1 + γ)·p(v, t), p̂)');
    const narrows = have('idle(v, t) ⇒ gap(t + 1) ≤ max(gap(t) − ln(1 + γ), 0)', 'gap', rises, factor);
    const silent = have('silence ∧ s ≤ t < s + f ⇒ idle(v, t)', 'silence', { witness: 't' });
    const back = induction(
      's ≤ t',
      'silence ∧ t ≤ s + f ⇒ gap(t) ≤ max((2s − t)·ln(1 + γ), 0)',
      widest,
      narrows,
      silent,
    );
    conclude(back.at({ t: 's + f' }), top.at({ t: 's + f' }));
  },
};

export const recovery: Claim = {
  id: 'invariant.recovery',
  role: 'invariant',
  place: 'Section 2.2',
  statement: 'Enough idle rounds bring p_v back to p̂. This holds from any state that a run can reach.',
  reading:
    'However far a node has lowered its sending probability p_v, silence restores it. The proof needs as many idle ' +
    'rounds as the rounds that led there.',
  expected: 'verified',
  tests: 'rules',
  checks: [proof(recovers, { otherwise: evidence.recovers }), ...evidence.recovery],
};

const countsInRange: Lemma = {
  given: ANY_PARAMETERS,
  shows: ['1 ≤ c(v, t) ≤ T(v, t) ≤ cap'],
  proof: ({ fromCode, conclude }) => conclude(fromCode('1 ≤ T(v, t) ≤ cap'), fromCode('1 ≤ c(v, t) ≤ T(v, t)')),
};

/** A counter of the protocol's own must keep to the same range as the model's. */
const bothCountInRange: Lemma = {
  given: ANY_PARAMETERS,
  shows: [...countsInRange.shows, '1 ≤ counter(v, t) ≤ T(v, t)'],
  proof: ({ use, fromCode, conclude }) => conclude(use(countsInRange), fromCode('1 ≤ counter(v, t) ≤ T(v, t)')),
};

export const counterInRange: Claim = {
  id: 'invariant.counter',
  role: 'invariant',
  place: 'Section 2.2',
  statement:
    '1 ≤ c_v ≤ T_v ≤ cap after every round. The cap is 2^(1/(4γ)) rounded down, to within rounding in the ninth ' +
    'digit.',
  reading:
    'The counter c_v counts the rounds of a window of length T_v. c_v is read from a field `counter` that is 1 ' +
    'before and after round 1. Where there is none, only T_v is checked.',
  expected: 'verified',
  tests: 'rules',
  checks: [
    proof(countsInRange, {
      instead: (rules) => (evidence.hasCounter(rules) ? bothCountInRange : undefined),
      otherwise: evidence.keepsCounterInRange,
    }),
    ...evidence.counterInRange,
  ],
};

const looksBack: Lemma = {
  where: {
    'heard(t)': ['idle(v, t) ∨ received(v, t)', 'round t is useful to v'],
    'window(t)': [
      'min(T(v, t), T(v, t + 1))',
      'T_v as the counter is tested in round t, after a message has lowered it',
    ],
    'runsOut(t)': ['c(v, t) ≥ window(t)', 'the counter runs out in that round'],
    'wasted(t)': ['∀(i < t + 1): i + window(t) > t ⇒ ¬heard(i)', 'none of the past T_v rounds was useful'],
    'cut(t)': ['¬received(v, t) ∧ p(v, t + 1) < p(v, t)', 'a timeout cuts p'],
  },
  given: ANY_PARAMETERS,
  shows: ['cut(t) ⇔ runsOut(t) ∧ wasted(t)', 'T(v, t) < cap ⇒ (T(v, t + 1) > T(v, t) ⇔ runsOut(t) ∧ wasted(t))'],
  proof({ say, define, fromCode, have, induction, conclude }) {
    define({
      'quiet(t)': ['∀(i < t): i + c(v, t) > t ⇒ ¬heard(i)', 'no round has been useful since the counter was last 1'],
    });
    const counts = fromCode('c(v, t) ≥ 1 ∧ c(v, t + 1) = (runsOut(t) ? 1 : c(v, t) + 1)');
    const flags = fromCode('useful(v, t + 1) ⇔ ¬runsOut(t) ∧ (useful(v, t) ∨ heard(t))');

    say('The flag tells whether a round has been useful since the counter was last 1.');
    const first = have('quiet(0) ∧ ¬useful(v, 0)', 'quiet', fromCode('¬useful(v, 0)'));
    const same = have('i = t ⇒ (heard(i) ⇔ heard(t))', 'heard idle received');
    const stays = have('runsOut(t) ∨ quiet(t) ∧ ¬heard(t) ⇒ quiet(t + 1)', 'quiet', counts, same);
    const was = have('quiet(t + 1) ∧ ¬runsOut(t) ⇒ quiet(t) ∧ ¬heard(t)', 'quiet', counts, { witness: 't' });
    const flag = induction('t', 'useful(v, t) ⇔ ¬quiet(t)', first, stays, was, flags);

    say('When the counter runs out in a round that is not useful, those rounds and this one are just the past T_v.');
    const full = fromCode('window(t) ≥ 1 ∧ (runsOut(t) ∧ ¬heard(t) ⇒ window(t) = c(v, t))');
    const enough = have('runsOut(t) ∧ quiet(t) ∧ ¬heard(t) ⇒ wasted(t)', 'quiet wasted', full, same);
    const needed = have('runsOut(t) ∧ wasted(t) ⇒ quiet(t) ∧ ¬heard(t)', 'quiet wasted', full, { witness: 't' });

    say('The code goes by the flag, both to cut p and to raise T_v.');
    const cuts = fromCode('cut(t) ⇔ runsOut(t) ∧ ¬useful(v, t) ∧ ¬heard(t)');
    const rises = fromCode('T(v, t) < cap ⇒ (T(v, t + 1) > T(v, t) ⇔ runsOut(t) ∧ ¬useful(v, t) ∧ ¬heard(t))');
    conclude(flag, enough, needed, cuts, rises);
  },
};

export const flagIsWindow: Claim = {
  id: 'invariant.window',
  role: 'invariant',
  place: 'Section 2.2',
  statement: 'One flag does the work of looking back over the past T_v rounds.',
  reading:
    'The code keeps a flag, cleared with the counter, where the paper looks back. A timeout must cut p_v just when ' +
    'the counter runs out and none of the past T_v rounds was idle or brought a message, whether or not T_v is at its ' +
    'cap. Under the cap, T_v must rise in just those rounds. Any fall of p_v in a round without a message counts as a ' +
    'cut by a timeout.',
  expected: 'verified',
  tests: 'rules',
  checks: [proof(looksBack, { otherwise: evidence.looksBack }), ...evidence.flagIsWindow],
};
