import type { Bound } from '../model/bound.ts';
import type { Round } from '../model/channel.ts';
import type { Point } from '../model/network.ts';
import { members, nodeSet } from '../model/node-set.ts';
import type { Observation, ProtocolFactory } from '../model/protocol.ts';
import { Random } from '../random/stream.ts';
import { buildNetwork } from './grid.ts';
import { referenceEngine } from './reference.ts';
import { instantiate, type ProtocolChoice } from './scenario.ts';
import type { Simulation } from './simulation.ts';

/** A run with nothing left to chance. With `window` and `epsilon` it claims that its jamming is bounded. */
export interface Trace extends Partial<Bound> {
  readonly points: readonly Point[];
  readonly range?: number;
  readonly names?: readonly string[];
  readonly protocol: ProtocolChoice;
  readonly rounds: readonly Round[];
}

/** A trace has no coin left to toss. */
const NO_COINS = new Random();

/** The trace on the reference model, before its first round. */
export function beginTrace(trace: Trace, rules: ProtocolFactory): Simulation {
  const protocol = instantiate(rules, trace.protocol);
  return referenceEngine(
    {
      network: buildNetwork(trace.points, trace.range),
      protocol,
      start: trace.points.map(() => protocol.initial),
      adversary: ({ round }) => nodeSet(trace.points.length, trace.rounds[round].jammed),
      coins: NO_COINS,
    },
    ({ round }) => trace.rounds[round].senders,
  );
}

export function lastRound({ jammed, senders }: Simulation): Round {
  return { jammed: members(jammed), senders };
}

/** The smallest execution in which node 0 observes just this. */
export function traceShowing(
  seen: readonly Observation[],
  protocol: ProtocolChoice,
  isPair = seen.includes('received'),
): Trace {
  const points: Point[] = isPair
    ? [
        [0, 0],
        [0.5, 0],
      ]
    : [[0, 0]];
  const senders = { sent: [0], received: [1], idle: [], busy: [] };
  return {
    points,
    protocol,
    rounds: seen.map((one) => ({ jammed: one === 'busy' ? [0] : [], senders: senders[one] })),
  };
}
