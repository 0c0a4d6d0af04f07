import assert from 'node:assert/strict';
import type { Round } from '../../model/channel.ts';
import type { Cursor } from './cursor.ts';
import type { Game } from './game.ts';
import { type Move, nodesOf, type Outcome } from './moves.ts';
import type { Tick } from './reach.ts';
import type { Tuples } from './tuples.ts';

/** Rounding in a sum of 3^10 terms stays far below this; one lost outcome of any weight that matters does not. */
const SUM_TOLERANCE = 1e-11;
/** Two sums of the same terms in another order differ by less than this share. Such moves are equally good. */
const TIE = 1e-13;

/** What the rest of the game is worth in each state of one round. */
export interface Values {
  readonly states: Tuples;
  /** The least expected number of receptions. */
  readonly receptions: Float64Array;
  /** The greatest probability of none, perhaps by another strategy. */
  readonly silence: Float64Array;
  /** The logarithm of the probability of the likeliest run, when the adversary plays for the fewest receptions. */
  readonly likeliest: Float64Array;
}

/** The same for one state, with the move and the outcome that begin that run. */
interface Value {
  readonly receptions: number;
  readonly silence: number;
  readonly likeliest: number;
  readonly move: Move;
  readonly outcome: Outcome;
}

/** Backward induction: values by the number of rounds played. */
export function induct(game: Game, cursor: Cursor, layers: readonly Tuples[], tick: Tick, total: number): Values[] {
  const values = layers.map((states) => ({
    states,
    receptions: new Float64Array(states.size),
    silence: new Float64Array(states.size).fill(1),
    likeliest: new Float64Array(states.size),
  }));
  const cells = cursor.start.slice();
  for (let round = game.moves.length - 1; round >= 0; round--) {
    const { states, receptions, silence, likeliest } = values[round];
    for (let index = 0; index < states.size; index++) {
      cursor.moveTo(round, states.read(index, cells));
      const best = bestMove(cursor, game.moves[round], values[round + 1]);
      receptions[index] = best.receptions;
      silence[index] = best.silence;
      likeliest[index] = best.likeliest;
      tick(round, total);
    }
  }
  return values;
}

/** Follows the values from the start. The state is never made canonical here, so nodes keep their numbers. */
export function likeliestRun(game: Game, cursor: Cursor, values: readonly Values[]): Round[] {
  let cells = cursor.start;
  return game.moves.map((moves, round) => {
    cursor.moveTo(round, cells);
    const { move, outcome } = bestMove(cursor, moves, values[round + 1]);
    cells = cursor.after(move, outcome).slice();
    return { jammed: nodesOf(move.jammed), senders: nodesOf(outcome.senders) };
  });
}

/** Of equally good moves it takes the one with the likelier run, a rule that no numbering of the nodes affects. */
function bestMove(cursor: Cursor, moves: readonly Move[], later: Values): Value {
  // The first move jams nobody or is the only one, so it is always allowed.
  let best = appraise(cursor, moves[0], later);
  let { receptions, silence } = best;
  for (let index = 1; index < moves.length; index++) {
    if (!cursor.allows(moves[index])) continue;
    const value = appraise(cursor, moves[index], later);
    const tied = Math.abs(value.receptions - receptions) <= TIE * receptions;
    if (tied ? value.likeliest > best.likeliest + TIE : value.receptions < receptions) best = value;
    receptions = Math.min(receptions, value.receptions);
    silence = Math.max(silence, value.silence);
  }
  return { receptions, silence, likeliest: best.likeliest, move: best.move, outcome: best.outcome };
}

function appraise(cursor: Cursor, move: Move, later: Values): Value {
  let total = 0;
  let receptions = 0;
  let silence = 0;
  let likeliest = Number.NEGATIVE_INFINITY;
  let first = move.outcomes[0];
  for (const outcome of move.outcomes) {
    if (cursor.odds[outcome.senders] === 0) continue;
    const probability = cursor.odds[outcome.senders] * outcome.chance;
    const next = later.states.find(cursor.canonical(cursor.after(move, outcome)));
    if (next < 0) assert.fail('a round leads to a state that was never reached');
    total += probability;
    receptions += probability * (outcome.receptions + later.receptions[next]);
    if (outcome.receptions === 0) silence += probability * later.silence[next];
    // ln x ≤ x − 1 rules most outcomes out without a logarithm.
    if (probability - 1 + later.likeliest[next] < likeliest) continue;
    const likelihood = Math.log(probability) + later.likeliest[next];
    if (likelihood <= likeliest) continue;
    likeliest = likelihood;
    first = outcome;
  }
  if (!(Math.abs(total - 1) <= SUM_TOLERANCE)) assert.fail(`the probabilities of a round sum to ${total}, not 1`);
  return { receptions, silence, likeliest, move, outcome: first };
}
