// Few rounds are crowded, from any state and against any jammer: first in one clique, and then all around one node.

import type { Definitions, Lemma } from '../../properties/language.ts';
import { twentyTwo } from '../throughput/lemma-5.ts';
import { CLIQUE, cliqueDrift, constants, POTENTIAL, potentialIsNear, potentialIsPositive } from './drift.ts';
import { inRange, PARAMETERS } from './node.ts';
import { DISK } from './open-rounds.ts';
import { PROOF_GAMMA, SETTING, SIZES, SUBFRAME, sizes, subframeIsLong } from './terms.ts';
import { unlikely } from './ville.ts';

export const CROWDED: Definitions = {
  ...POTENTIAL,
  ...SIZES,
  'few(f, x)': [
    '26τ·(σ·f + λ·ln(n) + 1 + x)',
    'the rounds, of f, that a clique spends above R but for a chance exp(−x)',
  ],
  ...DISK,
  'around(v)': ['{u | distance(u, v) ≤ 2}', 'the nodes within two ranges of v'],
  'crowded(v, t)': ['contention(around(v), t) > 22R', 'the contention around v is high'],
};

export const startIsSmall: Lemma = {
  title: 'The start is soon forgotten',
  says: 'The logarithm of the highest potential is about log n/γ.',
  where: CROWDED,
  given: [...PARAMETERS, 'n ≥ 2'],
  shows: ['λ ≤ 1.4G', '0 ≤ λ·ln(n) ≤ 0.98L·G'],
  proof({ known, have, use, conclude }) {
    known(use(sizes));
    conclude(have('1 ≤ λ ≤ 1.4G', have('λ ≥ 1 ∧ λ·γ ≤ 1.4', use(constants)), have('γ·G = 1 ∧ λ·(γ·G) = λ')));
  },
};

/** A subframe of f rounds, at the γ that the paper's proof fixes or a larger one. */
export const LONG_SUBFRAME = [...SETTING, PROOF_GAMMA, SUBFRAME, 'α ≥ 20 + 5c'];

export const subframeOutlasts: Lemma = {
  title: 'A subframe outlasts any start',
  says: 'In one subframe, the decay takes away the highest potential, and a power of n besides.',
  where: CROWDED,
  given: LONG_SUBFRAME,
  shows: ['f ≥ 1', 'f/(13τ) ≥ 1/(13τ) + (c + λ)·ln(n) + max(λ, λ·ln(n) + 0.175)', 'f/(13τ) ≥ λ·ln(n) + λ'],
  proof({ define, known, have, use, conclude }) {
    define({ A: 'L·G', B: 'T + L³·G²/ε' });
    known(use(sizes));
    known(use(constants));
    const size = known(have('A ≥ 1 ∧ A ≥ G ∧ ln(n) ≤ 0.7A', 'A'));
    const long = have('B ≥ 1.9τ·A', have('B ≥ 1.9cap·A', 'A B', use(subframeIsLong), have(PROOF_GAMMA)), size);
    const windows = have(
      'f ≥ 1.9(20 + 5c)·τ·A',
      have('f ≥ α·B', 'B'),
      have('α·B ≥ (20 + 5c)·B ≥ 1.9(20 + 5c)·τ·A', long, have('B ≥ 0', long)),
    );
    const rounds = have(
      'f/(13τ) ≥ 0.146(20 + 5c)·A',
      windows,
      have('(20 + 5c)·A ≥ 0 ∧ (20 + 5c)·A·(13τ·(1/(13τ))) = (20 + 5c)·A'),
    );
    const exponent = have('0 ≤ c·ln(n) ≤ 0.7c·A ∧ 0 < 1/(13τ) ≤ 1/13');
    conclude(
      rounds,
      exponent,
      have('λ ≤ 1.4A ∧ λ·ln(n) ≤ 0.98A', 'A', use(startIsSmall)),
      have('f ≥ 1', rounds, exponent),
    );
  },
};

