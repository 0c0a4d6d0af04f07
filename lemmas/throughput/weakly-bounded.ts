// Theorem 3's premise, which only a run can tell of an adaptive jammer.
import {
  type Begin,
  everyone,
  factsOf,
  has,
  isOpen,
  lastWordMask,
  type Network,
  type NodeSet,
  nodeSet,
  type Scenario,
  type Simulation,
} from '../../properties/language.ts';

/** Finds the nodes for which a round is unjammed and not open. An unjammed node opens it for all its neighbours, so few need asking. */
export function closedNodes(network: Network): (jammed: NodeSet) => number[] {
  const nodes = network.points.length;
  const unasked = nodeSet(nodes);
  const disks: NodeSet[] = [];
  return (jammed) => {
    const closed: number[] = [];
    for (let i = 0; i < unasked.length; i++) unasked[i] = ~jammed[i];
    unasked[unasked.length - 1] &= lastWordMask(nodes);
    for (let word = 0; word < unasked.length; word++) {
      while (unasked[word] !== 0) {
        const v = 32 * word + 31 - Math.clz32(unasked[word]);
        if (!isOpen(network, (w) => has(jammed, w), v)) closed.push(v);
        disks[v] ??= nodeSet(nodes, [v, ...network.neighbours[v]]);
        for (let i = word; i < unasked.length; i++) unasked[i] &= ~disks[v][i];
      }
    }
    return closed;
  };
}

/** Plays the run, unless in some block of T rounds under half of a node's unjammed rounds are open. */
export function whileWeaklyBounded(scenario: Scenario, begin: Begin): Simulation | undefined {
  const { window, network } = factsOf(scenario);
  const run = begin(scenario);
  const nodes = everyone(run);
  const closedIn = closedNodes(network);
  while (run.round + window <= scenario.rounds) {
    const before = nodes.map((v) => run.unjammed(v));
    const closed = nodes.map(() => 0);
    for (let t = 0; t < window; t++) {
      run.advance();
      for (const v of closedIn(run.jammed)) closed[v]++;
    }
    if (nodes.some((v) => closed[v] > 0 && 2 * closed[v] > run.unjammed(v) - before[v])) return undefined;
  }
  run.advance(scenario.rounds - run.round);
  return run;
}
