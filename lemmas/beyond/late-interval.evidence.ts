import fc from 'fast-check';
import {
  amidCliques,
  assuming,
  atLeast,
  type Check,
  capAtLeast,
  factsOf,
  freshStart,
  likely,
  magnitudes,
  smallGamma,
  uniform,
  WITH_HIGH_PROBABILITY,
} from '../../properties/language.ts';
import { allRoundsOpen, earlyThroughput, lateJam, lateThroughput } from '../throughput/late-jam.ts';

export const lateInterval: Check[] = [
  likely({
    scenarios: fc
      .tuple(
        fc.integer({ min: 100, max: 300 }),
        fc.integer({ min: 1, max: 3 }),
        magnitudes(1000, 4000),
        fc.integer({ min: 0, max: 3 }),
      )
      .map(([crowd, cliques, half, quiet]) =>
        lateJam(amidCliques(crowd, cliques, 24, 0.9), crowd, 1 / 17, 2 * half, quiet),
      ),
    premise: assuming(
      freshStart,
      uniform(2),
      smallGamma,
      capAtLeast(4),
      allRoundsOpen,
      (facts, { rounds }) => facts.hasDensity(2) && rounds >= facts.window,
    ),
    measure(scenario, begin) {
      const { window } = factsOf(scenario);
      const [late, early] = [lateThroughput, earlyThroughput].map((measure) => measure(scenario, window, begin));
      return [atLeast('throughput of the last T rounds', late, early / 2, { series: 'throughput' })];
    },
    allowed: WITH_HIGH_PROBABILITY,
    sample: { search: 60 },
    shrinks: 4,
  }),
];
