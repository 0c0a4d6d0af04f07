import type { Jamming } from '../adversaries/adversary.ts';
import { DEFAULT_PROTOCOL, nodeCount, type Scenario, type Topology } from '../engines/scenario.ts';
import { upTo } from '../model/node-set.ts';
import type { MeasureName } from './measures.ts';

/** A scenario in which both protocols are measured. Its seed is replaced for each pair of runs. */
export interface Benchmark {
  readonly name: string;
  readonly scenario: Scenario;
  /** The first is always the throughput. */
  readonly measures: readonly MeasureName[];
}

const STEADY: readonly MeasureName[] = ['throughput', 'worst node', 'fairness'];

/** `collapses` takes about thirty times the runs of the other measures, so it is kept to runs of a few milliseconds. */
export const SHORT = { rounds: 20_000, nodeRounds: 1_000_000 };

export const isShort = ({ topology, rounds }: Scenario): boolean =>
  rounds <= SHORT.rounds && nodeCount(topology) * rounds <= SHORT.nodeRounds;

/** A user's own scenario. */
export function ownBenchmark(name: string, scenario: Scenario): Benchmark {
  return { name, scenario, measures: [...STEADY, 'start-up', ...(isShort(scenario) ? (['collapses'] as const) : [])] };
}

/** About 7 neighbours a node, too few for p̂ to fill the channel; and about 55, enough that nodes must back off. */
const SPARSE: Topology = { kind: 'uniform', nodes: 48, side: 4 };
const DENSE: Topology = { kind: 'uniform', nodes: 96, side: 1.8 };

const NONE: Jamming = { kind: 'none' };
const RANDOM: Jamming = { kind: 'random', epsilon: 0.3 };

function bursts(period: number, length: number, window: number): Jamming {
  return {
    kind: 'periodic',
    period,
    window,
    epsilon: 0.3,
    groups: [{ nodes: 'all', jam: [[period - length + 1, period]] }],
  };
}

const half = (parity: number): number[] => upTo(DENSE.nodes).filter((v) => v % 2 === parity);

const BY_TURNS: Jamming = {
  kind: 'periodic',
  period: 200,
  window: 200,
  epsilon: 0.3,
  groups: [
    { nodes: half(0), jam: [[1, 100]] },
    { nodes: half(1), jam: [[101, 200]] },
  ],
};

function benchmark(name: string, topology: Topology, adversary: Jamming, rounds: number, measures = STEADY): Benchmark {
  return { name, measures, scenario: { topology, protocol: DEFAULT_PROTOCOL, adversary, rounds, seed: 1 } };
}

function afterJam({ scenario, ...rest }: Benchmark, rounds: number): Benchmark {
  return { ...rest, scenario: { ...scenario, histories: [[['busy', rounds]]] } };
}

/** Small enough that a protocol which the fast engine cannot compile still plays them all in seconds. */
export const BENCHMARKS: readonly Benchmark[] = [
  benchmark('sparse, unjammed', SPARSE, NONE, 1500),
  benchmark('sparse, random', SPARSE, RANDOM, 3000),
  benchmark('dense, unjammed', DENSE, NONE, 1500),
  benchmark('dense, random', DENSE, RANDOM, 3000),
  benchmark('short bursts', DENSE, bursts(12, 8, 200), 2400),
  benchmark('long bursts', DENSE, bursts(600, 300, 600), 2400),
  benchmark('2-uniform', DENSE, BY_TURNS, 2000),
  benchmark('crowd', { kind: 'clique', nodes: 500 }, NONE, 500, ['throughput', 'start-up', 'collapses']),
  afterJam(benchmark('after a long jam', DENSE, NONE, 800, ['throughput', 'recovery']), 1000),
];
