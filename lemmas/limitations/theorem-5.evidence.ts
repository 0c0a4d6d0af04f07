import fc from 'fast-check';
import {
  assuming,
  atLeast,
  atMost,
  atProofGamma,
  big,
  builtAs,
  bursts,
  type Check,
  type Condition,
  connected,
  everyone,
  figure,
  finish,
  forAll,
  freshStart,
  likely,
  longestJam,
  madeUniform,
  magnitudes,
  proofGamma,
  type Scenario,
  type Simulation,
  scenarioOf,
  type Topology,
  throughputOf,
  uniform,
  upTo,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { ANY_CONSTANT, receptionBound } from '../arguments/starvation.ts';

/** Node 0 is the paper's v, and the others are U. */
export function cliqueAndOne(clique: number): Topology {
  return {
    kind: 'crowds',
    crowds: [
      { at: [0.9, 0], nodes: 1 },
      { at: [0, 0], nodes: clique },
    ],
  };
}

interface Shape {
  readonly clique: number;
  readonly window: number;
  readonly epsilon: string;
  /** How far v's free stretch comes after U's: 0 is with it, and 1 is at the end of the period, as in the paper. */
  readonly lag: number;
}

function twoGroups({ clique, window, epsilon, lag }: Shape, periods = 2): Scenario {
  const length = longestJam(window, { window, epsilon });
  const free = window - length;
  const adversary = bursts(window, { window, epsilon }, [
    { nodes: upTo(clique).map((u) => u + 1), offset: free, length },
    { nodes: [0], offset: free + Math.round(lag * length), length },
  ]);
  return scenarioOf(cliqueAndOne(clique), proofGamma(window, clique + 1), adversary, periods * window);
}

const cliques = fc.integer({ min: 24, max: 32 });
const EPSILONS = ['1/3', '1/4', '1/5'];
const epsilons = fc.constantFrom(...EPSILONS);
const SETTING: Condition[] = [
  freshStart,
  connected,
  uniform(2),
  atProofGamma,
  (facts) => facts.epsilon <= 1 / 3 && facts.hasDensity(2),
];
const asInThePaper = builtAs(({ nodes, window }) =>
  nodes <= 33 && window >= 100_000
    ? EPSILONS.map((epsilon) => twoGroups({ clique: nodes - 1, window, epsilon, lag: 1 }, 1))
    : [],
);

const ratioOfV = (run: Simulation): number => throughputOf(run, [0]);
const ratioOfU = (run: Simulation): number => throughputOf(run, everyone(run).slice(1));
const WATCH_V = { series: 'ratio', node: 0 } as const;

/** The paper's construction, with the schedule of theorem-5.schedule.repaired. */
export const oneNodeStarves: Check[] = [
  likely({
    scenarios: fc
      .record({ clique: cliques, window: magnitudes(100_000, 150_000), epsilon: epsilons, lag: fc.constant(1) })
      .map((shape) => twoGroups(shape, 1)),
    premise: assuming(...SETTING, asInThePaper),
    measure(scenario, begin) {
      const run = finish(scenario, begin);
      return [atMost("v's ratio", ratioOfV(run), 1 / 20, WATCH_V), atLeast("the clique's ratio", ratioOfU(run), 1 / 5)];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 7, quick: 1 },
  }),
  figure({
    title: 'One node starves beside a clique of 25',
    x: { label: 'window T (rounds)', log: true },
    y: { label: 'received per unjammed round' },
    settings: (effort) => [
      60,
      300,
      1500,
      7500,
      ...(effort === 'quick' ? [] : [37_500]),
      ...(effort === 'deep' ? [187_500] : []),
    ],
    scenario: (window) =>
      twoGroups({ clique: 25, window, epsilon: '1/3', lag: 1 }, Math.max(2, Math.round(6000 / window))),
    measure(scenario, begin, x) {
      const run = finish(scenario, begin);
      return [
        { series: 'node v', x, y: ratioOfV(run) },
        { series: 'the clique', x, y: ratioOfU(run) },
      ];
    },
    runs: () => 'interval',
  }),
];

/** In the limit, v's expected share is at most 24·p̂·τ·(2 + 1/γ)/(T/2), with τ as for Theorem 1(b). */
export const stronglyCompetitive: Check[] = [
  likely({
    scenarios: fc
      .record({
        clique: cliques,
        epsilon: epsilons,
        lag: fc.constantFrom(1, 0.75, 0.5, 0.25, 0),
        window: magnitudes(60, 30_000),
      })
      .map((shape) => twoGroups(shape)),
    premise: assuming(...SETTING),
    measure(scenario, begin) {
      const attacked = atLeast("v's ratio", ratioOfV(finish(scenario, begin)), 1 / 10, WATCH_V);
      return attacked.holds || ratioOfV(finish(madeUniform(scenario), begin)) >= 2 / 10 ? [attacked] : undefined;
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { search: 200 },
    shrinks: 20,
    clearly: 0.25,
  }),
  forAll(
    fc.record({ exponent: fc.integer({ min: 2, max: 160 }) }),
    ({ exponent }, rules) => {
      const period = 2n ** BigInt(exponent);
      const bound = receptionBound(
        rules,
        { colours: 2n, period, jam: period / 2n, window: period, epsilon: '1/3' },
        24,
        25,
      );
      return bound && [atLeast("the bound on v's expected ratio", bound, big(ANY_CONSTANT))];
    },
    { name: 'limit', narrate: ({ exponent }) => [`in the limit: v beside a clique of 24, with T = 2^${exponent}`] },
  ),
];
