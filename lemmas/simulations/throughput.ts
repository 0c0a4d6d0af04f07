import type { Claim } from '../../properties/language.ts';
import * as evidence from './throughput.evidence.ts';

export const throughputRange: Claim = {
  id: 'simulation.throughput',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (top)',
  statement: 'With more than 60 nodes, throughput is between 20% and 35%. The nodes are placed uniformly or normally.',
  reading:
    'Throughput is the share of unjammed rounds in which a node receives. With just 60 nodes the typical run sits ' +
    'on the lower edge, so the sample starts a little higher. A simulation shows a typical run, so this must hold ' +
    'in most runs.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.throughputRange,
};

export const density: Claim = {
  id: 'simulation.density',
  role: 'experiment',
  place: 'Section 3.4, Figure 1 (top)',
  statement: 'Throughput grows with density.',
  reading:
    'Doubling the number of nodes on the same area must raise the throughput. A simulation shows a typical run, so ' +
    'this must hold in most runs.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.density,
};

export const densityPremise: Claim = {
  id: 'simulation.density-premise',
  role: 'experiment',
  place: 'Section 3.4',
  statement: '60 nodes on the square have the density that Theorem 1(b) needs.',
  reading:
    'In most placements, every node must have 2/ε nodes in range, itself included. The paper counts about 12, which ' +
    'is the mean for a node whose range lies wholly inside the square.',
  expected: 'refuted',
  checks: evidence.densityPremise,
};
