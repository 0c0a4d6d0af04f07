import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../src/engines/exact/index.ts';
import { referenceEngine } from '../../../src/engines/reference.ts';
import { begin } from '../../../src/engines/scenario.ts';
import { beginTrace } from '../../../src/engines/trace.ts';
import { findExcess, spansOf } from '../../../src/model/bound.ts';
import { observe } from '../../../src/model/channel.ts';
import { jammingSequences, uniformity } from '../../../src/model/measures.ts';
import { toNumber } from '../../../src/model/ratio.ts';
import { clique, oblivious, optimal, path, ring, rulesOf, scenario, scenarios } from './cases.ts';

const odds = (nodes, chosen, probability) =>
  nodes.reduce((product, v) => product * (chosen.includes(v) ? probability(v) : 1 - probability(v)), 1);

/** The whole game tree on the model alone, with the adversary's full history and nothing merged. */
function bruteForce(given) {
  const { adversary, rounds } = given;
  const start = begin({ ...given, adversary: { kind: 'none' } }, rulesOf(given), referenceEngine);
  const { network, protocol } = start;
  const nodes = [...network.points.keys()];
  const subsets = nodes.reduce((sets, v) => sets.flatMap((set) => [set, [...set, v]]), [[]]);
  const isBounded = (past) =>
    jammingSequences(nodes.length, past).every((sequence) => !findExcess(spansOf(sequence), adversary));

  /** Each choice is a distribution over sets of jammed nodes. */
  function choices(past) {
    if (adversary.kind === 'none') return [[[[], 1]]];
    if (adversary.kind === 'random') {
      return [subsets.map((set) => [set, odds(nodes, set, () => 1 - toNumber(adversary.epsilon))])];
    }
    if (adversary.kind === 'periodic') {
      const phase = (past.length % adversary.period) + 1;
      const active = adversary.groups.filter(({ jam }) => jam.some(([from, to]) => from <= phase && phase <= to));
      return [[[active.flatMap((group) => group.nodes), 1]]];
    }
    const sets = adversary.uniform === 1 ? [[], nodes] : subsets;
    return sets.filter((jammed) => isBounded([...past, { jammed }])).map((jammed) => [[jammed, 1]]);
  }

  function value(states, past) {
    if (past.length === rounds) return { receptions: 0, silence: 1, likeliest: 1 };
    const options = choices(past).map((choice) => {
      const total = { receptions: 0, silence: 0, likeliest: 0 };
      for (const [jammed, chance] of choice) {
        for (const senders of subsets) {
          const probability = chance * odds(nodes, senders, (v) => protocol.sendProbability(states[v]));
          if (probability === 0) continue;
          const seen = observe(network, { jammed, senders });
          const received = seen.filter((each) => each === 'received').length;
          const rest = value(
            states.map((state, v) => protocol.step(state, seen[v])),
            [...past, { jammed }],
          );
          total.receptions += probability * (received + rest.receptions);
          total.silence += received === 0 ? probability * rest.silence : 0;
          total.likeliest = Math.max(total.likeliest, probability * rest.likeliest);
        }
      }
      return total;
    });
    const receptions = Math.min(...options.map((option) => option.receptions));
    const best = options.filter((option) => option.receptions <= receptions * (1 + 1e-13));
    return {
      receptions,
      silence: Math.max(...options.map((option) => option.silence)),
      likeliest: Math.max(...best.map((option) => option.likeliest)),
    };
  }
  return value(nodes.map(start.state), []);
}

function expectAgreement(given) {
  const [found, expected] = [solve(given, rulesOf(given)), bruteForce(given)];
  expect(found.expectedReceptions).toBeCloseTo(expected.receptions, 12);
  expect(found.probabilityOfNoReception).toBeCloseTo(expected.silence, 12);
  expect('likeliestRun' in found).toBe(given.adversary.kind === 'optimal' && !given.histories && !given.held);
  if (!found.likeliestRun) return;

  const { trace, probability } = found.likeliestRun;
  expect(probability).toBeCloseTo(expected.likeliest, 12);
  const nodes = [...trace.points.keys()];
  const run = beginTrace(trace, rulesOf(given));
  let replayed = 1;
  for (const { senders } of trace.rounds) {
    replayed *= odds(nodes, senders, run.probability);
    run.advance();
  }
  expect(replayed).toBeCloseTo(probability, 12);
  const sequences = jammingSequences(nodes.length, trace.rounds);
  expect(sequences.filter((sequence) => findExcess(spansOf(sequence), trace))).toEqual([]);
  if (given.adversary.uniform === 1) expect(uniformity(sequences)).toBe(1);
}

const plain = ({ histories, held, ...rest }) => rest;

test.each([
  ['2 nodes, oblivious jamming', scenarios(2, 4, oblivious), 25],
  ['3 nodes, oblivious jamming', scenarios(3, 3, oblivious), 12],
  ['4 nodes, oblivious jamming', scenarios(4, 2, oblivious), 25],
  ['2 nodes, optimal jamming', scenarios(2, 4, optimal), 20],
  ['3 nodes, optimal jamming and its likeliest run', scenarios(3, 3, optimal).map(plain), 15],
])('equals the whole game tree: %s', (_, cases, numRuns) => {
  fc.assert(fc.property(cases, expectAgreement), { seed: 1, numRuns: 4 * numRuns });
});

const jamming = (nodes) => ({ kind: 'periodic', period: 2, groups: [{ nodes, jam: [[1, 1]] }] });

test.each([
  ['a ring of 5, which has no twins', scenario(ring(5), { kind: 'none' }, 3)],
  ['a ring of 4, whose twins can trade places', scenario(ring(4), { kind: 'none' }, 4)],
  ['a ring whose schedule leaves one mirror', scenario(ring(5), jamming([1]), 3)],
  ['a path whose schedule breaks its mirror', scenario(path(4), jamming([0]), 4)],
  ['a clique whose schedule parts its twins', scenario(clique(3), jamming([1]), 5)],
  ['a path of 4, node by node', scenario(path(4), { kind: 'optimal', window: 2, epsilon: 0.5, uniform: 'n' }, 2)],
  ['a lone node', scenario(clique(1), { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 'n' }, 6)],
])('merges only true symmetries: %s', (_, given) => expectAgreement(given));
