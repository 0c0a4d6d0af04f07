import fc from 'fast-check';
import {
  assuming,
  atLeast,
  atMost,
  type Check,
  type Condition,
  DEFAULT_PROTOCOL,
  finish,
  forAll,
  fraction,
  fractions,
  instantiate,
  likely,
  pHats,
  type Scenario,
  type Statement,
  sampled,
  sector,
  smallGamma,
  stateAfter,
  type Topology,
  toNumber,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { GREEN, hasSmallCap, hostile, subframe, type Terms } from './sectors.ts';

/** Where the cap is of no help, the k ≈ 7/γ cuts take k²/2 rounds of a jam, which is about α = 1/32. */
const longSubframe = (terms: Terms): number => subframe(terms, hasSmallCap(terms) ? 1 / 64 : 1 / 16);

const cliques = fc.integer({ min: 121, max: 160 }).map((nodes): Topology => ({ kind: 'clique', nodes }));

const heldHigh: Condition = ({ network, pHat }, { held }) =>
  held?.from === 1 && (sector(network, 0, 0).length - 1) * toNumber(held.probability) > GREEN - pHat;

/** Left alone, a sector never stays that high, so the neighbours are held at p̂ from outside. */
export const decay: Check[] = [
  likely({
    scenarios: hostile(cliques, longSubframe).map(
      (scenario): Scenario => ({ ...scenario, held: { from: 1, probability: '1/24' } }),
    ),
    premise: assuming(smallGamma, heldHigh, (facts, { rounds }) => rounds >= longSubframe(facts)),
    measure(scenario, begin) {
      const run = finish(scenario, begin);
      return [
        atMost('p_v', run.probability(0), run.network.points.length ** -2, {
          series: 'p',
          node: 0,
          round: run.round,
        }),
      ];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 8 },
  }),
];

/** In a jam, where the counter passes T_v least often, at c = 9, n = 2 and a γ so small that the cap is of no help. */
export const expiries: Check[] = [
  forAll(
    fc.record({ gamma: fc.constantFrom(0.025, 0.022), start: fractions(0, 10, 10) }),
    ({ gamma, start }, rules) => {
      const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
      const x = Math.ceil((27 * Math.LN2) / gamma);
      let state = stateAfter(protocol, [['busy', Math.floor((toNumber(start) * x) ** 2 / 2)]]);
      const before = protocol.sendProbability(state);
      for (let round = 0; round < 2 * x * x; round++) state = protocol.step(state, 'busy');
      return [atLeast('cuts', Math.round(Math.log(before / protocol.sendProbability(state)) / Math.log1p(gamma)), x)];
    },
    { count: 4 },
  ),
];

/** The neighbours share the least such contention, or a little more. */
export const usefulOdds = (statement: Statement): Check[] => [
  sampled(
    statement,
    fc.record({ neighbours: fc.integer({ min: 120, max: 160 }), contention: fractions(119, 120, 24) }),
    ({ neighbours, contention }) => {
      const p = fraction(contention).div(neighbours);
      const silent = fraction(1).sub(p);
      const odds = { 'q₀': silent.pow(neighbours), 'q₁': silent.pow(neighbours - 1).mul(fraction(contention)) };
      return { p̂: '1/24', n: neighbours, p, contention, ...odds };
    },
    { count: 20 },
  ),
];

function onDecays(statement: Statement): Check {
  const cases = fc.record({
    start: pHats(),
    c: fc.integer({ min: 9, max: 40 }),
    nodes: fc.integer({ min: 2, max: 10 ** 6 }),
    gamma: fractions(1, 25, 100),
  });
  return sampled(statement, cases, ({ gamma, nodes, c, start }) => ({ γ: gamma, n: nodes, c, p: start }));
}

export const printedDecayStep = (statement: Statement): Check[] => [onDecays(statement)];

export const repairedDecayStep = (statement: Statement): Check[] => [onDecays(statement)];
