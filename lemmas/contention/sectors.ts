// What Lemmas 4 and 6 to 12 share: the thresholds, subframes, and hostile scenarios on dense networks.
import fc from 'fast-check';
import {
  assuming,
  atMost,
  boundedJammers,
  type Condition,
  contention,
  type Effort,
  type Facts,
  hostileHistories,
  type Inequality,
  type Jammer,
  nodeCount,
  proofGamma,
  type Scenario,
  type Simulation,
  scenarioOf,
  sector,
  settlingTime,
  smallGamma,
  type Topology,
} from '../../properties/language.ts';

export const GREEN = 5;
export const YELLOW = 5 * Math.E;
export const RED = 5 * Math.E ** 2;

/** The fewest nodes whose contention can be above this at p̂ = 1/24. */
export const nodesToPass = (threshold: number): number => Math.floor(24 * threshold) + 1;

export type Terms = Pick<Facts, 'nodes' | 'gamma' | 'window' | 'epsilon'>;

/** The paper's α is "sufficiently large". A small one leaves a sector far less time to recover. */
const ALPHA = 1 / 512;

/** f = T + α·log³n/(γ²ε), up to a multiple of T. */
export function subframe({ nodes, gamma, window, epsilon }: Terms, alpha = ALPHA): number {
  return window * Math.ceil(1 + (alpha * settlingTime(nodes, gamma, epsilon)) / window);
}

/** A frame has log n/ε subframes. */
export function subframesPerFrame({ nodes, epsilon }: Terms): number {
  return Math.ceil(Math.log2(nodes) / epsilon);
}

export const frame = (terms: Terms): number => subframesPerFrame(terms) * subframe(terms);

export const noJamming: fc.Arbitrary<Jammer> = fc.constant((bound) => ({
  kind: 'periodic',
  period: 1,
  ...bound,
  groups: [],
}));

/**
 * Nodes start at p̂ with T_v up to its cap, under periodic and adaptive jamming. γ is one of `shares` of the proof's.
 * At 0.1 the cap is so small that timeouts alone keep contention down.
 */
export function hostile(
  topologies: fc.Arbitrary<Topology>,
  rounds: (terms: Terms) => number,
  { jammers = boundedJammers(4), shares = [2, 1, 1 / 2] } = {},
): fc.Arbitrary<Scenario> {
  const parameters = fc.record({
    share: fc.constantFrom(...shares),
    window: fc.constantFrom(16, 32, 64),
    inverse: fc.constantFrom(2, 3),
  });
  return fc
    .tuple(topologies, parameters, jammers, hostileHistories())
    .map(([topology, { share, window, inverse }, jammer, histories]) => {
      const nodes = nodeCount(topology);
      const gamma = Math.min(share * proofGamma(window, nodes), 0.1);
      const adversary = jammer({ window, epsilon: `1/${inverse}` }, nodes);
      return {
        ...scenarioOf(topology, gamma, adversary, rounds({ nodes, gamma, window, epsilon: 1 / inverse })),
        histories,
      };
    });
}

/** Without enough nodes in sector 0 of node 0 to pass the threshold, a lemma about it could not fail. */
export function sectorCanPass(threshold: number, ...more: Condition[]): (scenario: Scenario) => boolean {
  return assuming(
    smallGamma,
    ({ network, pHat }, { held }) => !held && sector(network, 0, 0).length * pHat > threshold,
    ...more,
  );
}

interface Reading {
  /** p_S in the round. */
  readonly value: number;
  readonly round: number;
}

/** Watches p_S as it is in each round, which is before the round changes it. */
interface SectorWatch {
  /** Plays up to so many rounds, stopping before the first with p_S at or under the threshold, and gives the lowest. */
  fallTo(threshold: number, rounds: number): Reading;
  /** Plays so many rounds, and gives the highest. */
  peak(rounds: number): Reading;
}

export function watchSector(run: Simulation): SectorWatch {
  const nodes = sector(run.network, 0, 0);
  const read = (): Reading => ({ value: contention(run, nodes), round: run.round + 1 });
  return {
    fallTo(threshold, rounds) {
      let lowest = read();
      for (let played = 1; played < rounds && lowest.value > threshold; played++) {
        run.advance();
        const now = read();
        if (now.value < lowest.value) lowest = now;
      }
      return lowest;
    },
    peak(rounds) {
      let highest = read();
      for (let played = 1; played <= rounds; played++) {
        run.advance();
        const now = read();
        if (played < rounds && now.value > highest.value) highest = now;
      }
      return highest;
    },
  };
}

export function sectorAtMost(quantity: string, { value, round }: Reading, threshold: number): Inequality {
  return atMost(quantity, value, threshold, { series: 'sector', node: 0, round });
}

/** To stay low is harder the longer it lasts, so deep effort takes longer subframes. */
export function twoSubframes(effort: Effort): (terms: Terms) => number {
  return (terms) => 2 * subframe(terms, effort === 'deep' ? 4 * ALPHA : ALPHA);
}

/** From this γ up the cap on T_v is so small that timeouts come fast, and a shorter subframe will do. */
export const hasSmallCap = ({ gamma }: Terms): boolean => gamma >= 0.08;
