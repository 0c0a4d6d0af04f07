import type { Jamming } from '../adversaries/adversary.ts';
import { nodeCount, type Scenario, type Topology } from '../engines/scenario.ts';

/** The first `kept` nodes. A random placement shrinks with them, so that its density stays. */
function firstNodes(topology: Topology, kept: number): Topology {
  const scaled = (length: number): number => Number((length * Math.sqrt(kept / nodeCount(topology))).toPrecision(3));
  switch (topology.kind) {
    case 'uniform':
      return { ...topology, nodes: kept, side: scaled(topology.side) };
    case 'gaussian':
      return { ...topology, nodes: kept, sigma: scaled(topology.sigma) };
    case 'clique':
      return { ...topology, nodes: kept };
    case 'points':
      return { ...topology, points: topology.points.slice(0, kept), names: topology.names?.slice(0, kept) };
    case 'crowds': {
      let left = kept;
      const crowds = topology.crowds.map(({ at, nodes }) => {
        left -= nodes;
        return { at, nodes: nodes + Math.min(left, 0) };
      });
      return { ...topology, crowds: crowds.filter(({ nodes }) => nodes > 0) };
    }
  }
}

/** Each of those nodes is jammed as before, so a bounded jammer stays bounded. */
function onFirstNodes(jamming: Jamming, kept: number): Jamming {
  const among = (nodes: readonly number[]): number[] => nodes.filter((v) => v < kept);
  if (jamming.kind === 'periodic') {
    const groups = jamming.groups.map(({ nodes, jam }) => ({ nodes: nodes === 'all' ? nodes : among(nodes), jam }));
    return { ...jamming, groups: groups.filter(({ nodes }) => nodes.length > 0) };
  }
  if (!('groups' in jamming && jamming.groups)) return jamming;
  const groups = jamming.groups.map(among).filter((nodes) => nodes.length > 0);
  return groups.length > 0 ? { ...jamming, groups } : { kind: 'none' };
}

/** A way to make a scenario simpler. It gives undefined once it can do no more. */
type Simplification = (scenario: Scenario) => Scenario | undefined;

const unjammed: Simplification = (scenario) =>
  scenario.adversary.kind === 'none' ? undefined : { ...scenario, adversary: { kind: 'none' } };

const SIMPLIFICATIONS: readonly Simplification[] = [
  (scenario) => {
    const kept = Math.ceil(nodeCount(scenario.topology) / 2);
    if (kept < 2) return undefined;
    return {
      ...scenario,
      topology: firstNodes(scenario.topology, kept),
      adversary: onFirstNodes(scenario.adversary, kept),
      held: scenario.held && scenario.held.from < kept ? scenario.held : undefined,
    };
  },
  (scenario) => (scenario.rounds > 1 ? { ...scenario, rounds: Math.ceil(scenario.rounds / 2) } : undefined),
  unjammed,
  ({ histories, ...scenario }) => histories && scenario,
  ({ topology, ...scenario }) =>
    topology.kind === 'clique' ? undefined : { ...scenario, topology: { kind: 'clique', nodes: nodeCount(topology) } },
];

/** A user's jammer may count on any node or link of its network, so that stays for as long as the jammer does. */
export function simplificationsOf({ adversary }: Scenario): readonly Simplification[] {
  if (adversary.kind !== 'bounded') return SIMPLIFICATIONS;
  const keeping = SIMPLIFICATIONS.map(
    (simplify): Simplification =>
      (scenario) => {
        const smaller = simplify(scenario);
        return smaller?.adversary.kind === 'bounded' && smaller.topology !== scenario.topology ? undefined : smaller;
      },
  );
  return [unjammed, ...keeping];
}
