// Why a node starves when it is free only while its neighbours are jammed. A jammed node senses nothing useful, so its p falls
// geometrically, and it sends few messages however long the jam. Its neighbours then have little to receive.
import type { Definitions, Lemma } from '../../properties/language.ts';
import { backsOff, inRange, thresholdBound, timesOut, WINDOW } from './node.ts';
import { FREE, inWholePeriods, nextRound, PERIODS, TWO_GROUPS, wholePeriods } from './periodic.ts';

export const MESSAGES = 'p̂·τ·(2 + 1/γ)';

export const PER_JAM: Definitions = {
  τ: WINDOW.τ,
  B: [MESSAGES, 'the most messages that a node can expect to send in one jam'],
};

export const RECEPTIONS: Definitions = {
  ...FREE,
  'heard(v)': ['Σ_(t < H) [received(v, t)]', 'in how many of the first H rounds v receives a message'],
  'degree(v)': ['Σ_(u ∈ N(v)) 1', 'how many neighbours v has'],
};

export const SURROUNDED: Definitions = { 'surrounded(v)': ['∀(u ∈ N(v)): u ∈ S', 'all the neighbours of v are in S'] };

const TO_COME: Definitions = {
  ...WINDOW,
  ...PER_JAM,
  'Φ(v, t)': ['p(v, t)·(left(v, t) + τ/γ)', 'the most that v can still expect to send, if it is jammed from now on'],
};

export const jammedRound: Lemma = {
  title: 'One jammed round',
  says: 'What a node may still send in a jam is at most B, and each jammed round lowers it by the chance p of sending.',
  where: TO_COME,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['t ≤ H ⇒ 0 ≤ Φ(v, t) ≤ B', 't < H ∧ jammed(v, t) ⇒ p(v, t) + Φ(v, t + 1) ≤ Φ(v, t)'],
  proof({ say, known, have, use, conclude }) {
    known(use(inRange));
    const [time, threshold] = [use(timesOut), use(thresholdBound)];
    const tail = have('τ/γ ≥ 0 ∧ γ·(τ/γ) = τ', have('τ ≥ 0', 'τ'));
    const rounds = have('t ≤ H ⇒ 1 ≤ left(v, t) ≤ 2τ', time, threshold);
    const range = have('t ≤ H ⇒ 0 ≤ Φ(v, t) ≤ B', 'Φ B', rounds, tail);

    say(
      'A jammed round brings the next cut of p one round nearer, or makes it. The term τ/γ pays for the next window.',
    );
    const blind = have('jammed(v, t) ⇒ ¬idle(v, t) ∧ ¬received(v, t)', 'idle received');
    const nearer = have(
      't < H ∧ p(v, t + 1) ≤ p(v, t) ∧ left(v, t + 1) ≤ left(v, t) − 1 ⇒ p(v, t) + Φ(v, t + 1) ≤ Φ(v, t)',
      'Φ',
      rounds,
      tail,
    );
    const window = have('left(v, t + 1) ≤ τ ⇒ Φ(v, t + 1) ≤ (1 + γ)·p(v, t + 1)·(τ/γ)', 'Φ', tail);
    const cut = have('(1 + γ)·p(v, t + 1) ≤ p(v, t) ⇒ (1 + γ)·p(v, t + 1)·(τ/γ) ≤ p(v, t)·(τ/γ)', tail);
    const paid = have('t < H ⇒ p(v, t) + p(v, t)·(τ/γ) ≤ Φ(v, t)', 'Φ', rounds);
    conclude(range, blind, nearer, window, cut, paid, time, use(backsOff), threshold.at({ t: 't + 1' }));
  },
};

export const fewMessages: Lemma = {
  title: 'A jammed node sends little',
  says: 'A node that is jammed once in each of m periods expects to send at most m·B messages during those jams.',
  where: { ...PERIODS, ...PER_JAM },
  given: ['0 < γ', '0 < p̂ < 1', ...TWO_GROUPS, 'H = m·P'],
  shows: ['v < n ∧ v ∈ S ⇒ E_0[Σ_(t < H) [j ≤ phase(t) < k]·[sends(v, t)]] ≤ m·B'],
  proof({ given: [, , schedule], say, define, have, use, law, summing, expecting, induction, conclude }) {
    define({
      ...TO_COME,
      'chance(t)': ['[j ≤ phase(t) < k]·p(v, t)', 'the chance that v sends in round t, if that is in a jam'],
      'message(t)': ['[j ≤ phase(t) < k]·[sends(v, t)]', 'whether it does'],
      'spent(t)': [
        'B·periods(t) + (phase(t) ≤ j ? 0 : phase(t) < k ? B − Φ(v, t) : B)',
        'B for each jam that has begun, less what is still to come of the present one',
      ],
    });
    say('In every run, the chances of sending add up to at most B in each jam.');
    const round = use(jammedRound);
    const step = have(
      'v < n ∧ v ∈ S ∧ t < H ⇒ spent(t) + chance(t) ≤ spent(t + 1)',
      'spent chance',
      schedule,
      use(nextRound),
      round,
      round.at({ t: 't + 1' }),
    );
    const ends = have('spent(0) = 0 ∧ spent(H) = m·B', 'spent', use(wholePeriods));
    const soFar = induction('h', 'v < n ∧ v ∈ S ∧ h ≤ H ⇒ Σ_(t < h) chance(t) ≤ spent(h)', step.at({ t: 'h' }), ends);
    const chances = expecting('v < n ∧ v ∈ S ⇒ E_0[Σ_(t < H) chance(t)] ≤ m·B', soFar.at({ h: 'H' }), ends);

    say('A message counts as much in expectation as the chance of sending it.');
    const tossed = have(
      'E_t[message(t)] = chance(t)',
      'chance',
      law('coin', ['[j ≤ phase(t) < k]', 'v', 't', 'everyone']),
      expecting('Pr_t[j ≤ phase(t) < k] = [j ≤ phase(t) < k]'),
    );
    const same = summing(
      't < H',
      'Σ_(t < H) E_0[message(t)] = Σ_(t < H) E_0[chance(t)]',
      expecting('E_0[E_t[message(t)]] = E_0[chance(t)]', tossed),
      law('tower', ['message(t)', '0', 't']),
    );
    conclude(
      chances,
      same,
      law('meanOfSum', ['t ↦ message(t)', '0', 'H', '0', 'everyone']),
      law('meanOfSum', ['t ↦ chance(t)', '0', 'H', '0', 'everyone']),
    );
  },
};

