import fc from 'fast-check';
import {
  atMost,
  big,
  type Check,
  fraction,
  fractions,
  type Inequality,
  type Statement,
  sampled,
  total,
} from '../../properties/language.ts';
import { inCliqueAfter, inEveryRound, type OneRound } from './one-round.ts';

function withOneExponent({ contention, quietMean, quietMost }: OneRound): Inequality {
  const growth = quietMost.gt(contention) ? quietMost.div(contention) : big(1);
  return atMost('E[p′_S]/p_S', quietMean.div(contention), big(1).div(growth.sqrt()));
}

export const exponentInClique = inCliqueAfter(withOneExponent);

export const oneExponent: Check[] = [inEveryRound(withOneExponent)];

function onThree(statement: Statement, values: fc.Arbitrary<string[]>): Check {
  const weight = fc.integer({ min: 1, max: 50 });
  return sampled(
    statement,
    fc.record({ abc: values, weights: fc.tuple(weight, weight, weight) }),
    ({ abc, weights }) => ({ k: 3, a: abc, b: weights.map((own) => fraction(own).div(total(weights.map(fraction)))) }),
  );
}

const anyPositive = fc.array(fractions(1, 60, 10), { minLength: 3, maxLength: 3 });

/** As in the proof: a = √(1+γ), b between 1 and that, and c = 1. */
const asInProof = fc.tuple(fractions(100, 125, 100), fractions(100, 125, 100), fractions(1, 1, 1));

export const firstClaim = (statement: Statement): Check[] => [onThree(statement, anyPositive)];

export const secondClaim = (statement: Statement): Check[] => [onThree(statement, anyPositive)];

export const secondClaimRepaired = (statement: Statement): Check[] => [onThree(statement, anyPositive)];

export const printedEquation = (statement: Statement): Check[] => [onThree(statement, asInProof)];

export const repairedEquation = (statement: Statement): Check[] => [onThree(statement, asInProof)];
