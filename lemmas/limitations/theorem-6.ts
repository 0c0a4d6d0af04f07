import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-6.evidence.ts';

export const lowDensity: Claim = {
  id: 'theorem-6',
  aliases: ['theorem-2b', 'theorem-2'],
  role: 'theorem',
  place: 'Theorem 6 (which is Theorem 2(b))',
  statement:
    'In sparse networks, 2-uniform jamming lets throughput fall with ε. With o(1/ε) nodes in a disk, no constant ' +
    'that is independent of ε bounds it from below.',
  aside: "The paper's attack works.",
  reading:
    'One node is never jammed, while its few neighbours are jammed for as long as the bound allows. Throughput is ' +
    'then at most ε.',
  expected: 'supported',
  restsOn: ['theorem-5.schedule'],
  tests: 'runs',
  descriptive: true,
  checks: evidence.lowDensity,
};
