// Our argument for Lemmas 9 and 11, against every adversary. The paper's own cannot be mended step by step: Azuma's
// inequality needs steps that are bounded on both sides by numbers fixed in advance, and its φ_t are random.
import { amountOf, big, type Check, formatNumber, settlingTime } from '../../properties/language.ts';
import {
  byHand,
  define,
  given,
  have,
  induction,
  inTurn,
  LAWS,
  proof,
  type Statement,
  sums,
  textbook,
} from '../../src/evidence/proof/old.ts';
import { byLemma1 } from '../protocol/lemma-1.ts';
import { THREE_FACTS } from './three-facts.ts';

export const EXPONENT = { u: 'ρ − p̂', λ: 'ln(u)/ln(1 + γ)' };
export const SETTING = ['0 < γ ≤ 1', '0 < p̂ ≤ 1/24', 'ρ ≥ 5'];

export const largeExponent = inTurn(
  textbook(LAWS.risingLog, { x: '4.958', y: 'u' }),
  have('λ·ln(1 + γ) = ln(u) ≥ 1.6', { since: ['(ln(1 + γ)·(1/ln(1 + γ)) − 1)·ln(u)'], via: 'ρ p̂' }),
  have('λ > 1 ∧ λ·γ ≥ 1.6', { since: ['λ·(γ − ln(1 + γ))', '−λ·ln(1 + γ)', 'λ·(1 − γ)'], via: 'u' }),
);

const RATIOS = { idle: '1 + γ', received: '1/(1 + γ)', busy: '1', sent: '1' };

const oneNode = inTurn(
  THREE_FACTS,
  byLemma1('p_N'),
  byHand('A sector is a clique, so the neighbours of a node include the rest of it', 'p_N ≥ P − p'),
  have('q₁ ≥ q₀·u', { since: ['q₀·(p_N − u)'], via: 'P p p̂ ρ' }),
  define({ a: 'free·q₀', b: 'free·q₁' }, 'the chances that it senses an idle channel, and that it receives'),
  byHand(
    "The adversary jams before it sees the round's coins, and each node tosses its own. So a node listens unjammed, whoever else sends, with a chance",
    'free = 0 ∨ free = 1 − p',
  ),
  have('a ≥ 0 ∧ b ≥ a·u ∧ a + b + p ≤ 1', { since: ['free·q₀', 'free·(q₁ − q₀·u)', 'free·(1 − q₀ − q₁)'], via: 'p̂' }),
  ...Object.entries(RATIOS).flatMap(([seen, most]) => [
    define({ [`r_${seen}`]: `(p_${seen}/p)^λ` }),
    have(`0 ≤ p_${seen}/p ≤ ${most}`, {
      since: [
        `p_${seen}·(1/p)`,
        `1/p·((${most})·p − p_${seen})`,
        `(p·(1/p) − 1)·(${most})`,
        `((1 + γ)·(1/(1 + γ)) − 1)·p_${seen}`,
        `1/(1 + γ)·(p − (1 + γ)·p_${seen})`,
      ],
    }),
    textbook(LAWS.risingPower, { a: `p_${seen}/p`, b: most, t: 'λ' }),
  ]),
  textbook(LAWS.powerOfOne, { t: 'λ' }),
  textbook(LAWS.powerOfInverse, { b: '1 + γ', t: 'λ' }),
  have('r_idle ≤ u ∧ r_busy ≤ 1 ∧ r_sent ≤ 1', { via: 'λ γ p p_idle p_busy p_sent' }),
  have('r_received·u ≤ 1', { since: ['u·((1/(1 + γ))^λ − r_received)'], via: 'p p_received' }),
  define({ m: 'a·r_idle + b·r_received + p·r_sent + (1 − a − b − p)·r_busy' }, 'E[(p′/p)^λ] of this node'),
  have('m ≤ 1 + a·(u − 1) − b·(1 − r_received)', {
    since: ['a·(u − r_idle)', 'p·(1 − r_sent)', '(1 − a − b − p)·(1 − r_busy)'],
  }),
  have('a·(u − 1) ≤ b·(1 − r_received)', {
    since: ['(b − a·u)·(1 − r_received)', 'a·(1 − r_received·u)', '(r_received − 1)·u'],
    via: 'ρ p̂',
  }),
);

/** While p_S ≥ ρ, p_S^λ does not grow in expectation. */
export const oneRound = inTurn(
  largeExponent,
  textbook(LAWS.powerOfLog, { b: '1 + γ', t: 'λ', x: 'u' }),
  have('(1 + γ)^λ = u', { via: 'ρ p̂' }),
  define({ P: 'p_S' }),
  given('P ≥ ρ'),
  induction(
    {
      over: 'the nodes of the sector, each of which listens unjammed with a chance called free',
      each: ['free'],
      given: [],
      totals: sums({ p_S: 'p', J: 'p·m' }),
    },
    [['J ≤ p_S', { since: ['p·(1 − m)'] }]],
    oneNode,
    have('m ≤ 1', { via: 'a b u r_received' }),
  ),
  byHand("Jensen's inequality, for M = E[(p′_S/p_S)^λ]", 'λ ≥ 1 ⇒ M·p_S ≤ J'),
  have('M ≤ 1', { since: ['(M − 1)·p_S'], via: 'λ J P ρ' }),
);

const LEGEND = 'L is log n, and f is the length of a subframe: a multiple of T, with α = 1.';
const SMALL_GAMMA = ['T ≥ 16', 'L ≥ 1', 'ε·T ≥ 1', '2γ·(log(T) + log(L)) ≤ 1', '0 ≤ f ≤ 2T + L³/(γ²·ε)'];
export const SUFFICES: Statement = {
  legend: LEGEND,
  where: EXPONENT,
  given: [...SETTING, ...SMALL_GAMMA],
  shows: ['14f·L ≤ exp(λ)'],
};

