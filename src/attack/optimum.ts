import type { OptimalJamming } from '../adversaries/adversary.ts';
import { type ExactScenario, type Solution, solve } from '../engines/exact/index.ts';
import { nodeCount, type Scenario } from '../engines/scenario.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';

/** What the exact engine takes to start, and for each transition, in node-rounds. */
const START_WORK = 60_000;
const TRANSITION_WORK = 10;

interface Optimum {
  /** The fewest expected receptions that any bounded adversary can force. */
  readonly receptions: number;
  /** The exact engine knows no k between these, so node by node stands in: it can do all that k groups can. */
  readonly uniform: 1 | 'n';
  /** About what it takes to score one schedule exactly. */
  readonly scoreWork: number;
}

/** The best that an adversary can do, if the exact engine can tell with this much work. */
export function optimumOf(
  scenario: Scenario<OptimalJamming>,
  rules: ProtocolFactory,
  work: number,
): Optimum | undefined {
  const uniform = scenario.adversary.uniform === 1 ? 1 : 'n';
  const subsets = 2 ** nodeCount(scenario.topology);
  const stateWork = TRANSITION_WORK * subsets;
  const moves = uniform === 1 ? 2 : subsets;
  const adversary = { ...scenario.adversary, uniform } as const;
  const best = solveWithin({ ...scenario, adversary }, rules, work / (stateWork * moves));
  if (!best) return undefined;
  const { states } = solve({ ...scenario, adversary: { kind: 'none' } }, rules);
  return { receptions: best.expectedReceptions, uniform, scoreWork: START_WORK + stateWork * states };
}

function solveWithin(scenario: ExactScenario, rules: ProtocolFactory, mostStates: number): Solution | undefined {
  if (mostStates < scenario.rounds) return undefined;
  try {
    return solve(scenario, rules, ({ states }) => {
      if (states > mostStates) throw new InputError('too many states');
    });
  } catch (error) {
    // Too large, by our measure or the engine's own. A fault in the protocol shows again in the first run.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
