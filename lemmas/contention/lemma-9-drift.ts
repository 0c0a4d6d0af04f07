// The steps in the proof of Lemma 9 that speak of one round of the protocol.

import { type BigNumber, big } from '../../src/evidence/arithmetic.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import { inEveryRound, ONE_ROUND, type OneRound } from './one-round.ts';

const PLACE = 'Proof of Lemma 9';

function printedMean({ gamma, parts: [none, one, blocked], contention, noSender, oneSender }: OneRound): BigNumber {
  const factor = gamma.plus(1);
  return noSender
    .times(none.times(factor).plus(one.div(factor)).plus(blocked))
    .plus(oneSender.times(none.div(factor).plus(one).plus(blocked)))
    .plus(big(1).minus(noSender).minus(oneSender).times(contention));
}

export const expectation: Claim = {
  id: 'lemma-9.expectation',
  role: 'step',
  place: PLACE,
  statement: 'The formula for E[p′_S] is an upper bound.',
  reading: `${ONE_ROUND} The formula has a lone sender lower its own p with the rest, but a sender hears nothing.`,
  expected: 'refuted',
  repair: 'lemma-9.expectation.repaired',
  tests: 'rules',
  checks: [inEveryRound((round) => atMost('E[p′_S]', round.mean, printedMean(round)))],
};

export const expectationRepaired: Claim = {
  id: 'lemma-9.expectation.repaired',
  role: 'repair',
  place: PLACE,
  statement: 'With q₁(S)·p̂·γ/(1+γ) added for the lone sender, the formula for E[p′_S] is an upper bound.',
  reading: ONE_ROUND,
  expected: 'supported',
  tests: 'rules',
  checks: [
    inEveryRound((round) => {
      const loneSender = round.oneSender.div(24).times(round.gamma).div(round.gamma.plus(1));
      return atMost('E[p′_S]', round.mean, printedMean(round).plus(loneSender));
    }),
  ],
};

/** The largest φ that the drift allows, and the most that q′ = log p_S + Σφ then grows in the round. */
function increment({ gamma, contention, quietMean, quietMost }: OneRound): { phi: BigNumber; growth: BigNumber } {
  const steps = (after: BigNumber): BigNumber => after.div(contention).ln().div(gamma.plus(1).ln());
  const phi = steps(quietMean).neg();
  return { phi, growth: steps(quietMost).plus(phi) };
}

function growsByAtMost(times: number): Claim['checks'] {
  return [
    inEveryRound((round) => {
      const { phi, growth } = increment(round);
      return atMost('growth of q′', growth, phi.times(times));
    }),
  ];
}

export const incrementStep: Claim = {
  id: 'lemma-9.increment-step',
  role: 'step',
  place: PLACE,
  statement: 'q′ grows by at most φ in a round.',
  reading: `${ONE_ROUND} q grows by up to 2φ, and q′ adds φ to that instead of taking it off.`,
  expected: 'refuted',
  restsOn: ['lemma-10'],
  repair: 'lemma-9.increment-step.repaired',
  tests: 'rules',
  checks: growsByAtMost(1),
};

export const incrementStepRepaired: Claim = {
  id: 'lemma-9.increment-step.repaired',
  role: 'repair',
  place: PLACE,
  statement: 'q′ grows by at most 3φ in a round.',
  reading: `${ONE_ROUND} With the repair of equation (2) it is 4φ, which costs the proof a factor of 16 in its exponent; a smaller γ makes up for that.`,
  expected: 'supported',
  restsOn: ['lemma-10'],
  tests: 'rules',
  checks: growsByAtMost(3),
};
