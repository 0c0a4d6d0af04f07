// A jammer that repeats itself every P rounds, and jams each of two groups of nodes for one stretch of the period. This counts the
// rounds that it jams. Nothing here depends on the protocol.

import type { Definitions, Lemma } from '../../properties/language.ts';
import { BOUNDED } from './terms.ts';

export const PERIODS: Definitions = {
  'periods(t)': ['floor(t/P)', 'how many whole periods come before round t'],
  'phase(t)': ['t − P·periods(t)', 'how far into its period that round is'],
};

export const PERIOD_OF_T: Definitions = { P: ['T', 'the length of a period'], ...PERIODS };

export const FREE: Definitions = {
  'free(v)': ['Σ_(t < H) [¬jammed(v, t)]', 'in how many of the first H rounds v is not jammed'],
};

/** The nodes of S are jammed from phase j up to k, and the others from j′ up to k′. */
export const TWO_GROUPS = [
  '∀v ∀t: jammed(v, t) ⇔ (v ∈ S ? j ≤ phase(t) < k : j′ ≤ phase(t) < k′)',
  'P ≥ 1',
  'j ≤ k ≤ P',
  'j′ ≤ k′ ≤ P',
];

const TALLY: Definitions = {
  'tally(t)': [
    '(k − j)·periods(t) + min(max(phase(t), j), k) − j',
    'how many rounds before t have a phase from j up to k',
  ],
};

const multiples: Lemma = {
  title: 'Multiples of the period',
  says: 'A whole multiple of P is 0, or at least P away from 0.',
  shows: ['(x ≥ 1 ⇒ P·x ≥ P) ∧ (x = 0 ⇒ P·x = 0) ∧ (x ≤ −1 ⇒ P·x ≤ −P)'],
  proof: ({ conclude }) => conclude(),
};

export const division: Lemma = {
  title: 'The phase',
  says: 'The phase of a round is the remainder of its number on division by P.',
  where: PERIODS,
  given: ['P ≥ 1'],
  shows: ['0 ≤ phase(t) < P', 't = P·periods(t) + phase(t)'],
  proof({ have, conclude }) {
    const rounded = have('q ≤ x/y < q + 1 ∧ y > 0 ⇒ y·q ≤ x < y·q + y', have('y > 0 ⇒ y·(x/y) = x'));
    conclude('phase periods', rounded.at({ q: 'periods(t)', x: 't', y: 'P' }));
  },
};

export const nextRound: Lemma = {
  title: 'The next round',
  says: 'The phase rises by 1 in each round, until a new period begins at phase 0.',
  where: PERIODS,
  given: ['P ≥ 1'],
  shows: [
    '0 ≤ phase(t) < P',
    'phase(t) + 1 < P ? phase(t + 1) = phase(t) + 1 ∧ periods(t + 1) = periods(t) : phase(t + 1) = 0 ∧ periods(t + 1) = periods(t) + 1',
  ],
  proof({ use, conclude }) {
    const [divided, whole] = [use(division), use(multiples)];
    conclude(
      divided,
      divided.at({ t: 't + 1' }),
      whole.at({ x: 'periods(t + 1) − periods(t)' }),
      whole.at({ x: 'periods(t + 1) − periods(t) − 1' }),
    );
  },
};

export const wholePeriods: Lemma = {
  title: 'Whole periods',
  says: 'A run of m whole periods begins and ends at phase 0.',
  where: PERIODS,
  given: ['P ≥ 1', 'H = m·P'],
  shows: ['phase(0) = 0 ∧ periods(0) = 0', 'phase(H) = 0 ∧ periods(H) = m'],
  proof({ have, use, conclude }) {
    const [divided, whole] = [use(division), use(multiples)];
    conclude(
      have('phase(0) = 0 ∧ periods(0) = 0', divided.at({ t: '0' }), whole.at({ x: 'periods(0)' })),
      have('phase(H) = 0 ∧ periods(H) = m', divided.at({ t: 'H' }), whole.at({ x: 'periods(H) − m' })),
    );
  },
};

const inAnyWindow: Lemma = {
  title: 'Counting by phase',
  says: 'The rounds of a window whose phase is from j up to k can be counted in closed form.',
  where: { ...PERIODS, ...TALLY },
  given: ['P ≥ 1', 'j ≤ k ≤ P'],
  shows: ['s ≤ h ⇒ Σ_(s ≤ t < h) [j ≤ phase(t) < k] = tally(h) − tally(s)'],
  proof({ have, use, induction }) {
    const step = have('tally(h + 1) = tally(h) + [j ≤ phase(h) < k]', 'tally', use(nextRound, { t: 'h' }));
    induction('s ≤ h', 'Σ_(s ≤ t < h) [j ≤ phase(t) < k] = tally(h) − tally(s)', step);
  },
};

export const inWholePeriods: Lemma = {
  title: 'Counting over whole periods',
  says: 'Each period has k − j rounds whose phase is from j up to k.',
  where: PERIODS,
  given: ['P ≥ 1', 'j ≤ k ≤ P', 'H = m·P'],
  shows: ['Σ_(t < H) [j ≤ phase(t) < k] = m·(k − j)'],
  proof: ({ use, conclude }) => conclude('tally', use(inAnyWindow, { s: '0', h: 'H' }), use(wholePeriods)),
};

