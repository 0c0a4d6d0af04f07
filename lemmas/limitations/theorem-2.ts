import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-2.evidence.ts';

export const disconnected: Claim = {
  id: 'theorem-2a',
  aliases: ['theorem-2'],
  role: 'theorem',
  place: 'Theorem 2(a)',
  statement: 'On some disconnected graphs, Jade has no constant throughput.',
  aside: "The paper's attack works.",
  reading:
    'The graph is a clique among lone nodes, which can receive nothing and can be as many as one likes. It takes ' +
    'lone nodes: a graph of several connected parts is covered by Theorem 1(a). No protocol can do better, so this ' +
    'is an illustration.',
  expected: 'supported',
  tests: 'runs',
  descriptive: true,
  checks: evidence.disconnected,
};
