// One round of a sector, given the jamming and the coins of all nodes outside it. These sort the sector's nodes into three classes.
// Only the first class can raise the contention, and in the mean it lowers it by half as much. So one exponent bounds both.
import type { Definitions, Lemma } from '../../properties/language.ts';
import { lemma1 } from '../protocol/lemma-1.ts';
import { ODDS } from './channel.ts';
import { CLIQUE } from './drift.ts';
import { backsOff, inRange } from './node.ts';

export const CLASSES: Definitions = {
  ...ODDS,
  p_S: ['contention(S, t)', "the sector's contention"],
  'p_S′': ['contention(S, t + 1)', 'its contention one round later'],
  'outside(v)': ['Σ_(u ∈ N(v)) (u ∈ S ? 0 : [sends(u, t)])', 'how many neighbours of v outside the sector send'],
  'class(v)': ['jammed(v, t) ∨ outside(v) ≥ 2 ? 2 : outside(v)', 'that number, or 2 if v is blocked'],
  'p₀': ['Σ_(v ∈ S) (class(v) = 0 ? p(v, t) : 0)', 'the contention of class 0'],
  'p₁': ['Σ_(v ∈ S) (class(v) = 1 ? p(v, t) : 0)', 'that of class 1'],
  'p₂': ['Σ_(v ∈ S) (class(v) = 2 ? p(v, t) : 0)', 'that of class 2'],
  spared: ['Σ_(v ∈ S) (class(v) = 0 ∧ sends(v, t) ? p(v, t) : 0)', 'that of the senders in class 0'],
  squares: ['Σ_(v ∈ S) (class(v) = 0 ? p(v, t)²/(1 − p(v, t)) : 0)', 'the sum in the term for a lone sender'],
};

export const QUIET_ROUND: Definitions = {
  ...CLASSES,
  quiet: ['senders(S, t) ≤ 1', 'at most one node of the sector sends'],
  mean: ['E_(t, S)[[quiet]·p_S′]/Pr_(t, S)[quiet]', 'the mean of p_S′, given that'],
};

export const CROWDED_SECTOR = ['0 < γ ≤ 0.2', '0 < p̂ ≤ 1/24', CLIQUE];

export const byClass: Lemma = {
  title: 'The three classes',
  says: "The number of senders in a sector decides what each class senses, and so bounds the sector's next contention.",
  where: CLASSES,
  given: ['0 < γ', '0 < p̂ < 1', CLIQUE],
  shows: [
    'p_S = p₀ + p₁ + p₂ ∧ p₀ ≥ 0 ∧ p₁ ≥ 0 ∧ p₂ ≥ 0 ∧ senders(S, t) ≥ 0',
    'senders(S, t) = 0 ⇒ p_S′ ≤ (1 + γ)·p₀ + p₁/(1 + γ) + p₂',
    'senders(S, t) = 1 ⇒ p_S′ ≤ p₀/(1 + γ) + p₁ + p₂ + γ/(1 + γ)·spared',
    'senders(S, t) ≥ 1 ⇒ p_S′ ≤ p_S',
  ],
  proof({ given: [, , clique], shows, say, known, have, use, law, summing, conclude }) {
    known(use(inRange));
    say('A node of the sector hears all the other senders in it, and those of its neighbours outside.');
    const itself = law('oneTerm', ['u ↦ [sends(u, t)]', 'v', 'n']);
    const split = summing(
      'u',
      'v < n ∧ v ∈ S ⇒ senders(N(v), t) + Σ_u [u = v]·[sends(u, t)] = senders(S, t) + outside(v)',
      'N',
      clique.at({ w: 'v' }),
    );
    const counts = summing('u', 'outside(v) ≥ 0 ∧ (v ∈ S ⇒ Σ_u [u = v]·[sends(u, t)] ≤ senders(S, t))');
    const senses = have(
      'v < n ∧ v ∈ S ⇒ (idle(v, t) ⇒ senders(S, t) = 0 ∧ class(v) = 0) ∧ ' +
        '(senders(S, t) = 0 ∧ class(v) = 1 ∨ senders(S, t) = 1 ∧ class(v) = 0 ∧ ¬sends(v, t) ⇒ received(v, t))',
      'idle received class',
      itself,
      split,
      counts,
    );
    const classes = have(
      'class(v) = 0 ∨ class(v) = 1 ∨ class(v) = 2',
      'class',
      counts,
      have('outside(v) ≤ 1 ∨ outside(v) ≥ 2'),
    );

    say('Only an idle round raises its p, and a message cuts it. The bounds for the nodes add up.');
    const moves = use(backsOff);
    const cut = have('received(v, t) ⇒ p(v, t + 1) ≤ p(v, t)/(1 + γ)', moves);
    const whole = have('p(v, t)/(1 + γ) + γ/(1 + γ)·p(v, t) = p(v, t)');
    conclude(...shows.map((bound) => summing('v', bound, senses, classes, moves, cut, whole)));
  },
};

