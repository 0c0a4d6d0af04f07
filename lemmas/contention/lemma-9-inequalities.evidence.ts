import fc from 'fast-check';
import { type Check, fractions, type Statement, sampled } from '../../properties/language.ts';

function onUnitSquare(statement: Statement): Check {
  const cases = fc.record({ x: fractions(1, 100, 100), gamma: fractions(1, 100, 100) });
  return sampled(statement, cases, ({ x, gamma }) => ({ x, γ: gamma }));
}

export const caseOne = (statement: Statement): Check[] => [
  sampled(statement, fc.record({ gamma: fractions(1, 633, 1000) }), ({ gamma }) => ({ γ: gamma })),
];

export const caseTwo = (statement: Statement): Check[] => [onUnitSquare(statement)];

export const taylorStep = (statement: Statement): Check[] => [onUnitSquare(statement)];

export const taylorStepRepaired = (statement: Statement): Check[] => [onUnitSquare(statement)];

export const exponent = (statement: Statement): Check[] => [
  sampled(statement, fc.record({ gamma: fractions(1, 100, 100), phi: fractions(1, 800, 4) }), ({ gamma, phi }) => ({
    γ: gamma,
    φ: phi,
  })),
];
