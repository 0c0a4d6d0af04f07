import { OBSERVATIONS, type Observation, type Protocol } from '../model/protocol.ts';

/** Jade has 30,000 states within 800 rounds at a cap of 8. A protocol with far more is searched less deeply. */
const MOST_STATES = 100_000;

type Score = (before: unknown, after: unknown, seen: Observation) => number;

interface Move {
  readonly to: number;
  readonly score: number;
}

/** A protocol's states in the order in which they are first reached, and the moves from all but the last layer. */
interface StateGraph {
  readonly moves: readonly (readonly Move[])[];
  /** How each state was first reached. */
  readonly origins: readonly { readonly from: number; readonly seen: Observation }[];
  /** How many states are within so many rounds of the start. */
  readonly within: readonly number[];
}

function stateGraph(protocol: Protocol, score: Score, rounds: number): StateGraph {
  const states = [protocol.initial];
  const numbers = new Map([[JSON.stringify(protocol.initial), 0]]);
  const origins: { from: number; seen: Observation }[] = [];
  const moves: Move[][] = [];
  const within = [1];
  while (within.length <= rounds && states.length < MOST_STATES) {
    for (let from = moves.length; from < within[within.length - 1]; from++) {
      moves[from] = OBSERVATIONS.map((seen) => {
        const after = protocol.step(states[from], seen);
        const key = JSON.stringify(after);
        const to = numbers.get(key) ?? states.push(after) - 1;
        if (!numbers.has(key)) origins[to] = { from, seen };
        numbers.set(key, to);
        return { to, score: score(states[from], after, seen) };
      });
    }
    within.push(states.length);
  }
  return { moves, origins, within };
}

interface WorstStretch {
  /** The depth that was searched, which is less than was asked if there are too many states. */
  readonly depth: number;
  readonly starts: number;
  /** The worst stretch's score as a share of what is allowed. */
  readonly share: number;
  /** The observations that lead to it, and then its own. */
  readonly seen: readonly Observation[];
}

/**
 * Of all stretches of up to `depth` observations, from any state within `depth` of the start, the one whose total
 * score is the highest share of `allowed(length)`. Dynamic programming over states stands in for the 4^depth of them.
 */
export function worstStretches(
  protocol: Protocol,
  score: Score,
  wanted: number,
  allowed: (length: number) => number,
): WorstStretch {
  const { moves, origins, within } = stateGraph(protocol, score, 2 * wanted);
  const depth = (within.length - 1) >> 1;
  // best[length][s] is the highest score of so many observations from state s.
  const best = [new Int16Array(within[2 * depth])];
  let worst = { share: 0, length: 0, start: 0 };
  for (let length = 1; length <= depth; length++) {
    const [rest, limit] = [best[length - 1], allowed(length)];
    const scores = new Int16Array(within[2 * depth - length]).fill(-length);
    for (let state = 0; state < scores.length; state++) {
      for (const move of moves[state]) scores[state] = Math.max(scores[state], move.score + rest[move.to]);
      if (state < within[depth] && scores[state] / limit > worst.share)
        worst = { share: scores[state] / limit, length, start: state };
    }
    best.push(scores);
  }

  const seen: Observation[] = [];
  for (let state = worst.start; state > 0; state = origins[state].from) seen.unshift(origins[state].seen);
  for (let state = worst.start, left = worst.length; left > 0; left--) {
    const choice = moves[state].findLastIndex((move) => move.score + best[left - 1][move.to] === best[left][state]);
    seen.push(OBSERVATIONS[choice]);
    state = moves[state][choice].to;
  }
  return { depth, starts: within[depth], share: worst.share, seen };
}
