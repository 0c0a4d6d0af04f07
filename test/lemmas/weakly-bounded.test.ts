import fc from 'fast-check';
import { expect, it } from 'vitest';
import { closedNodes, whileWeaklyBounded } from '../../lemmas/throughput/weakly-bounded.ts';
import { begin, DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { isOpen } from '../../src/model/measures.ts';
import { unitDiskGraph } from '../../src/model/network.ts';
import { nodeSet } from '../../src/model/node-set.ts';

it('finds just the unjammed nodes for which the model says that the round is not open', () => {
  const node = fc.tuple(fc.nat(20), fc.nat(20), fc.nat(3));
  fc.assert(
    fc.property(fc.array(node, { minLength: 1, maxLength: 100, size: 'max' }), (drawn) => {
      const network = unitDiskGraph(drawn.map(([x, y]) => [x / 4, y / 4]));
      const closedIn = closedNodes(network);
      const nodes = [...drawn.keys()];
      for (const level of [1, 3, 0, 2]) {
        const isJammed = (v) => drawn[v][2] < level;
        const found = closedIn(nodeSet(nodes.length, nodes.filter(isJammed))).toSorted((a, b) => a - b);
        expect(found).toEqual(nodes.filter((v) => !isJammed(v) && !isOpen(network, isJammed, v)));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

it.each([
  ['half of a block', [1, 4], 20, 20],
  ['over half of a block', [1, 5], 20, undefined],
  ['over half of the second block', [9, 13], 20, undefined],
  ['over half of a block that the run does not finish', [9, 13], 15, 15],
])('with a node’s only neighbour jammed for %s', (_, span, rounds, played) => {
  const adversary = { kind: 'periodic', period: 64, window: 8, epsilon: '1/4', groups: [{ nodes: [1], jam: [span] }] };
  const scenario = { topology: { kind: 'clique', nodes: 2 }, protocol: DEFAULT_PROTOCOL, adversary, rounds, seed: 1 };
  expect(whileWeaklyBounded(scenario, (one) => begin(one, jade))?.round).toBe(played);
});