export const fewHighRounds: Lemma = {
  title: 'A clique is seldom above R',
  says: 'Each round above R costs the potential a share of itself, and it can only pay so often.',
  where: CROWDED,
  given: [...PARAMETERS, 'n ≥ 1', CLIQUE, 's + f ≤ H'],
  shows: ['Pr_s[Σ_(s ≤ t < s + f) [contention(S, t) > R] > few(f, x)] ≤ exp(−x)'],
  proof(steps) {
    const { define, known, have, use, law, summing, expecting, conclude } = steps;
    define({
      'toll(t)': '[contention(S, t) > R]/(26τ) − σ',
      'paid(t)': 'Σ_(s ≤ i < t) toll(i)',
      'M(t)': '(1 + X(S, t))·exp(paid(t))',
    });
    known(use(constants));
    const [near, positive] = [use(potentialIsNear), use(potentialIsPositive)];
    const above = have('t ≤ H ∧ contention(S, t) > R ⇒ X(S, t) ≥ 1', 'X', near, have('W(S, t) > R ⇒ W(S, t)/R > 1'));
    const share = have('1 − δ = 2·(1/(26τ)) ∧ 1/(26τ) > 0', 'δ');
    const linear = have(
      't < H ⇒ 1 + E_t[X(S, t + 1)] ≤ (1 + X(S, t))·(1 − toll(t))',
      'toll',
      use(cliqueDrift),
      above,
      positive,
      share,
    );
    const tangent = have('(1 − toll(t))·exp(toll(t)) ≤ 1', law('expOfSum', ['toll(t)', '−toll(t)']));
    const round = have(
      't < H ⇒ (1 + E_t[X(S, t + 1)])·exp(toll(t)) ≤ 1 + X(S, t)',
      linear,
      positive,
      have('(1 + X(S, t))·(1 − toll(t))·exp(toll(t)) ≤ 1 + X(S, t)', tangent, positive),
    );
    const more = have('s ≤ t ⇒ exp(paid(t + 1)) = exp(paid(t))·exp(toll(t))', law('expOfSum', ['paid(t)', 'toll(t)']));
    const next = expecting('E_t[M(t + 1)] = exp(paid(t + 1))·(1 + E_t[X(S, t + 1)])', 'M');
    const drift = [have('s ≤ t < H ⇒ E_t[M(t + 1)] ≤ M(t)', 'M', next, more, round), have('M(t) ≥ 0', 'M', positive)];

    const start = 'λ·ln(n) + 1';
    const large = have(`2exp(λ·ln(n)) ≤ exp(${start}) ∧ exp(λ·ln(n)) ≥ 1`, law('expOfSum', ['λ·ln(n)', '1']));
    const starts = have(`M(s) ≤ exp(${start})`, 'M', near.at({ t: 's' }), large);
    const highs = 'Σ_(s ≤ t < s + f) [contention(S, t) > R]';
    const total = summing('s ≤ t < s + f', `paid(s + f) = (${highs})/(26τ) − σ·f`, 'toll');
    const enough = have(`${highs} > few(f, x) ⇒ paid(s + f) ≥ ${start} + x`, 'few', total);
    const ends = have(`${highs} > few(f, x) ⇒ M(s + f) ≥ exp(${start} + x)`, 'M', enough, positive);
    conclude(
      unlikely(
        steps,
        { from: 's', to: 's + f', start, rise: 'x', event: `${highs} > few(f, x)` },
        { drift, starts, ends },
      ),
    );
  },
};

