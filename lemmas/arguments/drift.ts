// Where contention is high, it drifts down. Each node gets a weight, close to its p, that falls a little in every round that is
// not idle. A power of a clique's total weight then shrinks in expectation, against any jammer.
import type { Definitions, Lemma, Step, Steps } from '../../properties/language.ts';
import { lemma1 } from '../protocol/lemma-1.ts';
import { listening, ODDS } from './channel.ts';
import { backsOff, capIsLarge, inRange, LEVEL, levels, PARAMETERS, thresholdBound, timesOut, WINDOW } from './node.ts';

export const WEIGHTS: Definitions = {
  ...LEVEL,
  ...WINDOW,
  λ: ['0.7/ln(1 + γ)', 'the power at which a factor of 1 + γ counts about twice'],
  δ: ['1 − 1/(13τ)', 'the factor of decay in one round'],
  'depth(v, t)': ['level(v, t) − left(v, t)/(8τ)', 'the level, less a share for the time to the next cut'],
  'weight(v, t)': ['p̂·exp(−ln(1 + γ)·depth(v, t))', 'a little more than p'],
  'growth(v, t)': ['exp(0.7(depth(v, t) − depth(v, t + 1)))', 'the factor by which weight^λ grows in round t'],
};

export const POTENTIAL: Definitions = {
  ...WEIGHTS,
  R: ['5exp(1)', "the paper's ρ_yellow"],
  σ: ['2.4exp(−λ)', 'the most that the potential can be just after a green round'],
  'W(S, t)': ['Σ_(u ∈ S) weight(u, t)', 'the weight of a set'],
  'X(S, t)': ['(W(S, t)/R)^λ', 'its potential'],
};

/** The nodes of S are all in range of each other, as those of a sector are. */
export const CLIQUE = '∀(u ∈ S) ∀(w ∈ S): distance(u, w) ≤ 1';

export const constants: Lemma = {
  title: 'The constants',
  says: 'λ is about 0.7/γ, and so exp(λ) is at least the fourth power of the cap.',
  where: POTENTIAL,
  given: PARAMETERS,
  shows: [
    'λ·ln(1 + γ) = 0.7',
    'λ ≥ 1',
    '0.7 ≤ λ·γ ≤ 1.4',
    '1 ≤ τ ≤ cap',
    '12/13 ≤ δ < 1',
    'σ > 0',
    'σ·cap⁴ ≤ 2.4',
    '13.59 ≤ R ≤ 13.6',
  ],
  proof({ known, have, use, law, conclude }) {
    const cap = known(use(capIsLarge));
    const log = have('γ/2 ≤ ln(1 + γ) ≤ ln(2)', law('logSeries', ['γ']));
    const power = have('λ·ln(1 + γ) = 0.7 ∧ λ ≥ 1', 'λ', log);
    const size = have('0.7 ≤ λ·γ ≤ 1.4', power, log);
    const quarter = have('1/(4γ)·ln(2) + 0.001 ≤ λ/4', size, have('1/(4γ) ≥ 1/4 ∧ 2.8·(1/(4γ)) ≤ λ', size));
    const root = have(
      'cap ≤ exp(λ/4)',
      cap,
      law('powerByExp', ['2', '1/(4γ)']),
      law('expOfSum', ['1/(4γ)·ln(2)', '0.001']),
      quarter,
    );
    const square = have('cap² ≤ exp(λ/2)', root, law('expOfSum', ['λ/4', 'λ/4']));
    const fourth = have('cap⁴ ≤ exp(λ)', square, law('expOfSum', ['λ/2', 'λ/2']));
    const small = have('σ > 0 ∧ σ·cap⁴ ≤ 2.4', 'σ', fourth, law('expOfSum', ['λ', '−λ']));
    const bound = have('1 ≤ τ ≤ cap', 'τ');
    conclude(power, size, small, bound, have('12/13 ≤ δ < 1', 'δ', bound), have('13.59 ≤ R ≤ 13.6', 'R'));
  },
};

