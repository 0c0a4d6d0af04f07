import { type Claim, type Lemma, proof, type Statement } from '../../properties/language.ts';
import { CROWDED, LONG_SUBFRAME, subframeOutlasts } from '../arguments/calm.ts';
import { ODDS } from '../arguments/channel.ts';
import { constants, nodeDrift, weightIsNear } from '../arguments/drift.ts';
import { inRange, thresholdBound, timesOut } from '../arguments/node.ts';
import { EXAMPLE, sizes } from '../arguments/terms.ts';
import { decays } from '../arguments/ville.ts';
import { lemma1 } from '../protocol/lemma-1.ts';
import * as evidence from './lemma-7.evidence.ts';

const crowdedNodeStops: Lemma = {
  where: { 'low(t)': ['contention(N(v), t) < 5 − p̂', 'the neighbours of v are not busy in round t'], ...CROWDED },
  given: LONG_SUBFRAME,
  shows: ['Pr_s[Σ_(s ≤ t < s + f) [low(t)] = 0 ∧ p(v, s + f) > n^(−2)] ≤ n^(−c)'],
  proof(steps) {
    const { define, say, known, have, use, law, expecting, conclude } = steps;
    define({
      H: 's + f',
      k: 'f',
      ...CROWDED,
      'V(t)': ['exp(−0.7depth(v, t))', 'the weight of v over p̂, to the power λ'],
    });
    const inRun = { H: 'H' };
    known(use(sizes));
    known(use(inRange));
    known(use(constants, inRun));

    say('V shrinks in every round in which the neighbours are busy, and starts near 1 at most.');
    const factor = expecting(
      'E_t[V(t + 1)] = V(t)·E_t[growth(v, t)]',
      'V growth',
      law('expOfSum', ['−0.7depth(v, t)', '0.7(depth(v, t) − depth(v, t + 1))']),
    );
    const positive = have('V(t) ≥ 0', 'V');
    const drift = have('t < H ∧ ¬low(t) ⇒ E_t[V(t + 1)] ≤ δ·V(t)', 'low', factor, positive, use(nodeDrift, inRun));
    const share = have(
      'left(v, s)/(8τ) ≤ 1/4',
      'H',
      use(timesOut, { t: 's' }),
      use(thresholdBound, { ...inRun, t: 's' }, 'H'),
    );
    const starts = have('V(s) ≤ exp(0.175)', 'V depth', share, have('level(v, s) ≥ 0', 'level'));
    const small = decays(steps, { start: '0.175', least: '−2λ·ln(n)' }, { drift, positive, starts });

    say('If p is above 1/n², then V is above n^(−2λ).');
    const exponent = '−ln(1 + γ)·depth(v, s + k)';
    const near = use(weightIsNear, { ...inRun, t: 's + k' }, 'H k');
    const deep = have(`p(v, s + f) > n^(−2) ⇒ ${exponent} ≥ −2ln(n)`, 'weight', near, law('powerByExp', ['n', '−2']));
    const large = have(
      'p(v, s + f) > n^(−2) ⇒ V(s + k) ≥ exp(−2λ·ln(n))',
      'V',
      have(`${exponent} ≥ −2ln(n) ⇒ −0.7depth(v, s + k) ≥ −2λ·ln(n)`),
      deep,
    );
    const within = expecting(
      'Pr_s[Σ_(s ≤ t < s + f) [low(t)] = 0 ∧ p(v, s + f) > n^(−2)] ≤ Pr_s[lows(s + k) = 0 ∧ V(s + k) ≥ exp(−2λ·ln(n))]',
      large,
    );
    conclude('k', within, small, use(subframeOutlasts, inRun), law('powerByExp', ['n', '−c']));
  },
};

