// Our argument for Lemmas 9 and 11, against every jammer. The paper's own cannot be mended step by step: Azuma's inequality
// needs steps that are bounded on both sides by numbers fixed in advance, and its φ_t are random.
import { amountOf, big, type Definitions, formatNumber, type Lemma, settlingTime } from '../../properties/language.ts';
import { CLIQUE, fromNodesToSet, messagesOutnumberSilence, withinClique } from './drift.ts';
import { backsOff, inRange, PARAMETERS } from './node.ts';
import { SIZES, sizes } from './terms.ts';

export const EXPONENT: Definitions = {
  ...SIZES,
  'ν(ρ)': ['ρ − p̂', 'the least contention around a node of a clique that is at ρ or above'],
  'μ(ρ)': ['ln(ν(ρ))/ln(1 + γ)', 'the power that takes 1 + γ to ν'],
};

const exponent: Lemma = {
  title: 'The exponent',
  says: 'μ is at least 1.6/γ.',
  where: EXPONENT,
  given: [...PARAMETERS, 'ρ ≥ 5'],
  shows: ['ν(ρ) ≥ 4.958', 'μ(ρ) ≥ 1.6', 'μ(ρ)·γ ≥ 1.6', '(1 + γ)^μ(ρ) = ν(ρ)'],
  proof({ have, law, conclude }) {
    const least = have('ν(ρ) ≥ 4.958', 'ν');
    const log = have('μ(ρ)·ln(1 + γ) = ln(ν(ρ)) ≥ ln(4.958)', 'μ', least);
    const large = have('μ(ρ) ≥ 1.6 ∧ μ(ρ)·γ ≥ 1.6', log, have('μ(ρ) > 0', log));
    conclude(least, large, log, law('powerByExp', ['1 + γ', 'μ(ρ)']), law('expOfLog', ['ν(ρ)']));
  },
};

export const noUpwardDrift: Lemma = {
  title: 'No drift up',
  says: "At ρ or above, the μ-th power of a clique's contention does not grow in expectation, whatever the jamming.",
  where: EXPONENT,
  given: [...PARAMETERS, 'ρ ≥ 5', CLIQUE],
  shows: ['contention(S, t) ≥ ρ ⇒ E_t[(contention(S, t + 1)/contention(S, t))^μ(ρ)] ≤ 1'],
  proof(steps) {
    const { define, say, known, have, use, law, expecting, conclude } = steps;
    define({ λ: 'μ(ρ)', y: 'ν(ρ)', r: ['p(u, t + 1)/p(u, t)', 'the factor by which the p of node u changes'] });
    known(use(inRange));
    known(use(exponent));
    const moves = use(backsOff, { v: 'u' });

    say(
      'An idle round multiplies the λ-th power of p by at most y, a message divides it by y, and nothing else raises it.',
    );
    const ratio = have('r > 0 ∧ r·p(u, t) = p(u, t + 1)', 'r');
    const cases = have('r ≤ 1 + γ ∧ (¬idle(u, t) ⇒ r ≤ 1) ∧ (received(u, t) ⇒ (1 + γ)·r ≤ 1)', ratio, moves);
    const cut = have(
      '(1 + γ)·r ≤ 1 ⇒ y·r^λ ≤ 1',
      ratio,
      law('powerOfProduct', ['1 + γ', 'r', 'λ']),
      have('1^λ = 1 ∧ (1 + γ)^λ = y'),
    );
    const powers = have(
      'y·r^λ ≤ (idle(u, t) ? y² : received(u, t) ? 1 : y)',
      cases,
      cut,
      have('0 < r ≤ 1 + γ ⇒ r^λ ≤ y', have('(1 + γ)^λ = y')),
      have('0 < r ≤ 1 ⇒ r^λ ≤ 1', have('1^λ = 1')),
      ratio,
    );

    say('In a crowd a message is at least y times as likely as an idle round, so the two cancel.');
    const mean = expecting(
      'y·E_t[r^λ] ≤ y + (y − 1)·(y·Pr_t[idle(u, t)] − Pr_t[received(u, t)])',
      'idle received',
      powers,
    );
    const crowd = 'u < n ∧ u ∈ S ∧ contention(S, t) ≥ ρ';
    const odds = have(
      `${crowd} ⇒ y·Pr_t[idle(u, t)] ≤ Pr_t[received(u, t)]`,
      'y ν',
      use(messagesOutnumberSilence, { v: 'u' }),
      use(withinClique, { v: 'u' }),
    );
    const each = have(`${crowd} ⇒ E_t[r^λ] ≤ 1`, mean, odds);
    const total = (t: string): string => `contention(S, ${t})`;
    conclude(fromNodesToSet(steps, { f: 'p', total, condition: 'contention(S, t) ≥ ρ', factor: '1' }, each));
  },
};

