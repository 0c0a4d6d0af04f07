import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import * as evidence from './theorem-2.evidence.ts';

const nothingIsReceived: Lemma = {
  given: ['∀u ∀v: u ≠ v ⇒ distance(u, v) > 1'],
  shows: ['Σ_v Σ_(t < H) [received(v, t)] = 0'],
  proof({ given: [apart], say, summing }) {
    say('A node receives only when one of its neighbours sends, and it has none.');
    const silent = summing('u', 'v < n ⇒ senders(N(v), t) = 0', 'N', apart);
    const each = summing('t < H', 'v < n ⇒ Σ_(t < H) [received(v, t)] = 0', 'received', silent);
    summing('v', 'Σ_v Σ_(t < H) [received(v, t)] = 0', each);
  },
};

export const disconnected: Claim = {
  id: 'theorem-2a',
  aliases: ['theorem-2'],
  role: 'theorem',
  place: 'Theorem 2(a)',
  statement:
    'On some disconnected graphs, Jade has no constant throughput. In a graph with no edge nothing is ever received, ' +
    'whatever the jammer.',
  aside: 'The paper only remarks on this.',
  reading:
    'No protocol can do better, so the proof does not read the code. The runs are on a clique among lone nodes, ' +
    'which can be as many as one likes. It takes lone nodes: a graph of several connected parts is covered by ' +
    'Theorem 1(a), if the jammer is 1-uniform.',
  expected: 'verified',
  tests: 'runs',
  descriptive: true,
  checks: [proof(nothingIsReceived), ...evidence.disconnected],
};
