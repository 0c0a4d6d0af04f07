import fc from 'fast-check';
import {
  adaptiveStrategies,
  assuming,
  atLeast,
  atProofGamma,
  begin,
  big,
  boundedSchedules,
  type Check,
  capAtLeast,
  connectedNetworks,
  crowdedNetworks,
  DEFAULT_PROTOCOL,
  forAll,
  fraction,
  fractions,
  freshStart,
  historyOf,
  horizon,
  instantiate,
  observations,
  product,
  type Statement,
  sampled,
  stateAfter,
  throughputOf,
  toNumber,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { againstEveryAdversary, longEnough, withCap } from './competitive.ts';
import { SPARSE_CONSTANT } from './theorem-1a.evidence.ts';
import { whileWeaklyBounded } from './weakly-bounded.ts';

/** Groups that are staggered by under half a free stretch share the other half. */
const weakJammers = fc.oneof(
  { arbitrary: boundedSchedules(6, ({ epsilon }) => toNumber(epsilon) / 2), weight: 2 },
  adaptiveStrategies('n'),
);

export const weaklyBounded: Check[] = againstEveryAdversary(
  'n',
  {
    scenarios: withCap(8, fc.tuple(connectedNetworks(24), fc.constantFrom(2, 3, 5)), weakJammers),
    crowds: withCap(8, fc.tuple(crowdedNetworks(), fc.constantFrom(2, 3, 5)), weakJammers),
    premise: assuming(freshStart, atProofGamma, capAtLeast(8), longEnough),
    measure(scenario, begin) {
      const run = whileWeaklyBounded(scenario, begin);
      return run && [atLeast('throughput', throughputOf(run), SPARSE_CONSTANT / 2, { series: 'throughput' })];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 2, each: 12 },
  },
  (scenario, rules) => whileWeaklyBounded(scenario, (played) => begin(played, rules)) !== undefined,
);

export const idleOdds = (statement: Statement): Check[] => [
  sampled(statement, fc.array(fractions(1, 20, 480), { minLength: 1, maxLength: 40, size: 'max' }), (drawn) => ({
    p̂: '1/24',
    n: drawn.length,
    p: drawn,
    'q₀': product(drawn.map((p) => fraction(1).sub(fraction(p)))),
  })),
];

export const capWithinFrame = (statement: Statement): Check[] => [
  sampled(
    statement,
    fc.record({
      window: fc.integer({ min: 2, max: 2 ** 30 }),
      nodes: fc.integer({ min: 2, max: 2 ** 30 }),
      epsilon: fractions(1, 99, 100),
    }),
    ({ window, nodes, epsilon }) => ({ T: window, L: big(nodes).log(2), ε: epsilon }),
  ),
];

/** The second frame of two nodes, whatever u observed in the last rounds of a first that was otherwise idle. */
export const frameStart: Check[] = [
  forAll(
    fc.record({ lastRounds: fc.array(observations(), { maxLength: 8, size: 'small' }) }),
    ({ lastRounds }, rules) => {
      const protocol = instantiate(rules, DEFAULT_PROTOCOL);
      const quiet = horizon(2, 0.1, 16, 1 / 2) - lastRounds.length;
      const state = stateAfter(protocol, [['idle', quiet], ...historyOf(lastRounds)]);
      return [atLeast('p_u', big(protocol.sendProbability(state)), big(DEFAULT_PROTOCOL.pHat))];
    },
    { scope: 'reading' },
  ),
];
