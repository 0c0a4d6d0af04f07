import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CROWDED, LONG_SUBFRAME, subframeOutlasts } from '../arguments/calm.ts';
import { CLIQUE, cliqueDrift, constants, potentialIsNear, potentialIsPositive } from '../arguments/drift.ts';
import { PARAMETERS } from '../arguments/node.ts';
import { EXAMPLE, sizes } from '../arguments/terms.ts';
import { unlikely } from '../arguments/ville.ts';
import * as evidence from './lemma-12.evidence.ts';

const SUBFRAMES: Lemma['where'] = {
  ...CROWDED,
  'bad(s)': ['∃(s ≤ t < s + f): contention(S, t) > R·exp(1)', 'the subframe from round s passes ρ_red'],
  'U(s)': ['1 + min(X(S, s), 1)', 'about 2 while the potential is high, and about 1 when it is low'],
  θ: 'σ·f·exp(−λ) + 28τ·σ',
};

const oneSubframe: Lemma = {
  title: 'One subframe',
  says: 'A subframe is likely to be bad only if it starts high, and whatever its start, it is likely to end low.',
  where: SUBFRAMES,
  given: [...PARAMETERS, 'n ≥ 1', CLIQUE, 's + f ≤ H', 'f/(13τ) ≥ λ·ln(n) + λ'],
  shows: ['E_s[U(s + f)·(1 + [bad(s)])] ≤ U(s)·(1 + θ)'],
  proof({ define, say, known, have, use, law, expecting, induction, conclude }) {
    define({ 'M(t)': 'X(S, t) + σ·max(s + f − t, 0)', 'decay(k)': 'exp(−k/(13τ))' });
    known(use(constants));
    known(use(potentialIsPositive));
    const near = use(potentialIsNear);
    const round = have('t < H ⇒ E_t[X(S, t + 1)] ≤ δ·X(S, t) + σ', use(cliqueDrift));

    say('To pass ρ_red, the potential must reach exp(λ).');
    const next = expecting('E_t[M(t + 1)] = E_t[X(S, t + 1)] + σ·max(s + f − (t + 1), 0)', 'M');
    const drift = have('t + 1 < s + f ⇒ E_t[M(t + 1)] ≤ M(t)', 'M', next, round);
    const ville = law('ville', ['t ↦ M(t)', 's', 's + f', 'exp(λ)', 't ↦ t'], drift, have('M(t) ≥ 0', 'M'));
    const red = have(
      't ≤ H ∧ contention(S, t) > R·exp(1) ⇒ X(S, t) ≥ exp(λ)',
      'X',
      near,
      have('W(S, t) > R·exp(1) ⇒ W(S, t)/R ≥ exp(1)'),
      have('exp(1)^λ = exp(λ)', law('powerByExp', ['exp(1)', 'λ']), law('logOfExp', ['1'])),
    );
    const reaches = have('(∃(s ≤ t < s + f): contention(S, t) > R·exp(1)) ⇒ ∃(s ≤ t < s + f): M(t) ≥ exp(λ)', 'M', red);
    const within = expecting('Pr_s[bad(s)] ≤ Pr_s[∃(s ≤ t < s + f): M(t) ≥ exp(λ)]', 'bad', reaches);
    const inverse = have('exp(λ)·exp(−λ) = 1 ∧ exp(−λ) ≤ 1', law('expOfSum', ['λ', '−λ']));
    const bad = have(
      'Pr_s[bad(s)] ≤ X(S, s) + σ·f·exp(−λ)',
      have('exp(λ)·Pr_s[bad(s)] ≤ X(S, s) + σ·f', 'M', ville, within),
      inverse,
    );

    say('By the end of the subframe, its start is forgotten.');
    const later = expecting(
      's + k < H ⇒ E_s[E_(s + k)[X(S, s + k + 1)]] ≤ δ·E_s[X(S, s + k)] + σ',
      round.at({ t: 's + k' }),
    );
    const tower = law('tower', ['X(S, s + k + 1)', 's', 's + k']);
    const slower = have(
      'δ·decay(k) ≤ decay(k + 1)',
      'decay',
      have('δ ≤ exp(−(1/(13τ)))', 'δ'),
      law('expOfSum', ['−k/(13τ)', '−(1/(13τ))']),
    );
    const fixed = have('δ·(13τ·σ) + σ = 13τ·σ', 'δ');
    const first = have('E_s[X(S, s + 0)] ≤ decay(0)·X(S, s) + 13τ·σ', 'decay', expecting('E_s[X(S, s)] = X(S, s)'));
    const forgets = induction(
      'k',
      's + k ≤ H ⇒ E_s[X(S, s + k)] ≤ decay(k)·X(S, s) + 13τ·σ',
      first,
      later,
      tower,
      slower,
      fixed,
    );
    const gone = have(
      'decay(f)·exp(λ·ln(n)) ≤ σ',
      'decay σ',
      law('expOfSum', ['−f/(13τ)', 'λ·ln(n)']),
      have('f/(13τ) ≥ λ·ln(n) + λ'),
    );
    const low = have(
      'E_s[X(S, s + f)] ≤ 14τ·σ',
      forgets.at({ k: 'f' }),
      gone,
      near.at({ t: 's' }),
      have('decay(f) > 0', 'decay'),
    );

    const mean = expecting('E_s[U(s + f)·(1 + [bad(s)])] ≤ 1 + Pr_s[bad(s)] + 2E_s[X(S, s + f)]', 'U');
    const total = have(
      'E_s[U(s + f)·(1 + [bad(s)])] ≤ U(s) + θ',
      'U θ',
      mean,
      bad,
      low,
      expecting('Pr_s[bad(s)] ≤ 1'),
      have('σ·f·exp(−λ) ≥ 0'),
    );
    conclude(total, have('U(s) ≥ 1 ∧ θ ≥ 0', 'U θ'));
  },
};