export const loneSender: Lemma = {
  title: 'The lone sender',
  says: 'A node is the only sender of its sector with a chance of q₀·p/(1 − p), and it then receives nothing.',
  where: CLASSES,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['E_(t, S)[[senders(S, t) = 1]·spared] = q₀(S, t, S)·squares'],
  proof({ say, define, known, have, use, law, summing, expecting, conclude }) {
    define({
      'others(v)': ['Σ_(u ∈ S) (u = v ? 0 : [sends(u, t)])', 'how many other nodes of the sector send'],
      'alone(v)': ['E_(t, S)[[others(v) = 0]·[sends(v, t)]]', 'the chance that v is the only sender'],
      'share(v)': [
        'v ∈ S ∧ class(v) = 0 ∧ sends(v, t) ∧ senders(S, t) = 1 ? p(v, t) : 0',
        'what v is spared as the only sender',
      ],
    });
    known(use(inRange));
    say("A node's coin is independent of those of the others.");
    const count = have(
      'v < n ∧ v ∈ S ⇒ senders(S, t) = others(v) + [sends(v, t)] ∧ others(v) ≥ 0',
      summing('u', 'others(v) ≥ 0 ∧ (v ∈ S ⇒ senders(S, t) = others(v) + Σ_u [u = v]·[sends(u, t)])'),
      law('oneTerm', ['u ↦ [sends(u, t)]', 'v', 'n']),
    );
    const silent = expecting('v < n ∧ v ∈ S ⇒ q₀(S, t, S) = Pr_(t, S)[others(v) = 0] − alone(v)', count);
    const coin = law('coin', ['[others(v) = 0]', 'v', 't', 'S']);
    const odds = have('v < n ∧ v ∈ S ⇒ (1 − p(v, t))·alone(v) = p(v, t)·q₀(S, t, S)', silent, coin);
    const chance = have('v < n ∧ v ∈ S ⇒ alone(v) = p(v, t)·q₀(S, t, S)/(1 − p(v, t))', odds);

    say('The mean of a sum is the sum of the means.');
    const counted = expecting('v < n ∧ v ∈ S ∧ class(v) = 0 ⇒ E_(t, S)[share(v)] = p(v, t)·alone(v)', 'share', count);
    const rest = expecting('v ∉ S ∨ class(v) ≠ 0 ⇒ E_(t, S)[share(v)] = 0', 'share');
    const each = have(
      'v < n ∧ v ∈ S ∧ class(v) = 0 ⇒ E_(t, S)[share(v)] = q₀(S, t, S)·(p(v, t)²/(1 − p(v, t)))',
      counted,
      chance,
    );
    const shares = summing('v', '[senders(S, t) = 1]·spared = Σ_v share(v)', 'share');
    conclude(
      expecting('E_(t, S)[[senders(S, t) = 1]·spared] = E_(t, S)[Σ_v share(v)]', shares),
      law('meanOfSum', ['v ↦ share(v)', '0', 'n', 't', 'S']),
      summing('v', 'Σ_v E_(t, S)[share(v)] = q₀(S, t, S)·squares', each, rest),
    );
  },
};

