import fc from 'fast-check';
import {
  assuming,
  atMost,
  atProofGamma,
  builtAs,
  bursts,
  type Check,
  connected,
  factsOf,
  figure,
  finish,
  freshStart,
  likely,
  longestJam,
  proofGamma,
  type Scenario,
  scenarioOf,
  settlingTime,
  throughputOf,
  uniform,
  upTo,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { cliqueAndOne } from './theorem-5.evidence.ts';

/** T = log³n/(γ²ε), where γ depends on T in turn. The iteration settles within a few steps. */
function windowFor(nodes: number, epsilon: number): number {
  return upTo(20).reduce((window) => Math.ceil(settlingTime(nodes, proofGamma(window, nodes), epsilon)), 100);
}

/** One period: v is never jammed, and its clique for as long as the bound allows. */
function sparse(clique: number, inverseEpsilon: number): Scenario {
  const bound = { window: windowFor(clique + 1, 1 / inverseEpsilon), epsilon: `1/${inverseEpsilon}` };
  const length = longestJam(bound.window, bound);
  const adversary = bursts(bound.window, bound, [
    { nodes: upTo(clique).map((u) => u + 1), offset: bound.window - length, length },
  ]);
  return scenarioOf(cliqueAndOne(clique), proofGamma(bound.window, clique + 1), adversary, bound.window);
}

const asInThePaper = builtAs(({ nodes, epsilon }) =>
  nodes <= 4 && epsilon >= 1 / 40 ? [sparse(nodes - 1, Math.round(1 / epsilon))] : [],
);

/** The paper's construction, with the schedule of theorem-5.schedule.repaired. */
export const lowDensity: Check[] = [
  likely({
    scenarios: fc
      .tuple(fc.integer({ min: 2, max: 3 }), fc.integer({ min: 10, max: 40 }))
      .map((drawn) => sparse(...drawn)),
    premise: assuming(
      freshStart,
      connected,
      uniform(2),
      atProofGamma,
      (facts) => !facts.hasDensity(1 / 2),
      asInThePaper,
    ),
    measure: (scenario, begin) => [
      atMost('throughput', throughputOf(finish(scenario, begin)), factsOf(scenario).epsilon, {
        series: 'throughput',
      }),
    ],
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 7, quick: 1 },
  }),
  figure({
    title: 'Throughput of four nodes as ε shrinks',
    x: { label: 'ε', log: true },
    y: { label: 'throughput', log: true },
    settings: (effort) => (effort === 'quick' ? [5, 10, 20] : [5, 10, 20, 50, 100]),
    scenario: (inverse) => sparse(3, inverse),
    measure: (scenario, begin, inverse) => [
      { series: 'a clique of 3 and v', x: 1 / inverse, y: throughputOf(finish(scenario, begin)) },
    ],
    runs: (effort) => ({ quick: 1, standard: 5, deep: 'interval' as const })[effort],
  }),
];