export const threeFacts: Lemma = {
  title: 'Three facts on the depth',
  says: 'An idle round lowers the depth by at most 5/4, a message raises it by at least 3/4, and any other round by 1/(8τ).',
  where: WEIGHTS,
  given: [...PARAMETERS, 't < H'],
  shows: ['depth(v, t + 1) − depth(v, t) ≥ (idle(v, t) ? −5/4 : received(v, t) ? 3/4 : 1/(8τ))'],
  proof({ known, have, use, conclude }) {
    known(use(inRange));
    known(use(constants));
    const [moves, steps, time] = [use(backsOff), use(levels), use(timesOut)];
    const [before, after] = ['p(v, t)', 'p(v, t + 1)'];
    const level = have(
      'level(v, t + 1) − level(v, t) ≥ (idle(v, t) ? −1 : (1 + γ)·p(v, t + 1) ≤ p(v, t) ? 1 : 0)',
      moves,
      steps.at({ x: before, y: after }),
      steps.at({ x: after, y: before }),
    );
    const share = have('s ≤ H ⇒ 0 ≤ left(v, s)/(8τ) ≤ 1/4', time.at({ t: 's' }), use(thresholdBound, { t: 's' }));
    conclude('depth', level, moves, time, share.at({ s: 't' }), share.at({ s: 't + 1' }));
  },
};

export const weightIsNear: Lemma = {
  title: 'The weight is close to p',
  says: 'The weight of a node is at least its p, and at most (1 + γ)^(1/4) times that.',
  where: WEIGHTS,
  given: [...PARAMETERS, 't ≤ H'],
  shows: ['p(v, t) ≤ weight(v, t) ≤ exp(ln(1 + γ)/4)·p(v, t)'],
  proof({ known, have, use, law, conclude }) {
    known(use(inRange));
    known(use(constants));
    const share = have('0 ≤ left(v, t)/(8τ) ≤ 1/4', use(timesOut), use(thresholdBound));
    const extra = 'ln(1 + γ)·(left(v, t)/(8τ))';
    const exponent = have(`ln(p̂) − ln(1 + γ)·depth(v, t) = ln(p(v, t)) + ${extra}`, 'depth level');
    const left = have(
      'weight(v, t) = exp(ln(p̂) − ln(1 + γ)·depth(v, t))',
      'weight',
      law('expOfSum', ['ln(p̂)', '−ln(1 + γ)·depth(v, t)']),
      law('expOfLog', ['p̂']),
    );
    const product = have(
      `weight(v, t) = p(v, t)·exp(${extra})`,
      left,
      exponent,
      law('expOfSum', ['ln(p(v, t))', extra]),
      law('expOfLog', ['p(v, t)']),
    );
    conclude(product, have(`1 ≤ exp(${extra}) ≤ exp(ln(1 + γ)/4)`, share));
  },
};

export const messagesOutnumberSilence: Lemma = {
  title: 'Messages outnumber idle rounds',
  says: 'Whatever the jamming, a node is likelier to receive than to sense an idle channel, by the contention around it.',
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['0 ≤ Pr_t[idle(v, t)]', 'Pr_t[idle(v, t)]·contention(N(v), t) ≤ Pr_t[received(v, t)]'],
  proof({ define, known, have, use, conclude }) {
    define({ ...ODDS, ...listening.where });
    known(use(inRange));
    const odds = use(lemma1, { S: 'N(v)', Z: 'everyone' });
    const free = have('listens(v, t) ≥ 0', 'listens');
    const scaled = have(
      'listens(v, t)·q₀(N(v), t, everyone)·contention(N(v), t) ≤ listens(v, t)·q₁(N(v), t, everyone)',
      odds,
      free,
    );
    conclude(use(listening), scaled, have('listens(v, t)·q₀(N(v), t, everyone) ≥ 0', odds, free));
  },
};

export const nodeDrift: Lemma = {
  title: 'One node among busy neighbours',
  says: 'If the contention around a node is at least 5 − p̂, its weight^λ shrinks by δ in expectation.',
  where: WEIGHTS,
  given: [...PARAMETERS, 't < H'],
  shows: ['contention(N(v), t) ≥ 5 − p̂ ⇒ E_t[growth(v, t)] ≤ δ'],
  proof({ known, have, use, law, expecting, conclude }) {
    known(use(constants));
    const slow = have('exp(−0.7/(8τ))·(1 + 0.7/(8τ)) ≤ 1', law('expOfSum', ['−0.7/(8τ)', '0.7/(8τ)']));
    const enough = have(
      'δ·(1 + 0.7/(8τ)) ≥ 1 ∧ 0.7/(8τ) > 0',
      'δ',
      have('0 < 1/(13τ) ≤ 1/13 ∧ 13·(1/(13τ)) = 8·(1/(8τ))'),
    );
    const decay = have('exp(−0.7/(8τ)) ≤ δ', slow, enough);
    const ends = have('exp(0.875) ≤ 2.4 ∧ exp(−0.525) ≤ 0.6');
    const cases = have(
      'growth(v, t) ≤ (idle(v, t) ? 2.4 : received(v, t) ? 0.6 : δ)',
      'growth',
      use(threeFacts),
      decay,
      ends,
    );
    const mean = expecting(
      'E_t[growth(v, t)] ≤ δ + (2.4 − δ)·Pr_t[idle(v, t)] − (δ − 0.6)·Pr_t[received(v, t)]',
      'idle received',
      cases,
    );
    const odds = have(
      'contention(N(v), t) ≥ 5 − p̂ ⇒ 0 ≤ 4.9Pr_t[idle(v, t)] ≤ Pr_t[received(v, t)]',
      use(messagesOutnumberSilence),
    );
    conclude(mean, odds);
  },
};