export const suffices = inTurn(
  define({ G: '1/γ', X: 'T·L', Y: 'L⁴·G²' }),
  have('G > 0 ∧ λ ≥ 1.6G', { since: ['G·(λ·γ − 1.6)', '(γ·G − 1)·λ'] }),
  have('G ≥ 2(log(T) + log(L))', { since: ['G·(1 − 2γ·(log(T) + log(L)))', '(γ·G − 1)·(log(T) + log(L))'] }),
  textbook(LAWS.logOfProduct, { x: 'T', y: 'L', z: 'X' }),
  have('X ≥ 16 ∧ G ≥ 2.88ln(X)', {
    since: ['(1/ln(2) − 1.44)·(ln(T) + ln(L))', '1/ln(2)·(0.694 − ln(2))', 'T·(L − 1)'],
  }),
  textbook(LAWS.logOfPower, { b: 'X', t: '4' }),
  textbook(LAWS.expOfLog, { x: 'X⁴', t: '4ln(X)' }),
  textbook(LAWS.expOfSum, { x: 'λ', s: '4ln(X)', t: '0.2G' }, { x: '0.2G', s: '0.1G', t: '0.1G' }),
  have('exp(0.2G) ≥ G²/100', { since: ['(exp(0.1G) − 0.1G)·(exp(0.1G) + 0.1G)'] }),
  have('exp(λ) ≥ X⁴·G²/100', { since: ['(exp(4ln(X)) − X⁴)·exp(0.2G)', 'X·X·X·X·(exp(0.2G) − G²/100)', 'X·X·X·X'] }),
  have('exp(λ) ≥ 40T·Y', { since: ['(T − 16)·(T² + 16T + 256)·T·L·L·L·L·G²', 'T·L·L·L·L·G²'], via: 'X' }),
  textbook(LAWS.risingLog, { x: '16', y: 'X' }),
  have('G ≥ 2', { via: 'X' }),
  have('γ²·ε·G²·T ≥ 1', { since: ['(γ·G − 1)·(γ·G + 1)·ε·T'] }),
  have('1/(γ²·ε) ≤ G²·T', { since: ['γ·γ·ε', '1/(γ²·ε)·(γ²·ε·G²·T − 1)', '(γ²·ε·(1/(γ²·ε)) − 1)·G²·T', '−ε·T'] }),
  have('f·L ≤ 2T·Y', {
    since: ['L·(2T + L³/(γ²·ε) − f)', 'L·L·L·L·(G²·T − 1/(γ²·ε))', 'T·L·(L³·G² − 2)', '(L³ − 1)·G²'],
  }),
);

interface Climb {
  readonly name: string;
  readonly from: number;
}

/** Within so many subframes, a sector at or under ρ climbs to ρ·e^factors. */
export function staysUnderProof(climbs: readonly Climb[], factors: 1 | 2, subframes: 1 | 2): Check {
  const chance = `${subframes}f·u/exp(λ)^${factors}`;
  const subframe = 200 * Math.ceil(1 + settlingTime(1000, 0.1, 0.3) / 200);
  const bound = (): { value: number; text: string } => {
    const values = climbs.map(({ from }) => {
      const u = amountOf(EXPONENT.u, { ρ: big(from), p̂: '1/24' });
      return Number(amountOf(chance, { f: subframe, u, λ: amountOf(EXPONENT.λ, { u, γ: 0.1 }) }));
    });
    const each = climbs.map(({ name }, i) => `${formatNumber(values[i], 2)} ${name}`).join(', and ');
    return {
      value: Math.max(...values),
      text: `for 1,000 nodes at the simulations' γ, T and ε, any adversary forces a miss in a subframe with probability ≤ ${each}`,
    };
  };
  return proof(
    {
      legend: `The sector starts at or under ρ, and miss is the chance that it passes the limit. ${LEGEND}`,
      where: EXPONENT,
      given: [...SETTING, subframes === 1 ? 'ρ ≤ 14' : 'ρ = 5', 'f ≥ 0'],
      shows: ['miss·L ≤ 1'],
    },
    [
      induction(
        {
          over: 'the nodes of the sector',
          each: [],
          given: [],
          totals: sums({ before: 'p', after: 'max(max(p_idle, p_received), max(p_busy, p_sent))' }),
        },
        [['after ≤ (1 + γ)·before', { since: ['γ·p', 'γ·p_received'] }]],
        THREE_FACTS,
      ),
      oneRound,
      byHand(
        `Ville's inequality. A stay above ρ starts under (1+γ)ρ, and p_S^λ is a supermartingale while it lasts. It reaches ρ·e^${factors} with a chance called escape`,
        `M ≤ 1 ∧ after ≤ (1 + γ)·before ⇒ escape·exp(λ)^${factors} ≤ (1 + γ)^λ`,
      ),
      byHand('At most one stay begins in each round', `0 ≤ miss ≤ ${subframes}f·escape`),
      have(`escape·exp(λ)^${factors} ≤ u`, { via: 'M after before γ' }),
      have(`miss·exp(λ)^${factors} ≤ ${subframes}f·u`, {
        since: [`exp(λ)^${factors}·(${subframes}f·escape − miss)`, `f·(u − escape·exp(λ)^${factors})`],
      }),
      have('miss·exp(λ) ≤ 14f', { since: [`f·(${14 / subframes} − u)`, 'miss·exp(λ)·(exp(λ) − 1)'], via: 'ρ p̂' }),
      given(...SMALL_GAMMA),
      suffices,
      have(SUFFICES.shows[0], { via: 'T Y' }),
    ],
    { since: ['L·(14f − miss·exp(λ))', '(miss·L − 1)·exp(λ)'], bound },
  );
}
