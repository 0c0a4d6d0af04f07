import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-5.evidence.ts';

export const oneNodeStarves: Claim = {
  id: 'theorem-5',
  role: 'theorem',
  place: 'Theorem 5',
  statement: 'A 2-uniform jammer can starve one node of a dense network. This holds for ε ≤ 1/3.',
  aside: "The paper's attack works.",
  reading:
    'A 2-uniform jammer treats two groups of nodes differently. Here it leaves one node unjammed only while its ' +
    'neighbours are jammed.',
  expected: 'supported',
  restsOn: ['theorem-5.schedule'],
  tests: 'runs',
  descriptive: true,
  checks: evidence.oneNodeStarves,
};

export const stronglyCompetitive: Claim = {
  id: 'theorem-5.strongly-competitive',
  role: 'beyond',
  place: 'Section 3.3, Theorem 5',
  statement: 'Every node receives in a constant share of its unjammed rounds.',
  reading:
    'The paper calls this strongly competitive, and says that Jade is not. A run counts against Jade only if the ' +
    "same schedule for all nodes does no such harm. A closed form shows that the starved node's expected share " +
    'tends to 0 as T grows.',
  expected: 'refuted',
  deniedBy: 'theorem-5',
  tests: 'runs',
  checks: evidence.stronglyCompetitive,
};
