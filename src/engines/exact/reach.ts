import { requireWithin } from '../../input/limits.ts';
import { sum } from '../../model/measures.ts';
import type { Cursor } from './cursor.ts';
import type { Game } from './game.ts';
import type { Move } from './moves.ts';
import { Tuples } from './tuples.ts';

/** Told of each state that is worked on, with the number of rounds played before it and the states known so far. */
export type Tick = (round: number, states: number) => void;

export function outcomeCount(moves: readonly Move[]): number {
  return sum(moves, ({ outcomes }) => outcomes.length);
}

/** Every state that some adversary can bring about, by the number of rounds played, from 0 to all. */
export function reach(game: Game, cursor: Cursor, tick: Tick): Tuples[] {
  const cells = cursor.start.slice();
  const layers = [new Tuples(cells.length)];
  layers[0].add(cursor.canonical(cells));
  let states = 1;
  let transitions = 0;
  for (const [round, moves] of game.moves.entries()) {
    const [layer, next] = [layers[round], new Tuples(cells.length)];
    const advice = `by the forecast of round ${round + 1}; use fewer nodes or rounds (${round + 1} would fit), or \`simulate\``;
    const [tooManyStates, tooMuchWork] = [`states, ${advice}`, `transitions, ${advice}`];
    const ahead = roundsAsWide(game, cursor, round + 1);
    const workAhead = sum(ahead, outcomeCount);
    transitions += layer.size * outcomeCount(moves);

    for (let index = 0; index < layer.size; index++) {
      cursor.moveTo(round, layer.read(index, cells));
      for (const move of moves) if (cursor.allows(move)) addSuccessors(cursor, move, next);
      requireWithin('exactStates', states + next.size * ahead.length, tooManyStates);
      requireWithin('exactTransitions', transitions + next.size * workAhead, tooMuchWork);
      tick(round, states + next.size);
    }
    states += next.size;
    layers.push(next);
  }
  return layers;
}

function addSuccessors(cursor: Cursor, move: Move, next: Tuples): void {
  for (const outcome of move.outcomes) {
    if (cursor.odds[outcome.senders] > 0) next.add(cursor.canonical(cursor.after(move, outcome)));
  }
}

/**
 * The moves of this round and of those after it in which a node and its budget have no fewer classes. Such a round
 * seldom has fewer states, so counting each at this one's size refuses a hopeless case in seconds, not at the limit.
 */
function roundsAsWide({ moves }: Game, cursor: Cursor, round: number): Game['moves'] {
  const asWide = (later: number): boolean =>
    cursor.classes(later).every((count, part) => count >= cursor.classes(round)[part]);
  let end = round;
  while (end < moves.length && asWide(end)) end++;
  return moves.slice(round, end);
}
