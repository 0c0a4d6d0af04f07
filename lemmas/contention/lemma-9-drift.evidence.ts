import { atMost, type BigNumber, big, type Check, type Inequality } from '../../properties/language.ts';
import { inCliqueAfter, inEveryRound, type OneRound } from './one-round.ts';

function printedMean({ gamma, parts: [none, one, blocked], contention, noSender, oneSender }: OneRound): BigNumber {
  const factor = gamma.plus(1);
  return noSender
    .times(none.times(factor).plus(one.div(factor)).plus(blocked))
    .plus(oneSender.times(none.div(factor).plus(one).plus(blocked)))
    .plus(big(1).minus(noSender).minus(oneSender).times(contention));
}

export const expectation: Check[] = [inEveryRound((round) => atMost('E[p′_S]', round.mean, printedMean(round)))];

function repairedMean(round: OneRound): Inequality {
  const loneSender = round.noSender.times(round.squares).times(round.gamma).div(round.gamma.plus(1));
  return atMost('E[p′_S]', round.mean, printedMean(round).plus(loneSender));
}

export const meanInClique = inCliqueAfter(repairedMean);

export const expectationRepaired: Check[] = [inEveryRound(repairedMean)];

/** The largest φ that the drift allows, and the most that q′ = log p_S + Σφ then grows in the round. */
function increment({ gamma, contention, quietMean, quietMost }: OneRound): { phi: BigNumber; growth: BigNumber } {
  const steps = (after: BigNumber): BigNumber => after.div(contention).ln().div(gamma.plus(1).ln());
  const phi = steps(quietMean).neg();
  return { phi, growth: steps(quietMost).plus(phi) };
}

function growsByAtMost(times: number): (round: OneRound) => Inequality {
  return (round) => {
    const { phi, growth } = increment(round);
    return atMost('growth of q′', growth, phi.times(times));
  };
}

export const incrementStep: Check[] = [inEveryRound(growsByAtMost(1))];

export const growthInClique = inCliqueAfter(growsByAtMost(3));

export const incrementStepRepaired: Check[] = [inEveryRound(growsByAtMost(3))];
