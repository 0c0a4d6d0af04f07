import { denseSectors } from '../../properties/crowds.ts';
import { WITH_MODERATE_PROBABILITY } from '../../properties/probabilities.ts';
import { settlingTime } from '../../properties/scenarios.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Claim } from '../../src/evidence/claim.ts';
import { likely } from '../../src/evidence/likely.ts';
import { upTo } from '../../src/model/node-set.ts';
import { formatNumber } from '../../src/text/words.ts';
import { staysUnderProof } from './lemma-9-martingale.ts';
import {
  GREEN,
  HOSTILE,
  hostile,
  nodesToPass,
  RED,
  SELDOM_USEFUL,
  sectorAtMost,
  sectorCanPass,
  TWO_SUBFRAMES,
  twoSubframes,
  watchSector,
  YELLOW,
} from './sectors.ts';

/** The interval begins in the first round at or under `from`, so it starts as high as the premise allows. */
function staysUnder(name: string, from: number, limit: number): Check {
  return likely({
    name,
    scenarios: (effort) => hostile(denseSectors(nodesToPass(limit), nodesToPass(limit) + 300), twoSubframes(effort)),
    premise: sectorCanPass(limit),
    measure(scenario, begin) {
      const sector = watchSector(begin(scenario));
      if (sector.fallTo(from, scenario.rounds / 2).value > from) return undefined;
      return [sectorAtMost('p_S', sector.peak(scenario.rounds / 2), limit)];
    },
    allowed: WITH_MODERATE_PROBABILITY,
    sample: { trials: 4, each: 4, quick: 1 },
    shrinks: 20,
  });
}

/** The proof's bound f²·e^(−1/γ), at the n, T and ε of the paper's simulations. */
const inSimulations = (gamma: number): number => (200 + settlingTime(500, gamma, 0.3)) ** 2 * Math.exp(-1 / gamma);
const firstUseful = upTo(1000).findLast((step) => inSimulations(step / 10_000) < 1) ?? 0;

export const staysLow: Claim = {
  id: 'lemma-9',
  role: 'step',
  place: 'Lemma 9',
  statement:
    'For a subframe, a sector that starts green stays under ρ_yellow = 5e, and one that starts yellow under ρ_red = 5e², with moderate probability.',
  brief: 'Sector contention: green stays under ρ_yellow, yellow under ρ_red.',
  reading:
    'Proved by an argument of ours for every adversary and γ ≤ 1: from ρ, a miss has probability at most f·u·e^(−λ), where u = ρ − p̂ = (1+γ)^λ. ' +
    "That is under 1/log n at the proof's γ or below, for α = 1, T ≥ 16 and ε ≥ 1/T. " +
    `The paper's bound, f²·e^(−1/γ), is ${formatNumber(inSimulations(0.1), 2)} for its simulations, and under 1 there only for γ ≤ ${firstUseful / 10_000}. ` +
    `Sampled on sectors that could pass the limit: from 327 nodes for yellow, and from 887 for red. ${TWO_SUBFRAMES} ${HOSTILE} ${SELDOM_USEFUL}`,
  expected: 'verified',
  restsOn: ['lemma-9.expectation', 'lemma-10', 'lemma-9.increment-step', 'fact-4', 'lemma-9.exponent'],
  tests: 'runs',
  checks: [
    staysUnderProof(
      [
        { name: 'from green to yellow', from: GREEN },
        { name: 'from yellow to red', from: YELLOW },
      ],
      1,
      1,
    ),
    staysUnder('from-green', GREEN, YELLOW),
    staysUnder('from-yellow', YELLOW, RED),
  ],
};
