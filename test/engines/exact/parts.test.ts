import fc from 'fast-check';
import { expect, test } from 'vitest';
import { budgetRules } from '../../../src/engines/exact/budget.ts';
import { explore, minimise, NEVER } from '../../../src/engines/exact/machine.ts';
import { canonicalise, symmetryOf } from '../../../src/engines/exact/symmetry.ts';
import { findExcess, spansOf } from '../../../src/model/bound.ts';
import { unitDiskGraph } from '../../../src/model/network.ts';
import { upTo } from '../../../src/model/node-set.ts';
import { bounds, points, ring } from './cases.ts';

test('the budget allows a schedule if and only if the model calls it bounded', () => {
  const rounds = 9;
  const property = fc.property(bounds, (bound) => {
    const { starts, stages } = minimise(explore(budgetRules(bound, rounds), rounds), rounds);
    for (let bits = 0; bits < 2 ** rounds; bits++) {
      const jams = upTo(rounds).map((t) => (bits >> t) & 1);
      const end = jams.reduce(
        (state, jam, t) => (state === NEVER ? NEVER : stages[t].next[2 * state + jam]),
        starts[0],
      );
      if ((end === NEVER) !== Boolean(findExcess(spansOf(jams.map(Boolean)), bound))) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('under a window longer than the run, the budget remembers only a count', () => {
  const { stages } = minimise(explore(budgetRules({ window: 200, epsilon: 0.95 }, 30), 30), 30);
  expect(Math.max(...stages.map(({ outputs }) => outputs.length))).toBe(11);
});

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

test('two states are merged if and only if an automorphism that keeps the colours joins them', () => {
  const graphs = fc.oneof(points(2, 6), fc.constantFrom(...[4, 5, 6].map((nodes) => ring(nodes).points)));
  const colourings = fc.array(fc.constantFrom('', '', '', 'jammed'), { minLength: 6, maxLength: 6 });
  const property = fc.property(graphs, colourings, (positions, colours) => {
    const network = unitDiskGraph(positions);
    const nodes = upTo(positions.length);
    const adjacent = (v, w) => network.neighbours[v].includes(w);
    const keepsAll = (map) =>
      nodes.every(
        (v) => colours[v] === colours[map[v]] && nodes.every((w) => adjacent(v, w) === adjacent(map[v], map[w])),
      );
    const symmetry = symmetryOf(network, colours);
    const least = (values) => {
      const cells = Int32Array.from(values);
      canonicalise(cells, symmetry, cells.slice());
      return String(cells);
    };
    return permutations(nodes).every((map) => (least(map) === least(nodes)) === keepsAll(map));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
