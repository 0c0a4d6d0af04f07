import { sum } from '../../model/measures.ts';
import type { ProtocolFactory } from '../../model/protocol.ts';
import { nodeNames } from '../scenario.ts';
import type { Trace } from '../trace.ts';
import { Cursor } from './cursor.ts';
import { type ExactScenario, gameOf } from './game.ts';
import { induct, likeliestRun } from './induction.ts';
import { outcomeCount, reach, type Tick } from './reach.ts';

export type { ExactScenario };

export interface Solution {
  /** Over all nodes and rounds. Against `optimal`, the least that any bounded adversary can force. */
  readonly expectedReceptions: number;
  /** Against `optimal`, the greatest, which may take another strategy. */
  readonly probabilityOfNoReception: number;
  /** Summed over the rounds, after merging. */
  readonly states: number;
  /**
   * The likeliest run of a strategy that forces `expectedReceptions`. Only against `optimal`, and not with
   * `histories` or `held`, which a trace cannot express.
   */
  readonly likeliestRun?: { readonly trace: Trace; readonly probability: number };
}

interface ExactProgress {
  /** States are found from the first round on, then valued from the last round back. */
  readonly phase: 'exploring' | 'solving';
  /** Counted from 1. */
  readonly round: number;
  readonly states: number;
}

/** About a tenth of a second's work. */
const TRANSITIONS_PER_REPORT = 1_000_000;

/** The scenario's figures with no sampling. Throws an `InputError` if it is too large or its adversary is adaptive. */
export function solve(
  scenario: ExactScenario,
  rules: ProtocolFactory,
  onProgress?: (progress: ExactProgress) => void,
): Solution {
  const game = gameOf(scenario, rules);
  const cursor = new Cursor(game);
  const ticker = (phase: ExactProgress['phase']): Tick => {
    let [reported, left] = [-1, 0];
    return (round, states) => {
      if (round === reported && left-- > 0) return;
      [reported, left] = [round, TRANSITIONS_PER_REPORT / outcomeCount(game.moves[round])];
      onProgress?.({ phase, round: round + 1, states });
    };
  };
  const layers = reach(game, cursor, ticker('exploring'));
  const states = sum(layers, ({ size }) => size);
  const values = induct(game, cursor, layers, ticker('solving'), states);
  const [{ receptions, silence, likeliest }] = values;
  // Rounding can carry a certainty just past 1.
  const figures = { expectedReceptions: receptions[0], probabilityOfNoReception: Math.min(silence[0], 1), states };
  if (!game.bound || scenario.histories || scenario.held) return figures;

  const { points, range } = game.network;
  const names = nodeNames(scenario.topology);
  const rounds = likeliestRun(game, cursor, values);
  const trace = { points, range, names, protocol: scenario.protocol, ...game.bound, rounds };
  return { ...figures, likeliestRun: { trace, probability: Math.exp(likeliest[0]) } };
}