export const climbIsRare: Lemma = {
  title: 'A long climb is rare',
  says: 'From ρ or below, the contention of a clique is unlikely to grow by a factor of exp(z) within f rounds.',
  where: EXPONENT,
  given: [...PARAMETERS, 'ρ ≥ 5', CLIQUE, 'f ≥ 1'],
  shows: ['contention(S, s) ≤ ρ ⇒ exp(z·μ(ρ))·Pr_s[∃(s ≤ t < s + f): contention(S, t) > ρ·exp(z)] ≤ f·ν(ρ)'],
  proof({ define, say, known, have, use, law, summing, expecting, conclude }) {
    define({
      λ: 'μ(ρ)',
      'x(t)': 'contention(S, t)/ρ',
      'Y(t)': 'x(t)^λ',
      'M(t)': ['Y(t) + ν(ρ)·max(s + f − 1 − t, 0)', 'Y, and all that it may still gain at or under ρ'],
    });
    known(use(inRange));
    known(use(exponent));
    const scaled = known(have('x(t) ≥ 0 ∧ ρ·x(t) = contention(S, t)', 'x', summing('u', 'contention(S, t) ≥ 0')));
    const positive = known(have('Y(t) ≥ 0', 'Y'));

    say('Above ρ, Y does not drift up. From under ρ, one round takes it to at most ν.');
    const ratio = 'contention(S, t + 1)/contention(S, t)';
    const factors = have(
      `contention(S, t) ≥ ρ ⇒ x(t)·(${ratio}) = x(t + 1) ∧ ${ratio} ≥ 0`,
      'x',
      summing('u', 'contention(S, t + 1) ≥ 0'),
    );
    const product = have(
      `contention(S, t) ≥ ρ ⇒ Y(t + 1) = Y(t)·(${ratio})^λ`,
      'Y',
      factors,
      law('powerOfProduct', ['x(t)', ratio, 'λ']),
    );
    const above = expecting(`contention(S, t) ≥ ρ ⇒ E_t[Y(t + 1)] = Y(t)·E_t[(${ratio})^λ]`, product);
    const rise = summing('u', 'contention(S, t + 1) ≤ (1 + γ)·contention(S, t)', use(backsOff, { v: 'u' }));
    const near = have('contention(S, t) < ρ ⇒ x(t + 1) ≤ 1 + γ', rise, scaled.at({ t: 't + 1' }));
    const under = expecting('contention(S, t) < ρ ⇒ E_t[Y(t + 1)] ≤ ν(ρ)', 'Y', near, have('(1 + γ)^λ = ν(ρ)'));
    const next = expecting('E_t[M(t + 1)] = E_t[Y(t + 1)] + ν(ρ)·max(s + f − 1 − (t + 1), 0)', 'M');
    const drift = have('t + 1 < s + f ⇒ E_t[M(t + 1)] ≤ M(t)', 'M', next, above, under, use(noUpwardDrift));

    say(
      "So M is a supermartingale, and Ville's inequality bounds the chance that it gets as high as the climb would take it.",
    );
    const ville = law('ville', ['t ↦ M(t)', 's', 's + f', 'exp(z·λ)', 't ↦ t'], drift, have('M(t) ≥ 0', 'M', positive));
    const top = have('exp(z)^λ = exp(z·λ)', law('powerByExp', ['exp(z)', 'λ']), law('logOfExp', ['z']));
    const high = have(
      'contention(S, t) > ρ·exp(z) ⇒ M(t) ≥ exp(z·λ)',
      'M Y',
      top,
      have('contention(S, t) > ρ·exp(z) ⇒ x(t) ≥ exp(z)', scaled),
    );
    const [climbs, reaches] = ['contention(S, t) > ρ·exp(z)', 'M(t) ≥ exp(z·λ)'].map(
      (event) => `[∃(s ≤ t < s + f): ${event}]`,
    );
    const within = expecting(
      `Pr_s${climbs} ≤ Pr_s${reaches}`,
      have(`(${climbs.slice(1, -1)}) ⇒ ${reaches.slice(1, -1)}`, high),
    );
    const low = have('contention(S, s) ≤ ρ ⇒ Y(s) ≤ 1', 'Y', scaled.at({ t: 's' }), have('1^λ = 1'));
    conclude(ville, within, have('contention(S, s) ≤ ρ ⇒ M(s) ≤ f·ν(ρ)', 'M', low));
  },
};

/** "γ is small enough": how small depends on the exponent c, and on the α of a subframe. */
export const SMALL_GAMMA = [
  ...['n ≥ 2', 'T ≥ 1', 'ε·T ≥ 1/2', 'c ≥ 0', '1 ≤ f ≤ α·(T + L³·G²/ε)'],
  ...['κ·γ·(log(T) + log(L)) ≤ 1', '2κ ≥ c + 3', 'T^(2κ − 1) ≥ 600α'],
];

