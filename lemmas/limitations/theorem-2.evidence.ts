import fc from 'fast-check';
import {
  assuming,
  atMost,
  type Check,
  connected,
  finish,
  freshStart,
  lasting,
  likely,
  magnitudes,
  scenarioOf,
  throughputOf,
  uniform,
  uniformJammers,
  upTo,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';

export const disconnected: Check[] = [
  likely({
    scenarios: fc
      .tuple(fc.integer({ min: 2, max: 30 }), magnitudes(1, 100), uniformJammers())
      .map(([together, alone, jammer]) => {
        const lone = upTo(alone).map((i) => ({ at: [2 * (i + 1), 0] as const, nodes: 1 }));
        const crowds = [{ at: [0, 0] as const, nodes: together }, ...lone];
        return scenarioOf(
          { kind: 'crowds', crowds },
          0.1,
          jammer({ window: 64, epsilon: '1/2' }, together + alone),
          1000,
        );
      }),
    premise: assuming(freshStart, uniform(1), lasting(1000), (facts, scenario) => !connected(facts, scenario)),
    measure(scenario, begin) {
      const run = finish(scenario, begin);
      const { neighbours } = run.network;
      const share = neighbours.filter(({ length }) => length > 0).length / neighbours.length;
      return [atMost('throughput', throughputOf(run), share / 2, { series: 'throughput' })];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { trials: 1, each: 24 },
  }),
];
