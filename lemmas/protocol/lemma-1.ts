import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { FIRST_NODES, ODDS, oneMoreNode } from '../arguments/channel.ts';
import * as evidence from './lemma-1.evidence.ts';

export const lemma1: Lemma = {
  title: 'Lemma 1',
  says: 'The chance of exactly one sender is about the chance of none, times the contention.',
  where: ODDS,
  given: ['0 < p̂ < 1', '∀u: 0 ≤ p(u, t) ≤ p̂', '∀(u ∈ S): u ∈ Z'],
  shows: ['q₀(S, t, Z)·contention(S, t) ≤ q₁(S, t, Z) ≤ q₀(S, t, Z)·contention(S, t)/(1 − p̂)', 'q₀(S, t, Z) > 0'],
  proof({ say, define, have, use, induction, conclude }) {
    define({
      ...FIRST_NODES,
      'above(k)': ['one(k) − none(k)·load(k)', 'the room in the lower bound, among the first k nodes'],
      'below(k)': ['none(k)·load(k) − (1 − p̂)·one(k)', 'the room in the upper bound'],
    });
    say('Take the nodes one at a time. Each may be silent, so all may be.');
    const step = use(oneMoreNode);
    const range = have('k < n ⇒ 0 ≤ x(k) ≤ p̂', 'x');
    const positive = induction('k', 'k ≤ n ⇒ none(k) > 0', step, range);

    say('Each bound starts with no room. A node scales the room by 1 − x, and adds to it.');
    const first = have('above(0) = 0 ∧ below(0) = 0', 'above below', step);
    const fades = have('k < n ⇒ none(k + 1) = (1 − x(k))·none(k)', step);
    const product = have('k < n ⇒ none(k + 1)·load(k + 1) = (1 − x(k))·none(k)·(load(k) + x(k))', fades);
    const widens = have('k < n ⇒ above(k + 1) = (1 − x(k))·above(k) + none(k)·x(k)²', 'above', step, product);
    const deepens = have(
      'k < n ⇒ below(k + 1) = (1 − x(k))·below(k) + none(k)·x(k)·(p̂ − x(k))',
      'below',
      step,
      product,
    );
    const lower = induction('k', 'k ≤ n ⇒ above(k) ≥ 0', first, widens, positive, range);
    const upper = induction('k', 'k ≤ n ⇒ below(k) ≥ 0', first, deepens, positive, range);
    conclude('above below', ...[positive, lower, upper].map((fact) => fact.at({ k: 'n' })));
  },
};

export const idleVersusSuccess: Claim = {
  id: 'lemma-1',
  role: 'step',
  place: 'Lemma 1',
  statement: 'q₀·p ≤ q₁ ≤ q₀·p/(1 − p̂) for the chances of no sender and of one.',
  reading:
    'Each neighbour of a listener sends with a probability of at most p̂, and p is the sum of these. q₀ is the ' +
    'chance that none sends, and q₁ that exactly one does. The proof is for any set of nodes, and any p̂ under 1. The ' +
    'formulas for both chances are also compared with the channel itself.',
  expected: 'verified',
  checks: [proof(lemma1), ...evidence.idleVersusSuccess(lemma1)],
};