const worstWindow: Lemma = {
  title: 'The worst window',
  says: 'Of all windows of i periods or more, the one that is jammed most holds i + 1 jams and the i gaps between them.',
  where: PERIODS,
  given: ['P ≥ 1', 'j ≤ k ≤ P', '0 < ε < 1', 'i ≥ 1', '(i + 1)·(k − j) ≤ (1 − ε)·(i·P + k − j)'],
  shows: ['f ≥ i·P ⇒ Σ_(s ≤ t < s + f) [j ≤ phase(t) < k] ≤ (1 − ε)·f'],
  proof({ say, define, have, use, conclude }) {
    define({
      jams: ['Σ_(s ≤ t < s + f) [j ≤ phase(t) < k]', 'the jammed rounds of the window'],
      spare: ['(1 − ε)·P − (k − j)', 'how many more rounds of a period the bound would allow'],
      q: ['periods(s + f) − periods(s) − [phase(s + f) < phase(s)]', 'the whole periods in its length'],
      r: ['phase(s + f) − phase(s) + (phase(s + f) < phase(s) ? P : 0)', 'the rounds that are left over'],
    });
    say('A window is q whole periods and r more rounds, of which at most the length of one jam are jammed.');
    const ends = [use(division, { t: 's' }), use(division, { t: 's + f' })];
    const length = have('f = q·P + r ∧ 0 ≤ r < P', 'q r', ...ends);
    const count = have('jams ≤ q·(k − j) + min(r, k − j)', 'q r tally', use(inAnyWindow, { h: 's + f' }), ...ends);

    say('The rounds that are left over exceed their share by at most ε·(k − j), and i periods make up for that.');
    const excess = have('min(r, k − j) ≤ (1 − ε)·r + ε·(k − j)');
    const enough = have('0 ≤ ε·(k − j) ≤ i·spare', 'spare');
    const many = have('f ≥ i·P ⇒ q ≥ i', length, use(multiples, { x: 'q − i' }));
    const madeUp = have('q ≥ i ⇒ i·spare ≤ q·spare', have('spare ≥ 0', enough));
    conclude(count, excess, enough, many, madeUp, have('(1 − ε)·f = q·spare + q·(k − j) + (1 − ε)·r', 'spare', length));
  },
};

export const isBounded: Lemma = {
  title: 'When a periodic jammer is bounded',
  says: 'If T is i periods, and the bound allows i + 1 jams of length ℓ with the gaps between them, it allows every window.',
  where: PERIODS,
  given: [...TWO_GROUPS, '0 < ε < 1', 'i ≥ 1', 'T = i·P', 'k − j ≤ ℓ ∧ k′ − j′ ≤ ℓ', '(i + 1)·ℓ ≤ (1 − ε)·(i·P + ℓ)'],
  shows: [BOUNDED],
  proof({ given: [schedule], have, use, summing, conclude }) {
    const shorter = have('x ≤ ℓ ⇒ (i + 1)·x ≤ (1 − ε)·(i·P + x)', have('x ≤ ℓ ⇒ (i + ε)·x ≤ (i + ε)·ℓ'));
    const inside = use(worstWindow, {}, shorter.at({ x: 'k − j' }));
    const outside = use(worstWindow, { j: 'j′', k: 'k′' }, shorter.at({ x: 'k′ − j′' }));
    const alike = summing(
      's ≤ t < s + f',
      '(v < n ∧ v ∈ S ⇒ Σ_(s ≤ t < s + f) [jammed(v, t)] = Σ_(s ≤ t < s + f) [j ≤ phase(t) < k]) ∧ ' +
        '(v < n ∧ v ∉ S ⇒ Σ_(s ≤ t < s + f) [jammed(v, t)] = Σ_(s ≤ t < s + f) [j′ ≤ phase(t) < k′])',
      schedule,
    );
    conclude(alike, inside, outside);
  },
};

export const freeRounds: Lemma = {
  title: 'The free rounds',
  says: 'In each period a node is free in all but the rounds of its one jam.',
  where: { ...PERIODS, ...FREE },
  given: [...TWO_GROUPS, 'H = m·P'],
  shows: ['v < n ⇒ free(v) = m·(P − (v ∈ S ? k − j : k′ − j′))'],
  proof({ given: [schedule], use, summing, conclude }) {
    const rest = summing(
      't < H',
      '(v < n ∧ v ∈ S ⇒ free(v) = H − Σ_(t < H) [j ≤ phase(t) < k]) ∧ ' +
        '(v < n ∧ v ∉ S ⇒ free(v) = H − Σ_(t < H) [j′ ≤ phase(t) < k′])',
      schedule,
    );
    conclude(rest, use(inWholePeriods), use(inWholePeriods, { j: 'j′', k: 'k′' }));
  },
};

/** The free rounds of a period in the attacks of Theorems 5 and 6. */
export const LEGAL_GAP = 'F = ceil(2ε·T/(1 + ε))';

export const legalGap: Lemma = {
  title: 'The free stretch',
  says: 'Rounded up, 2εT/(1 + ε) rounds are enough to keep a jammer bounded, and are between εT and 2εT + 1.',
  given: ['0 < ε < 1', 'T ≥ 1', LEGAL_GAP],
  shows: ['2ε·T ≤ (1 + ε)·F', 'ε·T ≤ F ≤ 2ε·T + 1', 'F ≤ T', 'ε ≤ 1/3 ⇒ 2F ≤ T + 1'],
  proof({ define, have, conclude }) {
    define({ x: '2ε·T/(1 + ε)' });
    const exact = have('(1 + ε)·x = 2ε·T', 'x');
    const rounded = have('x ≤ F < x + 1', 'x');
    const between = have('ε·T ≤ x ≤ 2ε·T ∧ x ≤ T', exact, have('x ≥ 0 ∧ ε·T ≤ T', exact));
    const half = have('ε ≤ 1/3 ⇒ 2x ≤ T', exact);
    conclude(have('2ε·T ≤ (1 + ε)·F', exact, rounded), rounded, between, half);
  },
};