export const riseAndFall: Lemma = {
  title: 'The rise and the mean fall',
  says: "A crowded sector's contention rises by at most γ·p₀. Given at most one sender in it, it falls by half of that in the mean.",
  where: QUIET_ROUND,
  given: CROWDED_SECTOR,
  shows: ['0 ≤ p₀ ≤ p_S', 'p_S′ ≤ p_S + γ·p₀', 'Pr_(t, S)[quiet] > 0', 'p_S ≥ 5 ⇒ mean ≤ p_S − γ·p₀/2'],
  proof({ say, define, known, have, use, summing, expecting, conclude }) {
    define({
      none: ['q₀(S, t, S)', 'the chance of no sender'],
      one: ['q₁(S, t, S)', 'the chance of one'],
      cut: ['γ/(1 + γ)', 'the share of p that a message takes'],
    });
    known(use(inRange));
    const classes = use(byClass);
    const part = known(have('0 ≤ p₀ ≤ p_S', classes));
    const cut = known(have('5γ/6 ≤ cut ≤ γ', 'cut', have('5/6 ≤ 1/(1 + γ) ≤ 1')));
    const rise = have('p_S′ ≤ p_S + γ·p₀', classes, have('p₁ ≥ 0 ⇒ p₁/(1 + γ) ≤ p₁'));
    const fall = have(
      'senders(S, t) = 1 ⇒ p_S′ ≤ p_S − cut·p₀ + cut·spared',
      'cut',
      classes,
      have('p₀/(1 + γ) = p₀ − γ/(1 + γ)·p₀'),
    );
    const chance = expecting('Pr_(t, S)[quiet] = none + one', 'quiet', classes);
    const total = expecting(
      'E_(t, S)[[quiet]·p_S′] ≤ (p_S + γ·p₀)·none + (p_S − cut·p₀)·one + cut·E_(t, S)[[senders(S, t) = 1]·spared]',
      'quiet',
      have('senders(S, t) ≥ 0', classes),
      rise,
      fall,
    );

    say('By Lemma 1, one sender is at least five times as likely as none. A lone sender is spared little.');
    const odds = have('none > 0 ∧ one ≥ 0 ∧ (p_S ≥ 5 ⇒ one ≥ 5none)', use(lemma1, { Z: 'S' }), part);
    const small = have('p(v, t)²/(1 − p(v, t)) ≤ p(v, t)/23', have('p(v, t)/(1 − p(v, t)) ≤ 1/23'));
    const spared = have(
      'E_(t, S)[[senders(S, t) = 1]·spared] ≤ none·p₀/23',
      use(loneSender),
      summing('v', 'squares ≤ p₀/23', small),
      odds,
    );
    define({ rate: ['γ·none − cut·(one − none/23)', 'what each unit of p₀ adds to the mean, at most'] });
    const falls = have('p_S ≥ 5 ⇒ rate ≤ −γ·(none + one)/2', 'rate', odds, cut);
    const change = have(
      'E_(t, S)[[quiet]·p_S′] ≤ p_S·(none + one) + p₀·rate',
      'rate',
      total,
      have('cut·E_(t, S)[[senders(S, t) = 1]·spared] ≤ cut·none·p₀/23', spared, cut),
    );
    const bound = have('p_S ≥ 5 ⇒ E_(t, S)[[quiet]·p_S′] ≤ (p_S − γ·p₀/2)·(none + one)', change, falls, part);
    const likely = have('Pr_(t, S)[quiet] > 0', chance, odds);
    const quotient = have('mean·Pr_(t, S)[quiet] = E_(t, S)[[quiet]·p_S′]', 'mean', likely);
    const product = have('mean·(none + one) = E_(t, S)[[quiet]·p_S′]', quotient, chance);
    conclude(part, rise, likely, have('p_S ≥ 5 ⇒ mean ≤ p_S − γ·p₀/2', bound, product, odds));
  },
};