export const withinClique: Lemma = {
  title: 'A node hears the rest of its clique',
  says: "The contention around a node of a clique is at least the clique's, less the node's own.",
  given: ['0 < γ', '0 < p̂ < 1', CLIQUE],
  shows: ['v < n ∧ v ∈ S ⇒ contention(N(v), t) ≥ contention(S, t) − p̂'],
  proof({ given: [, , clique], known, use, law, summing, conclude }) {
    known(use(inRange));
    const rest = summing(
      'u',
      'v < n ∧ v ∈ S ⇒ contention(S, t) ≤ contention(N(v), t) + Σ_u [u = v]·p(u, t)',
      'N',
      clique.at({ w: 'v' }),
    );
    conclude(rest, law('oneTerm', ['u ↦ p(u, t)', 'v', 'n']));
  },
};

/**
 * By Jensen's inequality, what holds of each node's weight holds of their sum. `each` says that under the condition every node u
 * of S has E_t[(f(u, t + 1)/f(u, t))^λ] ≤ factor, and `total(t)` is the sum of f.
 */
export function fromNodesToSet(
  { known, have, law, summing, expecting }: Steps,
  { f, total, condition, factor }: Record<'f' | 'condition' | 'factor', string> & { total(t: string): string },
  each: Step,
): Step {
  const [before, after] = [total('t'), total('t + 1')];
  const ratio = `(${f}(u, t + 1)/${f}(u, t))^λ`;
  const term = `(u ∈ S ? ${f}(u, t)·${ratio} : 0)`;
  const jensen = law('jensen', [`u ↦ ${f}(u, t)`, `u ↦ ${f}(u, t + 1)`, 'S', 'λ']);
  const mean = expecting(`${before}·E_t[(${after}/${before})^λ] ≤ E_t[Σ_u ${term}]`, jensen);
  const one = expecting(`(u ∈ S ⇒ E_t[${term}] = ${f}(u, t)·E_t[${ratio}]) ∧ (u ∉ S ⇒ E_t[${term}] = 0)`);
  const all = summing('u', `${condition} ⇒ Σ_u E_t[${term}] ≤ ${factor}·${before}`, one, each);
  const exchanged = law('meanOfSum', [`u ↦ ${term}`, '0', 'n', 't', 'everyone']);
  return known(have(`${condition} ∧ ${before} > 0 ⇒ E_t[(${after}/${before})^λ] ≤ ${factor}`, mean, all, exchanged));
}

export const potentialIsPositive: Lemma = {
  title: 'The potential is never negative',
  says: 'It is a power of a sum of weights.',
  where: POTENTIAL,
  given: PARAMETERS,
  shows: ['X(S, t) ≥ 0'],
  proof({ known, have, use, summing, conclude }) {
    known(use(constants));
    conclude('X', have('W(S, t)/R ≥ 0', summing('u', 'W(S, t) ≥ 0', 'weight')));
  },
};

export const potentialIsNear: Lemma = {
  title: 'The potential and the contention',
  says: 'The weight of a set is at least its contention, and its potential is at most n^λ.',
  where: POTENTIAL,
  given: [...PARAMETERS, 'n ≥ 1', 't ≤ H'],
  shows: ['0 ≤ contention(S, t) ≤ W(S, t)', '0 ≤ X(S, t) ≤ exp(λ·ln(n))'],
  proof({ known, have, use, law, summing, conclude }) {
    known(use(inRange));
    known(use(constants));
    const near = use(weightIsNear, { v: 'u' });
    const small = have('weight(u, t) ≤ 1', near, have('exp(ln(1 + γ)/4) ≤ exp(1)'));
    const total = summing('u', '0 ≤ contention(S, t) ≤ W(S, t) ≤ n', near, small);
    conclude(
      total,
      have('0 ≤ X(S, t) ≤ exp(λ·ln(n))', 'X', have('0 ≤ W(S, t)/R ≤ n', total), law('powerByExp', ['n', 'λ'])),
    );
  },
};

