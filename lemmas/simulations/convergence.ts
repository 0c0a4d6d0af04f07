import type { Claim } from '../../properties/language.ts';
import * as evidence from './convergence.evidence.ts';

export const startUp: Claim = {
  id: 'simulation.start-up',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (bottom left)',
  statement: 'At n = 500, the start-up phase lasts no more than 50 rounds.',
  reading:
    'We take the phase to last while the sum of the sending probabilities around a node is, on average, above half ' +
    'of that in round 1. A simulation shows a typical run, so this must hold in most runs.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.startUp,
};

export const settled: Claim = {
  id: 'simulation.start-up.settled',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (bottom left)',
  statement: 'At n = 500, contention is near its final value within 50 rounds.',
  reading:
    'This is a stricter reading of the start-up claim. Contention is the sum of the sending probabilities around a ' +
    'node, and "near" is within half as much again as its value at the end of the run. A simulation shows a typical ' +
    'run, so this must hold in most runs.',
  expected: 'refuted',
  tests: 'runs',
  descriptive: true,
  checks: evidence.settled,
};

export const successFollowsContention: Claim = {
  id: 'simulation.correlation',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (bottom left)',
  statement: 'The success ratio is highly correlated with the contention.',
  reading:
    'During start-up, the share of unjammed rounds that bring a message is compared with the sum of the sending ' +
    'probabilities around a node. The correlation is negative, and its size is what is checked. A simulation shows ' +
    'a typical run, so this must hold in most runs.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.successFollowsContention,
};

export const thresholdSettles: Claim = {
  id: 'simulation.threshold',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (bottom right)',
  statement: 'At n = 500, the mean T_v peaks near 5 and settles between 2 and 4.',
  reading:
    'T_v is the number of rounds that a node waits for a useful one before it backs off. "Near" is within 1, and ' +
    'the settled value is the mean over the second half of the run. A simulation shows a typical run, so this must ' +
    'hold in most runs.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.thresholdSettles,
};
