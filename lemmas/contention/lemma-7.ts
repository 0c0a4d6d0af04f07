import type { Claim } from '../../properties/language.ts';
import { define, have, LAWS, proof, type Statement, textbook } from '../../src/evidence/proof/old.ts';
import { byLemma1, neighbours } from '../protocol/lemma-1.ts';
import * as evidence from './lemma-7.evidence.ts';

export const decay: Claim = {
  id: 'lemma-7',
  role: 'step',
  place: 'Lemma 7',
  statement:
    'After a subframe in a crowded sector, a node has p_v ≤ 1/n². This holds with high probability, if the ' +
    'contention of the rest of its sector stays above 5 − p̂ throughout.',
  reading: 'A node whose neighbours keep sending too much all but stops sending.',
  expected: 'supported',
  restsOn: ['lemma-2.lower', 'lemma-7.useful-odds', 'lemma-7.expiries', 'lemma-7.decay-step'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: evidence.decay,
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

const USEFUL_ODDS: Statement = {
  fold: neighbours('p'),
  given: ['0 < p̂ ≤ 1/24', 'p ≥ 5 − p̂'],
  shows: ['q₁ ≥ 4/5·(q₀ + q₁)'],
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
  checks: [
    proof(USEFUL_ODDS, [byLemma1('p')], { since: ['q₀·(p − 4)'], via: 'p̂' }),
    ...evidence.usefulOdds(USEFUL_ODDS),
  ],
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
const REPAIRED_DECAY = decayStep('(1 − γ/2)');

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

export const repairedDecayStep: Claim = {
  id: 'lemma-7.decay-step.repaired',
  role: 'repair',
  place: 'Proof of Lemma 7, Case 1',
  statement: '(1+γ)^(−c·ln n/γ) · p_v(0) ≤ e^(−(1 − γ/2)·c·ln n).',
  reading: 'This holds for every γ. A slightly larger c makes up for the new factor.',
  expected: 'verified',
  checks: [
    proof(
      REPAIRED_DECAY,
      [
        have('y ≥ 0', { via: 'c n' }),
        define({ s: '−y/γ·ln(1 + γ)' }),
        textbook(LAWS.logSeries, { x: 'γ' }),
        have('s ≤ −(1 − γ/2)·y', { since: ['y·(1/γ)·(ln(1 + γ) − γ + γ²/2)', '(γ·(1/γ) − 1)·y·(1 − γ/2)'] }),
        textbook(LAWS.powerByExp, { b: '1 + γ', t: '−y/γ', s: 's' }),
        textbook(LAWS.risingExp, { s: 's', t: '−(1 − γ/2)·y' }),
      ],
      { since: ['(1 + γ)^(−y/γ)·(1 − p)'], via: 's' },
    ),
    ...evidence.repairedDecayStep(REPAIRED_DECAY),
  ],
};