export const cliqueDrift: Lemma = {
  title: 'One clique',
  says: "A clique's potential shrinks by δ in expectation while its contention is at least 5, and is otherwise at most σ a round later.",
  where: POTENTIAL,
  given: [...PARAMETERS, 'n ≥ 1', CLIQUE, 't < H'],
  shows: ['E_t[X(S, t + 1)] ≤ (contention(S, t) ≥ 5 ? δ·X(S, t) : σ)'],
  proof(steps) {
    const { say, known, have, use, law, summing, expecting, conclude } = steps;
    known(use(inRange));
    known(use(constants));
    known(have('weight(v, t) > 0', 'weight').at({ v: 'u' }));
    known(have('weight(u, t + 1) > 0', 'weight'));
    const [now, next] = [use(potentialIsNear), use(potentialIsNear, { t: 't + 1' })];

    say('At high contention, every node of the clique has busy neighbours.');
    const fall = 'ln(1 + γ)·(depth(u, t) − depth(u, t + 1))';
    const moved = have(
      `weight(u, t + 1) = weight(u, t)·exp(${fall})`,
      'weight',
      law('expOfSum', ['−ln(1 + γ)·depth(u, t)', fall]),
    );
    const ratio = 'weight(u, t + 1)/weight(u, t)';
    const log = have(
      `ln(${ratio}) = ${fall} ∧ ${ratio} > 0`,
      have(`${ratio} = exp(${fall})`, moved),
      law('logOfExp', [fall]),
    );
    const same = expecting(`E_t[(${ratio})^λ] = E_t[growth(u, t)]`, 'growth', log, law('powerByExp', [ratio, 'λ']));
    const each = have(
      `u < n ∧ u ∈ S ∧ contention(S, t) ≥ 5 ⇒ E_t[(${ratio})^λ] ≤ δ`,
      same,
      use(nodeDrift, { v: 'u' }),
      use(withinClique, { v: 'u' }),
    );
    const total = (t: string): string => `W(S, ${t})`;
    const all = fromNodesToSet(steps, { f: 'weight', total, condition: 'contention(S, t) ≥ 5', factor: 'δ' }, each);
    const factors = have(
      'W(S, t) > 0 ⇒ W(S, t)/R·(W(S, t + 1)/W(S, t)) = W(S, t + 1)/R ∧ W(S, t)/R ≥ 0 ∧ W(S, t + 1)/W(S, t) ≥ 0',
      next,
    );
    const product = have(
      'W(S, t) > 0 ⇒ X(S, t + 1) = X(S, t)·(W(S, t + 1)/W(S, t))^λ',
      'X',
      factors,
      law('powerOfProduct', ['W(S, t)/R', 'W(S, t + 1)/W(S, t)', 'λ']),
    );
    const high = expecting('W(S, t) > 0 ⇒ E_t[X(S, t + 1)] = X(S, t)·E_t[(W(S, t + 1)/W(S, t))^λ]', product);

    say('At low contention, one round cannot take the weight far.');
    const quarter = 'exp(ln(1 + γ)/4)';
    const rise = summing(
      'u',
      `W(S, t + 1) ≤ ${quarter}·(1 + γ)·contention(S, t)`,
      have(
        `weight(u, t + 1) ≤ ${quarter}·(1 + γ)·p(u, t)`,
        use(weightIsNear, { v: 'u', t: 't + 1' }),
        use(backsOff, { v: 'u' }),
      ),
    );
    const most = have(
      `${quarter}·(1 + γ) = exp(1.25ln(1 + γ))`,
      law('expOfSum', ['ln(1 + γ)/4', 'ln(1 + γ)']),
      law('expOfLog', ['1 + γ']),
    );
    const under = have('contention(S, t) < 5 ⇒ W(S, t + 1) ≤ 5exp(1.25ln(1 + γ))', rise, most);
    const bound = 'exp(1.25ln(1 + γ) − 1)';
    const scaled = have(
      `contention(S, t) < 5 ⇒ 0 ≤ W(S, t + 1)/R ≤ ${bound}`,
      under,
      next,
      have(`5exp(1.25ln(1 + γ)) = R·${bound}`, 'R', law('expOfSum', ['1', '1.25ln(1 + γ) − 1'])),
    );
    const power = have(
      `(${bound})^λ = exp(0.875 − λ)`,
      law('powerByExp', [bound, 'λ']),
      law('logOfExp', ['1.25ln(1 + γ) − 1']),
    );
    const low = expecting(
      'contention(S, t) < 5 ⇒ E_t[X(S, t + 1)] ≤ σ',
      'X',
      scaled,
      have(`(${bound})^λ ≤ σ`, 'σ', power, law('expOfSum', ['0.875', '−λ'])),
    );
    conclude(all, high, low, now);
  },
};
