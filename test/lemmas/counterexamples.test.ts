import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { receptionBound } from '../../lemmas/arguments/starvation.ts';
import { recoveryTime } from '../../lemmas/contention/lemma-8.evidence.ts';
import { underRedAfterGreen } from '../../lemmas/contention/lemma-11.evidence.ts';
import { GREEN, subframe, watchSector } from '../../lemmas/contention/sectors.ts';
import { claims } from '../../lemmas/index.ts';
import { experiment } from '../../lemmas/simulations/set-up.ts';
import { ringAttack } from '../../lemmas/throughput/ring-attacks.ts';
import { denseSectors } from '../../properties/crowds.ts';
import { connectedNetworks } from '../../properties/networks.ts';
import { fractions, proofGamma } from '../../properties/parameters.ts';
import { factsOf } from '../../properties/premises.ts';
import { braid, ladder } from '../../properties/rings.ts';
import { scenarioOf } from '../../properties/scenarios.ts';
import { boundedJammers, boundedSchedules } from '../../properties/schedules.ts';
import { madeUniform } from '../../properties/throughput.ts';
import { scheduleExcess } from '../../src/adversaries/enforce.ts';
import { cohorts } from '../../src/adversaries/periodic.ts';
import { begin, nodeCount, simulate } from '../../src/engines/scenario.ts';
import { replayAgainst } from '../../src/evidence/judge.ts';
import { findClaim } from '../../src/evidence/select.ts';
import jade from '../../src/model/jade.ts';
import { throughput } from '../../src/model/measures.ts';
import { components, unitDiskGraph } from '../../src/model/network.ts';
import { upTo } from '../../src/model/node-set.ts';
import { fixed } from '../../src/protocols/index.ts';
import { claimOf, JADE, judged, witnessOf } from './checking.ts';

it.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'the penalty count shrinks to one node, and at γ = 0.1 to 30 rounds (seed %i)',
  (seed) => {
    const { points, protocol, rounds } = witnessOf(judged('theorem-3.penalty-count', { seed }));
    expect(points).toHaveLength(1);
    if (protocol.gamma === 0.1) expect(rounds.length).toBeLessThanOrEqual(30);
  },
);

it('Lemma 11 is vacuous on sparse sectors', () => {
  expect(judged(claimOf(underRedAfterGreen('sparse', denseSectors(2, 100), boundedJammers()))).verdict).toBe('vacuous');
});

it('Lemma 11 without its premise fails from 887 nodes', () => {
  expect(nodeCount(witnessOf(judged('lemma-11.from-start')).scenario.topology)).toBe(887);
});

it("Theorem 5's counterexample stays dense, connected, 2-uniform and bounded, and needs its two groups", () => {
  const { scenario } = witnessOf(judged('theorem-5.strongly-competitive'));
  const { network, uniformity, hasDensity, nodes } = factsOf(scenario);
  expect([components(network).length, uniformity, hasDensity(2)]).toEqual([1, 2, true]);
  expect(
    scheduleExcess(cohorts(scenario.adversary, nodes), scenario.adversary.period, scenario.adversary),
  ).toBeUndefined();
  expect(throughput(simulate(scenario, jade), [0])).toBeLessThan(0.1);
  expect(throughput(simulate(madeUniform(scenario), jade), [0])).toBeGreaterThan(0.2);
});

