// Two state machines that are fed the same observations. Only their sending probabilities are compared, so neither
// the names nor the meaning of their fields matter.

import { type History, historyOf } from '../engines/history.ts';
import type { Observation, Protocol } from '../model/protocol.ts';
import { StateSet } from './state-set.ts';

export type Pair<T> = readonly [candidate: T, baseline: T];

/** Far above what another order of arithmetic does to a float, even over thousands of steps. */
const PRECISION = 1e-9;
/** Just above the floats that have lost digits, where two right formulas round differently. */
const NEGLIGIBLE = 1e-300;

function disagree([candidate, baseline]: Pair<Protocol>, states: Pair<unknown>): boolean {
  const p = candidate.sendProbability(states[0]);
  const q = baseline.sendProbability(states[1]);
  return Math.abs(p - q) > PRECISION * Math.max(p, q, NEGLIGIBLE / PRECISION);
}

function stepBoth([candidate, baseline]: Pair<Protocol>, states: Pair<unknown>, seen: Observation): Pair<unknown> {
  return [candidate.step(states[0], seen), baseline.step(states[1], seen)];
}

/** Of sequences that are equally short, the first in this order is shown. It gives the plainest for a deep change. */
const TRIED: readonly Observation[] = ['received', 'busy', 'idle', 'sent'];

interface Visit {
  readonly states: Pair<unknown>;
  readonly last?: { readonly from: Visit; readonly seen: Observation };
}

function pathTo(visit: Visit): History {
  const backwards: Observation[] = [];
  for (let step = visit.last; step; step = step.from.last) backwards.push(step.seen);
  return historyOf(backwards.reverse());
}

export interface Reach {
  /** No sequence of this many observations or fewer tells the two apart; −1 if they start apart. */
  readonly depth: number;
  readonly states: number;
  /** No new pair of states was left, so no longer sequence does either. */
  readonly complete: boolean;
  readonly shortest?: History;
}

/** Breadth first, through about `budget` pairs of states. */
export function breadthFirst(protocols: Pair<Protocol>, budget: number): Reach {
  let layer: Visit[] = [{ states: [protocols[0].initial, protocols[1].initial] }];
  if (disagree(protocols, layer[0].states)) return { depth: -1, states: 1, complete: false, shortest: [] };
  const known = new StateSet();
  known.add(layer[0].states);
  let depth = 0;
  for (; layer.length > 0 && known.size < budget; depth++) {
    const next: Visit[] = [];
    for (const from of layer) {
      for (const seen of TRIED) {
        const visit = { states: stepBoth(protocols, from.states, seen), last: { from, seen } };
        if (!known.add(visit.states)) continue;
        if (disagree(protocols, visit.states))
          return { depth, states: known.size, complete: false, shortest: pathTo(visit) };
        next.push(visit);
      }
    }
    layer = next;
  }
  return { depth, states: known.size, complete: layer.length === 0 };
}

/** As much of the history as it takes to tell the two apart, if it does. */
export function walk(protocols: Pair<Protocol>, history: History): History | undefined {
  let states: Pair<unknown> = [protocols[0].initial, protocols[1].initial];
  for (const [stretch, [seen, times]] of history.entries()) {
    for (let done = 1; done <= times; done++) {
      states = stepBoth(protocols, states, seen);
      if (disagree(protocols, states)) return [...history.slice(0, stretch), [seen, done]];
    }
  }
  return undefined;
}

/** What node 1 observes while node 0 observes this, as in `traceShowing`. */
const MIRRORED = { sent: 'received', received: 'sent', idle: 'idle', busy: 'idle' } as const;

/** Messages need a sender. This makes one machine of two neighbours: node 0 observes, and the p is that of `node`. */
export function watching(protocol: Protocol, node: 0 | 1 | undefined): Protocol {
  if (node === undefined) return protocol;
  return {
    name: protocol.name,
    initial: [protocol.initial, protocol.initial],
    sendProbability: (states: unknown[]) => protocol.sendProbability(states[node]),
    step: (states: unknown[], seen) =>
      [seen, MIRRORED[seen]].map((own, v) =>
        protocol.step(states[v], own, own === 'received' ? protocol.message?.(states[1 - v]) : undefined),
      ),
  };
}