export const fewReceptions: Lemma = {
  title: 'A node among jammed neighbours receives little',
  says:
    'If all the neighbours of a node are in the other group, then in each period it expects at most B messages from each ' +
    'while they are jammed, and one in each round in which nobody is.',
  where: {
    ...PERIODS,
    ...PER_JAM,
    ...RECEPTIONS,
    ...SURROUNDED,
    open: [
      'P − (k − j) − (k′ − j′) + max(min(k, k′) − max(j, j′), 0)',
      'the rounds of a period in which neither group is jammed',
    ],
  },
  given: ['0 < γ', '0 < p̂ < 1', ...TWO_GROUPS, 'H = m·P'],
  shows: ['v < n ∧ v ∉ S ∧ surrounded(v) ⇒ E_0[heard(v)] ≤ m·(open + degree(v)·B)'],
  proof({ given: [, , schedule], say, define, have, use, law, summing, expecting, conclude }) {
    define({
      'neither(t)': ['[¬(j ≤ phase(t) < k) ∧ ¬(j′ ≤ phase(t) < k′)]', 'whether neither group is jammed'],
      'message(u, t)': ['[j ≤ phase(t) < k]·[sends(u, t)]', 'whether u sends while S is jammed'],
      'near(u, t)': ['u ∈ N(v) ? message(u, t) : 0', 'the same, if u is a neighbour of v'],
      'sent(u)': ['Σ_(t < H) near(u, t)', 'how often that happens'],
      from: ['max(j, j′)', 'the phase from which both groups are jammed'],
      to: ['max(min(k, k′), from)', 'the phase at which that ends'],
    });
    say('The rounds in which neither group is jammed are counted by inclusion and exclusion.');
    const counted = summing(
      't < H',
      'Σ_(t < H) neither(t) = H − Σ_(t < H) [j ≤ phase(t) < k] − Σ_(t < H) [j′ ≤ phase(t) < k′] + Σ_(t < H) [from ≤ phase(t) < to]',
      'neither from to',
    );
    const open = have(
      'Σ_(t < H) neither(t) = m·open',
      counted,
      have('open = P − (k − j) − (k′ − j′) + to − from', 'open from to'),
      use(inWholePeriods),
      use(inWholePeriods, { j: 'j′', k: 'k′' }),
      use(inWholePeriods, { j: 'from', k: 'to' }, 'from to'),
    );

    say('In any other round, what v receives was sent by a jammed neighbour.');
    const around = summing('u', 'Σ_u near(u, t) = [j ≤ phase(t) < k]·senders(N(v), t)', 'near message');
    const some = summing('u', 'senders(N(v), t) ≥ 0');
    const each = have(
      'v < n ∧ v ∉ S ⇒ [received(v, t)] ≤ neither(t) + Σ_u near(u, t)',
      'received neither',
      schedule,
      around,
      some,
    );
    const all = summing('t < H', 'v < n ∧ v ∉ S ⇒ heard(v) ≤ Σ_(t < H) neither(t) + Σ_(t < H) Σ_u near(u, t)', each);
    const mean = expecting(
      'v < n ∧ v ∉ S ⇒ E_0[heard(v)] ≤ m·open + E_0[Σ_u sent(u)]',
      all,
      open,
      law('exchange', ['t u ↦ near(u, t)', '0', 'H', '0', 'n']),
    );

    say('Each neighbour sends at most B messages in each of its m jams.');
    const own = summing('t < H', 'sent(u) = [u ∈ N(v)]·Σ_(t < H) message(u, t)', 'near');
    const one = expecting('E_0[sent(u)] = [u ∈ N(v)]·E_0[Σ_(t < H) message(u, t)]', own);
    const few = summing(
      'u',
      'surrounded(v) ⇒ Σ_u E_0[sent(u)] ≤ m·B·degree(v)',
      'surrounded',
      one,
      use(fewMessages, { v: 'u' }),
    );
    conclude(mean, few, law('meanOfSum', ['u ↦ sent(u)', '0', 'n', '0', 'everyone']));
  },
};