describe('the rings', () => {
  it.each([
    ['ladder', ladder, 3],
    ['braid', braid, 6],
  ])('every %s is a connected unit disk graph with no edge within a colour', (_, family, degree) => {
    for (const size of [0, 1, 2, 20]) {
      const { points, colours } = family(size);
      const network = unitDiskGraph(points);
      expect(new Set(network.neighbours.map(({ length }) => length))).toEqual(new Set([degree]));
      expect(components(network)).toHaveLength(1);
      for (const nodes of colours)
        expect(nodes.flatMap((v) => network.neighbours[v]).filter((w) => nodes.includes(w))).toEqual([]);
    }
  });

  it('take T = P·⌈J/2d⌉, and no period less would do', () => {
    const { adversary } = ringAttack(ladder(0), 1024, 0.5, 2);
    const excess = (window) => scheduleExcess(cohorts(adversary, 20), 1024, { window, epsilon: '1/2' });
    expect([adversary.window, excess(16_384)]).toEqual([16_384, undefined]);
    expect(excess(16_384 - 2 * 1024)).toContain('node 0');
  });

  const turns = { colours: 2n, period: 1024n, jam: 496n, window: 16_384n, epsilon: '1/2' };

  it('have the closed form that is printed', () => {
    const inverseGamma = 128 * (14 + Math.log2(Math.log2(20)));
    const rounds = 1000 * (16_384 + 2 * Math.log2(20) ** 3 * inverseGamma ** 2) * 2 * Math.log2(20);
    const expected = ((3 / 24) * (1 + Math.sqrt(2 * rounds)) * (2 + inverseGamma) + 32) / 528;
    expect(Number(receptionBound(jade, turns, 3, 20)) / expected).toBeCloseTo(1, 6);
  });

  it('have no closed form for a schedule that is not bounded, or a protocol that does not back off', () => {
    expect(receptionBound(jade, { ...turns, window: 1024n }, 3, 20)).toBeUndefined();
    expect(() => receptionBound(fixed, turns, 3, 20)).toThrow('back off');
  });
});

describe('the generators build valid cases', () => {
  it('connected networks are connected', () => {
    fc.assert(
      fc.property(
        connectedNetworks(24),
        (points) => points.length <= 24 && components(unitDiskGraph(points)).length === 1,
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it('bounded schedules are bounded', () => {
    const isBounded = (jammer, window, epsilon) => {
      const schedule = jammer({ window, epsilon }, 7);
      return scheduleExcess(cohorts(schedule, 7), schedule.period, schedule) === undefined;
    };
    fc.assert(fc.property(boundedSchedules(6), fc.integer({ min: 1, max: 500 }), fractions(1, 59, 60), isBounded), {
      seed: 1,
      numRuns: 2000,
    });
  });
});

describe('replay does not call a true claim violated by a scenario outside its reading', () => {
  const pair = { kind: 'clique', nodes: 2 };
  const calm = (window, epsilon) => ({ kind: 'periodic', period: 1, window, epsilon, groups: [] });
  const atProofGamma = (topology, window, epsilon, rounds) =>
    scenarioOf(topology, proofGamma(window, topology.nodes), calm(window, epsilon), rounds);
  const sparse = atProofGamma(pair, 256, '1/2', 4000);

  it.each([
    ['theorem-1a', { ...sparse, protocol: { ...sparse.protocol, pHat: '1/1000' } }],
    ['theorem-5', atProofGamma({ kind: 'clique', nodes: 25 }, 40_000, '1/3', 100)],
    ['theorem-6', atProofGamma({ kind: 'clique', nodes: 3 }, 100, '1/20', 1000)],
    ['theorem-1b.bound', madeUniform(ringAttack(ladder(0), 4096, 0.5, 2))],
    ['simulation.throughput', experiment('uniform', 500, 1)],
    ['simulation.start-up', experiment('uniform', 500, 2)],
    ['simulation.threshold', experiment('uniform', 500, 4)],
  ])('%s', (id, scenario) => {
    const saved = { format: 'jadecheck-runs', version: 1, scenario, seeds: [1, 2, 3, 4, 5, 6, 7, 8], alpha: 0.01 };
    expect(replayAgainst(findClaim(claims, id), saved, JADE)).toMatchObject({
      violated: false,
      evidence: expect.stringContaining('premise'),
    });
  });
});

it("Lemma 8's subframe leaves room in the slowest case, where that of the other lemmas is too short", () => {
  const terms = { nodes: 2000, window: 16, epsilon: 1 / 2, gamma: proofGamma(16, 2000) / 2 };
  const start = scenarioOf({ kind: 'clique', nodes: 2000 }, terms.gamma, { kind: 'none' }, recoveryTime(terms));
  const histories = [
    [
      ['busy', 60],
      ['idle', 60],
    ],
  ];
  const times = upTo(100).map(
    (seed) => watchSector(begin({ ...start, histories, seed }, jade)).fallTo(GREEN, start.rounds).round,
  );
  expect(Math.max(...times)).toBeGreaterThan(subframe(terms));
  expect(Math.max(...times)).toBeLessThan(0.7 * recoveryTime(terms));
});
