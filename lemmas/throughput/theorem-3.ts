import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { ODDS, silence, silenceOfOne } from '../arguments/channel.ts';
import { BOUNDED, WEAKLY } from '../arguments/terms.ts';
import {
  constantThroughput,
  isCompetitive,
  largeEnough,
  THROUGHPUT,
  THROUGHPUT_EXAMPLE,
} from '../arguments/throughput.ts';
import * as evidence from './theorem-3.evidence.ts';

export const underWeakJamming: Lemma = {
  title: 'Theorem 3',
  where: THROUGHPUT,
  given: [BOUNDED, WEAKLY, '0 < ρ ≤ 1', 'H ≥ T', ...largeEnough('ρ')],
  shows: [isCompetitive('ρ')],
  proof({ given: [bounded, weakly], say, have, use, summing }) {
    say(
      'The argument has three parts. First, contention is seldom high: where it is, p is cut more often than it is ' +
        'raised, so a potential of each clique shrinks in expectation, whatever the jammer does.',
    );
    say(
      'Second, in an open round with low contention nearby, a node has a fixed chance κ to make progress: to raise ' +
        'its p, or to be heard.',
    );
    say(
      'Third, p starts at its limit, so each rise undoes an earlier cut. Few cuts come from timeouts, and the rest ' +
        'come from messages. So steady progress means steady receptions.',
    );
    const whole = { s: '0', f: 'H' };
    const jams = have('∀v: Σ_(t < H) [jammed(v, t)] ≤ (1 − ε)·H', bounded.at(whole));
    const open = summing('v', 'Σ_v opens(v) ≥ ρ·Σ_v free(v)', weakly.at(whole));
    use(constantThroughput, {}, jams, open);
  },
};

export const weaklyBounded: Claim = {
  id: 'theorem-3',
  role: 'theorem',
  place: 'Theorem 3',
  statement:
    'From round 1, throughput is constant under weakly bounded jamming. Such a jammer leaves a constant share ρ ' +
    "of each node's unjammed rounds open.",
  aside: 'The constant is astronomically small.',
  reading:
    'Throughput is the receptions of all nodes together, divided by their unjammed rounds together. A single node ' +
    'may get less. A round is open for a node if the node and one of its neighbours are unjammed. In any network, ' +
    'and but for a chance of 1/n^c, throughput over the first H rounds is at least κρ/6, where κ = p̂·e^(−313)/2. ' +
    'That takes a cap of at least C/ε, and so γ < 1/1890, and H ≥ max(T, (C·log n/(γε))²), where C = 20000(c + ' +
    "6)/(κρ). The paper's γ = O(1/(log T + log log n)) gives such a cap if its hidden constant may depend on ε, " +
    "ρ, c and p̂. H is more than a double can count: the theorem speaks of the code's rules in exact numbers, and " +
    "only the samples speak of practical sizes. Unlike the paper's, it does not cover an interval that starts " +
    'later: see theorem-3.any-interval.',
  expected: 'verified',
  restsOn: [
    'lemma-2.lower',
    'lemma-6',
    'theorem-3.idle-odds',
    'theorem-3.penalty-count',
    'theorem-3.gamma',
    'theorem-3.cap',
    'theorem-3.frame-start',
  ],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: [proof(underWeakJamming, { example: THROUGHPUT_EXAMPLE }), ...evidence.weaklyBounded],
};

const idleIsLikely: Lemma = {
  where: ODDS,
  given: ['0 < p̂ ≤ 1/2', '∀u: 0 ≤ p(u, t) ≤ p̂'],
  shows: ['q₀(S, t, everyone) ≥ exp(−2·contention(S, t))'],
  proof: ({ use }) => use(silence, { r: '2' }, use(silenceOfOne, { r: '2' }).at({ x: 'p(u, t)' })),
};

export const idleOdds: Claim = {
  id: 'theorem-3.idle-odds',
  role: 'step',
  place: 'Proof of Theorem 3',
  statement: 'With contention p, the channel is idle with a chance ≥ e^(−2p).',
  reading:
    "Contention is the sum of the neighbours' sending probabilities p_v, and the channel is idle with the chance " +
    '∏(1 − p_v). This holds if the node is unjammed and p̂ ≤ 1/2.',
  expected: 'verified',
  checks: [proof(idleIsLikely), ...evidence.idleOdds(idleIsLikely)],
};

const capIsSmall: Lemma = {
  where: { G: ['2(log(T) + log(L))', "1/γ at the proof's γ, where L is log n"], frame: '(T + L³·G²/ε)·L/ε' },
  given: ['T ≥ 2', 'L ≥ 1', '0 < ε ≤ 1'],
  shows: ['2^(G/4) ≤ √frame'],
  proof({ have, law, conclude }) {
    const exponent = have('G/4·ln(2) + G/4·ln(2) = ln(T·L)', 'G', law('logOfProduct', ['T', 'L']));
    const square = have(
      '(2^(G/4))² = T·L',
      exponent,
      law('powerByExp', ['2', 'G/4']),
      law('expOfSum', ['G/4·ln(2)', 'G/4·ln(2)']),
      law('expOfLog', ['T·L']),
    );
    conclude(square, have('frame ≥ T·L', 'frame', have('1/ε ≥ 1 ∧ T·L ≥ 0 ∧ L⁴·G²·(1/ε)² ≥ 0')));
  },
};

export const capWithinFrame: Claim = {
  id: 'theorem-3.cap',
  role: 'step',
  place: 'Proof of Theorem 3, last paragraph',
  statement: "At the proof's γ, 2^(1/(4γ)) ≤ √|F|.",
  reading:
    "The left side is the cap on a node's threshold T_v, and |F| is the length of a frame, with 1 for its hidden " +
    'constant α. It holds for T ≥ 2.',
  expected: 'verified',
  checks: [proof(capIsSmall), ...evidence.capWithinFrame(capIsSmall)],
};

export const frameStart: Claim = {
  id: 'theorem-3.frame-start',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'At the beginning of a frame, p_u = p̂.',
  reading:
    'The analysis cuts a run into frames, and here takes node u to start one at the highest sending probability. ' +
    'That is true of the first frame, which may be all that is meant, but the proof goes on to later ones.',
  expected: 'refuted',
  tests: 'rules',
  checks: evidence.frameStart,
};