const fewAreBad: Lemma = {
  where: SUBFRAMES,
  given: [...LONG_SUBFRAME, CLIQUE, '0 < β ≤ 1', 'm ≥ α·L/ε', 'α·β ≥ 10(c + 1)', 'ε·β·cap³ ≥ 5000', 'ε·β·cap⁸ ≥ 200f'],
  shows: ['Pr_s[Σ_(j < m) [bad(s + j·f)] > ε·β/6·m] ≤ n^(−c)'],
  proof(steps) {
    const { define, say, known, have, use, law, expecting, conclude } = steps;
    define({ H: 's + m·f', ...SUBFRAMES, 'bads(j)': 'Σ_(i < j) [bad(s + i·f)]' });
    define({ 'gain(j)': 'exp(0.69bads(j) − θ·j)', 'M(j)': 'U(s + j·f)·gain(j)' });
    known(use(sizes));
    known(use(constants, { H: 'H' }));
    const range = known(have('1 ≤ U(t) ≤ 2', 'U', use(potentialIsPositive, { H: 'H' })));

    say('Count a factor of about 2 for each bad subframe. That makes a supermartingale, but for a factor 1 + θ.');
    const grown = 'U(s + j·f + f)·(1 + [bad(s + j·f)])';
    const one = use(oneSubframe, { H: 'H', s: 's + j·f' }, use(subframeOutlasts, { H: 'H' }));
    const rest = 'exp(0.69bads(j) − θ·j − θ)';
    const factor = have(
      `gain(j + 1) ≤ ${rest}·(1 + [bad(s + j·f)])`,
      'gain',
      law('expOfSum', ['0.69bads(j) − θ·j − θ', '0.69']),
    );
    const next = have(`M(j + 1) ≤ ${rest}·(${grown})`, 'M', factor, range.at({ t: 's + j·f + f' }));
    const mean = expecting(`E_(s + j·f)[M(j + 1)] ≤ ${rest}·E_(s + j·f)[${grown}]`, next);
    const paid = have(`${rest}·(1 + θ) ≤ gain(j)`, 'gain', law('expOfSum', ['0.69bads(j) − θ·j − θ', 'θ']));
    const within = have(
      `j < m ⇒ E_(s + j·f)[M(j + 1)] ≤ ${rest}·U(s + j·f)·(1 + θ)`,
      mean,
      one,
      have('j < m ⇒ s + j·f + f ≤ H', 'H'),
    );
    const drift = [
      have(
        'j < m ⇒ E_(s + j·f)[M(j + 1)] ≤ M(j)',
        'M',
        within,
        have(`${rest}·U(s + j·f)·(1 + θ) ≤ U(s + j·f)·gain(j)`, paid),
      ),
      have('M(j) ≥ 0', 'M gain'),
    ];

    say('θ is small, so too many bad subframes would make M large.');
    const positive = have('ε·β > 0 ∧ cap ≥ 1');
    const rate = have(
      '2000τ·σ ≤ ε·β',
      have('τ·σ·cap³ ≤ 2.4', have('σ·cap³ ≥ 0')),
      have('τ·σ·(ε·β·cap³) ≥ 5000τ·σ', have('τ·σ ≥ 0')),
      positive,
    );
    const square = have('σ²·cap⁸ ≤ 5.76', have('0 ≤ σ·cap⁴ ≤ 2.4', positive));
    const climbs = have('σ²·f ≤ 0.03ε·β', square, have('σ²·(ε·β·cap⁸) ≥ 200σ²·f'), positive);
    const small = have('θ ≤ 0.03ε·β', 'θ', rate, climbs, have('σ = 2.4exp(−λ)', 'σ'));
    const many = have('ε·β·m ≥ 10(c + 1)·L', have('ε·m ≥ α·L'), have('α·β·L ≥ 10(c + 1)·L'));
    const event = 'bads(m) > ε·β/6·m';
    const enough = have(
      `${event} ⇒ 0.69bads(m) − θ·m ≥ 0.7 + c·ln(n)`,
      many,
      have('θ·m ≤ 0.03ε·β·m', small),
      have('c·ln(n) ≤ 0.7c·L ∧ c·L ≥ 0'),
    );
    const ends = have(`${event} ⇒ M(m) ≥ exp(0.7 + c·ln(n))`, 'M gain', enough, range);
    const starts = have('M(0) ≤ exp(0.7)', 'M gain');
    const rare = unlikely(
      steps,
      { from: '0', to: 'm', round: 's + i·f', start: '0.7', rise: 'c·ln(n)', event },
      { drift, starts, ends },
    );
    conclude(rare, law('powerByExp', ['n', '−c']));
  },
};

export const fewBadSubframes: Claim = {
  id: 'lemma-12',
  role: 'step',
  place: 'Lemma 12',
  statement:
    "A sector's contention passes ρ_red in few subframes of a frame. With high probability, they are at most an " +
    'εβ/6 share.',
  reading:
    "Contention is the sum of the sending probabilities of a sector's nodes. A frame is m ≥ α·log n/ε subframes " +
    'of f rounds. The proof holds from any state that a run can reach, and against any jammer, with the constants ' +
    'and the range of γ of Lemma 7, once αβ ≥ 10(c + 1). It also needs εβ·cap³ ≥ 5000 and εβ·cap⁸ ≥ 200f, which ' +
    "hold at the proof's γ once T·log n is large.",
  expected: 'verified',
  restsOn: ['lemma-2.upper', 'lemma-8', 'lemma-11'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: [proof(fewAreBad, { example: EXAMPLE }), ...evidence.fewBadSubframes],
};
