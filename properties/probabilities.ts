// The chance of a miss that a claim allows.
import { nodeCount } from '../src/engines/scenario.ts';
import type { Likely } from '../src/evidence/likely.ts';

/** The paper's "with high probability" and "with moderate probability", at their weakest exponent, c = 1. */
export const WITH_HIGH_PROBABILITY: Likely['allowed'] = ({ topology }) => 1 / Math.max(2, nodeCount(topology));
export const WITH_MODERATE_PROBABILITY: Likely['allowed'] = ({ topology }) =>
  1 / Math.max(2, Math.log2(nodeCount(topology)));
export const IN_MOST_RUNS: Likely['allowed'] = () => 1 / 2;
