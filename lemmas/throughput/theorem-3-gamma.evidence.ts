import fc from 'fast-check';
import { atMost, type BigNumber, big, type Check, forAll, fractions } from '../../properties/language.ts';

const PRINTED = { c: 2, loss: 1 };

/** f²·e^(−1/(loss·γ)) at α = 1, for γ = 1/(c(log T + log log n)). A larger α only makes it worse. */
export function unionBound(
  name: string,
  { c, loss }: typeof PRINTED,
  allowed: (logN: BigNumber) => BigNumber,
  scope: 'paper' | 'reading',
): Check {
  const cases = fc.record({
    logT: fc.integer({ min: 4, max: 30 }),
    logLogN: fc.integer({ min: 2, max: 60 }),
    epsilon: fractions(1, 50, 100),
  });
  return forAll(
    cases,
    ({ logT, logLogN, epsilon }) => {
      const [logN, inverseGamma] = [big(2).pow(logLogN), big(c * (logT + logLogN))];
      const subframe = big(2)
        .pow(logT)
        .plus(logN.pow(3).times(inverseGamma.pow(2)).div(big(epsilon)));
      return [atMost('the union bound', subframe.pow(2).times(inverseGamma.div(-loss).exp()), allowed(logN))];
    },
    { name, scope },
  );
}

export const moderate = (logN: BigNumber): BigNumber => big(1).div(logN);

export const atProofGamma: Check[] = [
  unionBound('generated', PRINTED, moderate, 'reading'),
  unionBound('limit', PRINTED, () => big(1e30), 'paper'),
];

export const atSmallerGamma: Check[] = [unionBound('generated', { c: 128, loss: 16 }, moderate, 'paper')];