export const fewCrowdedRounds: Lemma = {
  title: 'A node is seldom crowded',
  says: 'The nodes within two ranges of v are 22 cliques, and v is crowded only if one of them is above R.',
  where: CROWDED,
  given: [...PARAMETERS, 'n ≥ 1', 's + f ≤ H'],
  shows: ['Pr_s[Σ_(s ≤ t < s + f) [crowded(v, t)] > 22few(f, x)] ≤ 22exp(−x)'],
  proof({ define, say, known, have, use, law, summing, expecting, conclude }) {
    define({
      'part(j)': ['{u | distance(u, v) ≤ 2 ∧ region(v, u) = j}', 'one of those cliques'],
      'share(j, u, t)': 'u ∈ part(j) ? p(u, t) : 0',
      'high(j, t)': 'contention(part(j), t) > R',
      'highs(j)': 'Σ_(s ≤ t < s + f) [high(j, t)]',
    });
    known(use(inRange));
    const cover = use(twentyTwo);

    say('In one round, the contention around v is at most that of the cliques together.');
    const own = law('termOfSum', ['j ↦ share(j, u, t)', 'k', '22'], 'share').at({ k: 'region(v, u)' });
    const positive = summing('j < 22', 'Σ_(j < 22) share(j, u, t) ≥ 0', 'share');
    const nodes = summing(
      'u',
      'contention(around(v), t) ≤ Σ_u Σ_(j < 22) share(j, u, t)',
      'around share part',
      own,
      positive,
      cover,
    );
    const exchanged = law('exchange', ['u j ↦ share(j, u, t)', '0', 'n', '0', '22']);
    const none = summing('j < 22', '(∀(j < 22): ¬high(j, t)) ⇒ Σ_(j < 22) contention(part(j), t) ≤ R·22', 'high');
    const some = have(
      '∀(j < 22): high(j, t) ⇒ Σ_(i < 22) [high(i, t)] ≥ 1',
      law('termOfSum', ['i ↦ [high(i, t)]', 'j', '22']),
    );
    const any = have('Σ_(j < 22) [high(j, t)] < 1 ⇒ ∀(j < 22): ¬high(j, t)', some);
    const round = have(
      '[crowded(v, t)] ≤ Σ_(j < 22) [high(j, t)]',
      'crowded',
      nodes,
      exchanged,
      none,
      any,
      summing('j < 22', 'Σ_(j < 22) [high(j, t)] ≥ 0'),
    );

    say('So if v is often crowded, some clique is often above R.');
    const count = 'Σ_(s ≤ t < s + f) [crowded(v, t)]';
    const rounds = summing('s ≤ t < s + f', `${count} ≤ Σ_(s ≤ t < s + f) Σ_(j < 22) [high(j, t)]`, round);
    const allFew = summing('j < 22', '(∀(j < 22): ¬(highs(j) > few(f, x))) ⇒ Σ_(j < 22) highs(j) ≤ few(f, x)·22');
    const often = expecting(
      `Pr_s[${count} > 22few(f, x)] ≤ Pr_s[∃(j < 22): highs(j) > few(f, x)]`,
      rounds,
      law('exchange', ['t j ↦ [high(j, t)]', 's', 's + f', '0', '22']),
      allFew,
    );
    const each = use(fewHighRounds, { S: 'part(j)' }, 'part', cover);
    const total = summing('j < 22', 'Σ_(j < 22) Pr_s[highs(j) > few(f, x)] ≤ exp(−x)·22', each);
    conclude(often, law('unionBound', ['j ↦ highs(j) > few(f, x)', '22', 's']), total);
  },
};

export const diskIsWithin: Lemma = {
  title: 'The disks near a node',
  says: 'The disk of a node in the disk of v lies within two ranges of v.',
  where: CROWDED,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['w ∈ D(v) ⇒ contention(D(w), t) ≤ contention(around(v), t)'],
  proof({ known, use, law, summing, shows }) {
    known(use(inRange));
    summing('u', shows[0], 'D around', law('triangle', ['u', 'w', 'v']));
  },
};

/** A frame of F rounds from round s. At a smaller γ than the proof's, only the first frame is covered. */
export const FRAME = [...SETTING, 'F ≥ α²·L/ε·(T + L³·G²/ε)', `s = 0 ∨ ${PROOF_GAMMA}`];