export const decay: Claim = {
  id: 'lemma-7',
  role: 'step',
  place: 'Lemma 7',
  statement:
    'After a subframe in a crowded sector, a node has p_v ≤ 1/n². This holds with high probability, if the ' +
    'contention of the rest of its sector stays above 5 − p̂ throughout.',
  reading:
    'A node whose neighbours keep sending too much all but stops sending. What is proved unlikely is that the ' +
    'neighbours stay that busy and p_v still ends above 1/n². The proof holds from any state that a run can ' +
    'reach, and against any jammer, for every exponent c of the high probability, once the α of a subframe is at ' +
    "least 20 + 5c. It needs only the node's neighbours together to be that busy. It covers the γ that the " +
    "paper's proof fixes, or a larger one; below that, T_v can outgrow a subframe.",
  expected: 'verified',
  restsOn: ['lemma-1', 'lemma-2.lower', 'lemma-7.useful-odds', 'lemma-7.expiries', 'lemma-7.decay-step'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: [proof(crowdedNodeStops, { example: EXAMPLE }), ...evidence.decay],
};

export const expiries: Claim = {
  id: 'lemma-7.expiries',
  role: 'step',
  place: 'Proof of Lemma 7, Case 1',
  statement: 'In 2x² rounds, the counter passes T_v at least x times. Here x = (3c·ln n)/γ.',
  reading:
    "Each time that a jammed node's counter passes its threshold T_v, the node cuts its sending probability. T_v " +
    'must start at x or below, a premise that the paper leaves unsaid.',
  expected: 'supported',
  tests: 'runs',
  checks: evidence.expiries,
};

const messagesAreLikelier: Lemma = {
  where: ODDS,
  given: ['0 < p̂ ≤ 1/24', '∀u: 0 ≤ p(u, t) ≤ p̂'],
  shows: ['q₁(S, t, everyone) ≥ 4/5·(q₀(S, t, everyone) + q₁(S, t, everyone))·[contention(S, t) ≥ 5 − p̂]'],
  proof: ({ use, expecting, conclude }) =>
    conclude(use(lemma1, { Z: 'everyone' }), expecting('q₁(S, t, everyone) ≥ 0')),
};

export const usefulOdds: Claim = {
  id: 'lemma-7.useful-odds',
  role: 'step',
  place: 'Proof of Lemma 7, Case 2',
  statement: 'Above contention 5 − p̂, 4/5 of the useful rounds bring a message.',
  reading:
    "Contention is the sum of the neighbours' sending probabilities. A round is useful to a listener if it is idle " +
    'or brings a message. Given that, it brings one with at least this probability.',
  expected: 'verified',
  restsOn: ['lemma-1'],
  checks: [proof(messagesAreLikelier), ...evidence.usefulOdds(messagesAreLikelier)],
};

/** `rate` is the share of the exponent y = c·ln n that is claimed. */
function decayStep(rate: string): Statement {
  return {
    where: { y: 'c·ln(n)' },
    given: ['0 < γ', '0 ≤ p ≤ 1', 'c ≥ 0', 'n ≥ 1'],
    shows: [`(1 + γ)^(−y/γ)·p ≤ exp(−${rate}·y)`],
  };
}

const PRINTED_DECAY = decayStep('1');

export const printedDecayStep: Claim = {
  id: 'lemma-7.decay-step',
  role: 'step',
  place: 'Proof of Lemma 7, Case 1; again in Case 2, and in the proof of Theorem 5',
  statement: '(1+γ)^(−c·ln n/γ) · p_v(0) ≤ e^(−c·ln n).',
  reading:
    'The left side is the sending probability after c·ln n/γ cuts. The step needs (1+γ)^(1/γ) to be above e, and it ' +
    'is below.',
  expected: 'refuted',
  repair: 'lemma-7.decay-step.repaired',
  checks: evidence.printedDecayStep(PRINTED_DECAY),
};

const repairedDecay: Lemma = {
  ...decayStep('(1 − γ/2)'),
  proof({ define, have, law, conclude }) {
    define({ z: '−y/γ·ln(1 + γ)' });
    const rate = have('ln(1 + γ)/γ ≥ 1 − γ/2', law('logSeries', ['γ']));
    const exponent = have('z ≤ −(1 − γ/2)·y', 'z', rate, have('y ≥ 0', 'y'));
    conclude('z', exponent, law('powerByExp', ['1 + γ', '−y/γ']));
  },
};

export const repairedDecayStep: Claim = {
  id: 'lemma-7.decay-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 7, Case 1',
  statement: '(1+γ)^(−c·ln n/γ) · p_v(0) ≤ e^(−(1 − γ/2)·c·ln n).',
  reading: 'This holds for every γ. A slightly larger c makes up for the new factor.',
  expected: 'verified',
  checks: [proof(repairedDecay), ...evidence.repairedDecayStep(repairedDecay)],
};