/** The proof's own γ will do for the exponent 1. */
export const SMALL_EXAMPLE = {
  n: '1024',
  T: '16',
  ε: '1/2',
  c: '1',
  α: '2',
  κ: '2',
  γ: '1/15',
  p̂: '1/24',
  ρ: '5',
  f: '1000',
};

export const boundIsModerate: Lemma = {
  title: 'γ is small enough',
  says: 'At a small γ, exp(μ) outweighs the length of a subframe and any given power of log n.',
  where: EXPONENT,
  given: [...PARAMETERS, 'ρ ≥ 5', ...SMALL_GAMMA],
  shows: ['14f·L^c ≤ exp(μ(ρ))'],
  proof({ define, say, known, have, use, law, conclude }) {
    define({ A: 'T^(2κ − 1)', B: 'L^c', x: '(2κ − 1)·ln(T)', y: 'ln(T·L³)', z: 'c·ln(L)' });
    known(use(sizes));
    const large = have('μ(ρ) ≥ 1.6G', have('μ(ρ)·γ ≥ 1.6', use(exponent)), have('μ(ρ)·(γ·G) = μ(ρ)'));

    say('Most of the exponent pays for the powers of T and log n.');
    const logs = have(
      'G ≥ κ·(log(T) + log(L))',
      have('κ·γ·(log(T) + log(L)) ≤ 1'),
      have('γ·G·(κ·(log(T) + log(L))) = κ·(log(T) + log(L))'),
    );
    const natural = have('1.4G ≥ 2κ·(ln(T) + ln(L))', logs, have('1/ln(2) ≥ 1.44'), have('κ·(ln(T) + ln(L)) ≥ 0'));
    const split = have(
      '1.4G ≥ x + y + z',
      'x y z',
      natural,
      law('logOfProduct', ['T', 'L³']),
      law('logOfPower', ['L', '3']),
    );
    const each = have(
      'exp(x) = A ∧ exp(y) = T·L³ ∧ exp(z) = B',
      'A B x y z',
      law('powerByExp', ['T', '2κ − 1']),
      law('powerByExp', ['L', 'c']),
      law('expOfLog', ['T·L³']),
    );
    const pair = have('exp(x + y) = A·T·L³', each, law('expOfSum', ['x', 'y']));
    const most = have(
      'exp(1.4G) ≥ A·T·L³·B',
      split,
      have('exp(x + y + z) = A·T·L³·B', pair, each, law('expOfSum', ['x + y', 'z'])),
    );

    say('The rest pays for 1/γ².');
    const tenth = have('exp(0.1G) ≥ 0.27G', law('expOfSum', ['1', '0.1G − 1']));
    const rest = have('exp(0.2G) ≥ 0.07G²', tenth, law('expOfSum', ['0.1G', '0.1G']));
    const terms = have('A·T·L³·B ≥ 0 ∧ T·L³·G²·B ≥ 0 ∧ B > 0', 'A B');
    const whole = have(
      'exp(μ(ρ)) ≥ 0.07A·T·L³·G²·B',
      large,
      have('exp(1.4G)·exp(0.2G) ≥ 0.07A·T·L³·G²·B', most, rest, terms),
      law('expOfSum', ['1.4G', '0.2G']),
    );

    const inverse = have('0 < 1/ε ≤ 2T', have('ε > 0'));
    const length = have('1 ≤ T + L³·G²/ε ≤ 3T·L³·G²', inverse, have('L³·G² ≥ 1', have('L² ≥ 1 ∧ G² ≥ 1 ∧ L²·G² ≥ 1')));
    const subframe = have('f ≤ 3α·T·L³·G²', length, have('α > 0', length));
    conclude(
      'B',
      whole,
      have('f·B ≤ 3α·T·L³·G²·B', subframe, terms),
      have('A·(T·L³·G²·B) ≥ 600α·(T·L³·G²·B)', 'A', terms),
    );
  },
};

/** What the bound comes to for 1,000 nodes in the paper's simulations. Each climb is by exp(z), within so many subframes. */
export function inSimulations(
  climbs: Readonly<Record<string, number>>,
  z: number,
  subframes: number,
): { value: number; text: string } {
  const f = subframes * 200 * Math.ceil(1 + settlingTime(1000, 0.1, 0.3) / 200);
  const values = Object.values(climbs).map((ρ) =>
    Number(amountOf('f·ν(ρ)/exp(z·μ(ρ))', { f, z, ρ: big(ρ), p̂: '1/24', γ: 0.1 }, EXPONENT)),
  );
  const each = Object.keys(climbs)
    .map((name, i) => `${formatNumber(values[i], 2)} ${name}`)
    .join(', and ');
  return {
    value: Math.max(...values),
    text: `for 1,000 nodes at the simulations' γ, T and ε, any adversary forces a miss in a subframe with probability ≤ ${each}`,
  };
}
