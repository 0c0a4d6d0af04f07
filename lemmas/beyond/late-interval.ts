import fc from 'fast-check';
import { amidCliques } from '../../properties/crowds.ts';
import { magnitudes } from '../../properties/parameters.ts';
import { assuming, capAtLeast, factsOf, freshStart, smallGamma, uniform } from '../../properties/premises.ts';
import { WITH_HIGH_PROBABILITY } from '../../properties/probabilities.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { atLeast } from '../../src/evidence/inequality.ts';
import { likely } from '../../src/evidence/likely.ts';
import { allRoundsOpen, earlyThroughput, lateJam, lateThroughput } from '../throughput/late-jam.ts';

export const lateInterval: Claim = {
  id: 'theorem-3.late-interval',
  role: 'beyond',
  place: 'Section 1.1, and the last paragraph of the proof of Theorem 3',
  statement: 'Late in a run, T rounds have at least half the throughput that the same jamming allows at its start.',
  brief: 'A late interval has at least half the throughput of an early one.',
  reading:
    'On dense networks, with every unjammed round open. A node amid busy neighbours sinks without limit, and takes about as ' +
    'long to come back. That is measured at T up to 8,000. The paper speaks of far longer intervals, for which see theorem-3.any-interval.',
  expected: 'refuted',
  tests: 'runs',
  checks: [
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
  ],
};
