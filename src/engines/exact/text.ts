import type { ProtocolFactory } from '../../model/protocol.ts';
import { count, formatNumber } from '../../text/words.ts';
import { narrateTrace } from '../narrate.ts';
import { nodeCount } from '../scenario.ts';
import type { ExactScenario, Solution } from './index.ts';

/** Rounding may touch the last few of a double's 16 digits, and none of these. */
const DIGITS = 12;

export function exactText(scenario: ExactScenario, solution: Solution, rules: ProtocolFactory): string {
  const { topology, adversary, rounds } = scenario;
  const { expectedReceptions, probabilityOfNoReception, states, likeliestRun } = solution;
  const figure = (value: number, extreme: string): string =>
    `${Number(value.toPrecision(DIGITS))}${adversary.kind === 'optimal' ? `, the ${extreme} that it can force` : ''}`;
  const rows = [
    ['network', `${count(nodeCount(topology), 'node')}, ${count(rounds, 'round')}, ${count(states, 'state')}`],
    ['adversary', adversaryText(adversary)],
    ['expected receptions', figure(expectedReceptions, 'least')],
    ['P(no reception)', figure(probabilityOfNoReception, 'greatest')],
  ];
  const run = likeliestRun && [
    `\nWhen it plays for the fewest receptions, the likeliest run has probability ${formatNumber(likeliestRun.probability)}:`,
    ...narrateTrace(likeliestRun.trace, rules).map((line) => `    ${line}`),
  ];
  return [...rows.map(([label, value]) => label.padEnd(21) + value), ...(run ?? [])].join('\n');
}

function adversaryText(adversary: ExactScenario['adversary']): string {
  if (adversary.kind === 'random') return `random, ε = ${adversary.epsilon}`;
  if (adversary.kind !== 'optimal') return adversary.kind;
  return `optimal, ${adversary.uniform}-uniform, T = ${adversary.window}, ε = ${adversary.epsilon}`;
}
