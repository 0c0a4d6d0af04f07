import fc from 'fast-check';
import { amountOf, atMost, big, type Check, fractions, type Inequality, sampled } from '../../properties/language.ts';
import { boundIsModerate, EXPONENT } from '../arguments/supermartingale.ts';
import { inCliqueAfter, inEveryRound, type OneRound } from './one-round.ts';

function momentOf({ gamma, pHat, contention, moment }: OneRound): Inequality {
  const lambda = amountOf('μ(ρ)', { γ: gamma, ρ: contention, p̂: pHat }, EXPONENT);
  return atMost('E[(p′_S/p_S)^λ]', moment(lambda), big(1));
}

export const momentInClique = inCliqueAfter(momentOf);

/** ρ is p_S itself, which is the hardest case. */
export const supermartingale: Check[] = [inEveryRound(momentOf)];

/** The bound at γ = 1/(c(log T + log log n)). The proof's c is 2. */
export function sufficesAt(c: number): Check {
  return sampled(
    { ...boundIsModerate, given: [] },
    fc.record({ logT: fc.integer({ min: 4, max: 30 }), logLogN: fc.nat(60), epsilon: fractions(1, 16, 16) }),
    ({ logT, logLogN, epsilon }) => {
      const γ = big(1).div(c * (logT + logLogN) + 1e-9);
      const values = { ρ: 5, c: 1, p̂: '1/24', T: 2 ** logT, L: big(2).pow(logLogN), ε: epsilon, γ };
      return { ...values, f: amountOf('2T + L³/(γ²·ε)', values) };
    },
  );
}

export const boundSuffices: Check[] = [sufficesAt(2)];
