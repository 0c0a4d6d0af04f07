import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-1b.evidence.ts';

export const denseNetworks: Claim = {
  id: 'theorem-1b',
  aliases: ['theorem-1'],
  role: 'theorem',
  place: 'Theorem 1(b)',
  statement:
    'At density 2/ε, throughput is constant under any bounded jammer. That density is at least 2/ε nodes in range ' +
    'of every node.',
  reading:
    'The counterexample is a ring whose nodes have colours, which are jammed in turn. A node is then unjammed ' +
    'almost only while all its neighbours are jammed and have backed off. Runs show throughput falling as the ' +
    'period grows, and theorem-1b.bound and theorem-1b.limit prove that it tends to 0 on rings of any length. The ' +
    'ladder counts a node among its own 2/ε, as the proof does, and the braid does not.',
  expected: 'refuted',
  restsOn: [
    'theorem-3',
    'theorem-1b.lonely-rounds',
    'theorem-1b.open-rounds',
    'theorem-1b.open-share',
    'geometry.dominating-set',
  ],
  repair: 'theorem-1b.repaired',
  tests: 'runs',
  checks: evidence.denseNetworks,
};
