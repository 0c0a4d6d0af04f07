import type { Jamming, OptimalJamming, PeriodicJamming, View } from '../../adversaries/adversary.ts';
import { createAdversary } from '../../adversaries/index.ts';
import { InputError } from '../../input/error.ts';
import { requireWithin } from '../../input/limits.ts';
import type { Bound } from '../../model/bound.ts';
import type { Network } from '../../model/network.ts';
import { upTo } from '../../model/node-set.ts';
import type { ProtocolFactory } from '../../model/protocol.ts';
import { toNumber } from '../../model/ratio.ts';
import { Random } from '../../random/stream.ts';
import { referenceEngine } from '../reference.ts';
import { begin, nodeCount, type Scenario } from '../scenario.ts';
import { explore, type Machine } from './machine.ts';
import { type Move, randomMove, subsets, sureMove } from './moves.ts';
import { type NodeState, nodeRules } from './node.ts';

export type ExactScenario = Scenario<Jamming | OptimalJamming>;

/** A scenario as a game of the adversary against chance, with nothing merged yet. */
export interface Game {
  readonly network: Network;
  /** Its `starts` are by node. */
  readonly node: Machine<NodeState>;
  /** The adversary's choices, by round. With one in each, the game is a Markov chain. */
  readonly moves: readonly (readonly Move[])[];
  /** Limits the choices, if there are any. */
  readonly bound?: Bound;
}

export function gameOf(scenario: ExactScenario, rules: ProtocolFactory): Game {
  const { adversary, rounds, held } = scenario;
  const instead = 'in an exact analysis; use fewer, or `simulate` or `attack`';
  requireWithin('exactNodes', nodeCount(scenario.topology), `nodes ${instead}`);
  requireWithin('exactRounds', rounds, `rounds ${instead}`);
  const start = begin({ ...scenario, adversary: { kind: 'none' } }, rules, referenceEngine);
  const { network, protocol } = start;
  if (protocol.message)
    throw new InputError(
      'an exact analysis and PRISM cannot take a protocol with `message`; use `simulate` or `attack`',
    );
  const starts = network.points.map((_, v) => ({ held: held !== undefined && v >= held.from, state: start.state(v) }));
  return {
    network,
    moves: movesOf(adversary, network, rounds),
    node: explore(nodeRules(protocol, starts), rounds),
    bound: adversary.kind === 'optimal' ? { window: adversary.window, epsilon: adversary.epsilon } : undefined,
  };
}

function movesOf(adversary: Jamming | OptimalJamming, network: Network, rounds: number): Move[][] {
  const always = (moves: Move[]): Move[][] => upTo(rounds).map(() => moves);
  switch (adversary.kind) {
    case 'none':
      return always([sureMove(network, 0)]);
    case 'random':
      return always([randomMove(network, toNumber(adversary.epsilon))]);
    case 'periodic':
      return scheduledMoves(adversary, network, rounds);
    case 'optimal':
      return always(choicesOf(adversary, network).map((jammed) => sureMove(network, jammed)));
    default:
      throw new InputError(
        `adversary.kind: an exact analysis takes "none", "random", "periodic" or "optimal", not "${adversary.kind}"; ` +
          '"optimal" with the same window and epsilon covers every adaptive strategy',
      );
  }
}

function scheduledMoves(schedule: PeriodicJamming, network: Network, rounds: number): Move[][] {
  // A schedule looks at nothing but the round, and tosses no coin.
  const jammer = createAdversary(schedule, network, new Random());
  const known: Move[][] = [];
  return upTo(rounds).map((round) => {
    const [jammed] = jammer({ round } as View);
    known[jammed] ??= [sureMove(network, jammed)];
    return known[jammed];
  });
}

function choicesOf({ uniform }: OptimalJamming, network: Network): number[] {
  const nodes = network.points.length;
  if (uniform === 1) return [0, 2 ** nodes - 1];
  if (uniform === 'n' || uniform >= nodes) return subsets(network);
  throw new InputError(
    `adversary.uniform: an exact analysis takes 1 or "n", not ${uniform}; \`attack\` takes any number`,
  );
}
