// One node on its own, told what it observes.
import { OBSERVATIONS, type Observation, type Protocol } from '../model/protocol.ts';
import { pulse } from './pulse.ts';

/** Observations, each with how often it is repeated. Any protocol can be put in a hostile state by one. */
export type History = readonly (readonly [seen: Observation, times: number])[];

export function spelledOut(history: History): Observation[] {
  return history.flatMap(([seen, times]) => Array<Observation>(times).fill(seen));
}

export function historyOf(observations: Iterable<Observation>): History {
  const history: [Observation, number][] = [];
  for (const seen of observations) {
    if (history.at(-1)?.[0] === seen) history[history.length - 1][1]++;
    else history.push([seen, 1]);
  }
  return history;
}

/** What the nodes around it observe in a round: always the same, or by turns of several lengths. */
const COMPANY: readonly ((round: number) => Observation)[] = [
  ...OBSERVATIONS.map((seen) => () => seen),
  ...[1, 7, 60].map((turn) => (round: number) => OBSERVATIONS[Math.floor(round / turn) % OBSERVATIONS.length]),
];

const PULSE = 1024;

interface LoneNode {
  readonly state: unknown;
  observe(seen: Observation, times?: number): LoneNode;
}

/** Its messages come from several senders in turn, each in a state that the protocol reaches in as many rounds. */
export function loneNode(protocol: Protocol, history: History = []): LoneNode {
  let company = protocol.message ? COMPANY.map(() => protocol.initial) : [];
  let round = 0;
  const step = (state: unknown, seen: Observation, listener: number): unknown =>
    protocol.step(
      state,
      seen,
      seen === 'received' ? protocol.message?.(company[(round + listener) % company.length]) : undefined,
    );
  const node = {
    state: protocol.initial,
    observe(seen: Observation, times = 1): LoneNode {
      for (const last = round + times; round < last; round++) {
        node.state = step(node.state, seen, 0);
        if (round % PULSE === PULSE - 1) pulse('observations of the histories', PULSE);
        if (protocol.message) company = company.map((state, i) => step(state, COMPANY[i](round), i + 1));
      }
      return node;
    },
  };
  for (const [seen, times] of history) node.observe(seen, times);
  return node;
}

export function stateAfter(protocol: Protocol, history: History): unknown {
  return loneNode(protocol, history).state;
}

/** The initial state, and the state after each round. */
export function statesThrough(protocol: Protocol, history: History): unknown[] {
  const node = loneNode(protocol);
  return [node.state, ...spelledOut(history).map((seen) => node.observe(seen).state)];
}