export const frameIsLong: Lemma = {
  title: 'A frame is long',
  says: "A frame holds many windows: at the start of a run because T_v grows slowly, and at the proof's γ because of the cap.",
  where: { H: 's + F', ...CROWDED },
  given: [...FRAME, 'α ≥ 1'],
  shows: ['2.5ε·F ≥ α·L·G·τ'],
  proof({ define, known, have, use, conclude }) {
    define({ B: 'T + L³·G²/ε', y: 'α·L·G/ε' });
    known(use(sizes));
    known(have('1/ε ≥ 1 ∧ ε·(1/ε) = 1'));
    const terms = have('B ≥ L³·G²/ε ≥ 0', 'B', have('L³·G² ≥ 0'));
    const frame = have('F ≥ α²·L·(1/ε)·B', 'B');
    const late = have('F ≥ α·B/ε', frame, have('α·L ≥ 1 ∧ α·B/ε ≥ 0', terms));
    const atCap = have(
      `${PROOF_GAMMA} ⇒ B ≥ τ·L·G`,
      'B',
      use(subframeIsLong),
      have('cap·L·G ≥ τ·L·G ∧ cap·L·G ≥ 0', 'τ'),
    );
    const first = have('F ≥ L²·y²', 'y', frame, terms, have('α²·L·(1/ε) ≥ 0'));
    const one = have('y ≥ 1 ∧ ε·y = α·L·G', 'y', have('α·(L·G) ≥ 1'));
    const root = have('√F ≥ y', have('F ≥ y²', first, have('L² ≥ 1 ∧ y² ≥ 0')), one);
    const slow = have('s = 0 ⇒ τ ≤ 2.5√F', 'τ H', have('s = 0 ⇒ √(2(s + F)) ≤ 1.5√F'), root, one);
    const early = have('s = 0 ⇒ τ·y ≤ 2.5F', slow, one, have('y·√F ≤ F', root));
    const capped = have(`${PROOF_GAMMA} ⇒ ε·F ≥ α·L·G·τ`, atCap, have('ε·F ≥ α·B', late));
    conclude(have('s = 0 ⇒ 2.5ε·F ≥ α·L·G·τ', early, one), capped, have('ε·F ≥ 0'), have(`s = 0 ∨ ${PROOF_GAMMA}`));
  },
};

export const calmFrame: Lemma = {
  title: 'A frame is mostly calm',
  says: 'With high probability, a node is crowded in at most an εβ share of the rounds of a frame.',
  where: CROWDED,
  given: [...FRAME, '0 < β ≤ 1', 'α·β ≥ 2250(c + 7)', 'ε·β·cap³ ≥ 2800'],
  shows: ['Pr_s[Σ_(s ≤ t < s + F) [crowded(v, t)] > ε·β·F] ≤ n^(−c)'],
  proof({ define, known, have, use, law, expecting, conclude }) {
    define({ H: 's + F', ...CROWDED, x: '(c + 5)·ln(n)', A: '(c + 7)·L·G' });
    known(use(sizes));
    known(use(constants, { H: 'H' }));
    const long = use(frameIsLong, {}, have('α ≥ 1', have('α·β ≥ 1')));
    const windows = have(
      'ε·β·F ≥ 900A·τ',
      have('2.5ε·β·F ≥ α·β·(L·G·τ)', long),
      have('α·β·(L·G·τ) ≥ 2250A·τ', 'A', have('L·G·τ ≥ 0')),
    );
    const start = have(
      'λ·ln(n) + 1 + x ≤ 0.786A',
      'x A',
      use(startIsSmall),
      have('c·ln(n) ≤ 0.7c·(L·G)', have('ln(n) ≤ 0.7L·G')),
      have('c·(L·G) ≥ 0'),
    );
    const rate = have(
      '1144τ·σ ≤ ε·β',
      have('τ·σ·cap³ ≤ 2.4', have('σ·cap³ ≥ 0')),
      have('τ·σ·(ε·β·cap³) ≥ 2800τ·σ', have('τ·σ ≥ 0')),
      have('ε·β > 0'),
    );
    const enough = have(
      '22few(F, x) ≤ ε·β·F',
      'few',
      windows,
      have('τ·(λ·ln(n) + 1 + x) ≤ 0.786A·τ', start),
      have('1144τ·σ·F ≤ ε·β·F', rate),
      have('A·τ ≥ 0', 'A', have('L·G·τ ≥ 0')),
    );
    const count = 'Σ_(s ≤ t < s + F) [crowded(v, t)]';
    const within = expecting(`Pr_s[${count} > ε·β·F] ≤ Pr_s[${count} > 22few(F, x)]`, enough);
    const chance = have(
      '22exp(−x) ≤ n^(−c)',
      law('powerByExp', ['n', '−c']),
      have('exp(5ln(n)) ≥ 22', have('5ln(n) ≥ 3.4 ∧ exp(3.4) ≥ 22')),
      have('exp(−x)·exp(5ln(n)) = exp(−c·ln(n))', 'x', law('expOfSum', ['−x', '5ln(n)'])),
    );
    conclude(within, use(fewCrowdedRounds, { H: 'H', f: 'F', x: 'x' }, 'H'), chance);
  },
};
