import { thresholdOf } from '../../properties/threshold.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { thresholdCap } from '../../src/model/jade.ts';
import { type CountedEvent, countingChecks } from './event-counts.ts';

const rises: CountedEvent = {
  name: 'rises of T_u beyond r',
  happens: (protocol, before, after) => thresholdOf(protocol)(after) > thresholdOf(protocol)(before),
};

/** A reception lowers p_u too, but then the round was useful, and no cut for c_u > T_u can come with it. */
const cuts: CountedEvent = {
  name: 'cuts of p_u beyond r',
  happens: (protocol, before, after, seen) =>
    seen !== 'received' && protocol.sendProbability(after) < protocol.sendProbability(before),
};

const EXHAUSTIVELY =
  'Generated executions, and then every sequence of observations to a printed depth, for caps 2 to 8.';

export const thresholdRises: Claim = {
  id: 'lemma-3',
  aliases: ['lemma-2.5'],
  role: 'step',
  place: 'Lemma 3 (Claim 2.5 of the single-hop paper)',
  statement: 'In an interval I in which u receives r messages, T_u rises at most r + √(2|I|) times.',
  reading: EXHAUSTIVELY,
  expected: 'verified',
  tests: 'rules',
  checks: countingChecks(rises),
};

export const penaltyCount: Claim = {
  id: 'theorem-3.penalty-count',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'By Lemma 3, whatever u observes, p_u is cut for c_u > T_u at most r + √(2|I|) times.',
  reading: `${EXHAUSTIVELY} Lemma 3 counts rises of T_u, but at the cap p_u is cut and T_u does not rise.`,
  expected: 'refuted',
  restsOn: ['lemma-3'],
  repair: 'theorem-3.penalty-count.repaired',
  tests: 'rules',
  checks: countingChecks(cuts).slice(0, 1),
};

export const penaltyCountRepaired: Claim = {
  id: 'theorem-3.penalty-count.repaired',
  role: 'repair',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'p_u is cut for c_u > T_u at most r + √(2|I|) + |I|/cap times.',
  reading: `${EXHAUSTIVELY} The proof can afford the new term only when the cap is well above 1/ε.`,
  expected: 'verified',
  restsOn: ['lemma-3'],
  tests: 'rules',
  checks: countingChecks(cuts, (gamma) => thresholdCap(gamma)),
};
