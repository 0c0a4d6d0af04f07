import fc from 'fast-check';
import {
  diskContentions,
  type Effort,
  horizon,
  type Scenario,
  type Simulation,
  scenarioOf,
  sum,
  toNumber,
} from '../../properties/language.ts';

export const PLACEMENTS = ['uniform', 'gaussian'] as const;
type Placement = (typeof PLACEMENTS)[number];

export const WINDOW = 200;
export const EPSILON = 0.3;

/** The paper's experiment, for so many rounds or for those that go with an effort. */
export function experiment(placement: Placement, nodes: number, length: number | Effort): Scenario {
  const topology = placement === 'uniform' ? { kind: placement, nodes, side: 4 } : { kind: placement, nodes, sigma: 1 };
  const rounds =
    typeof length === 'number' ? length : length === 'deep' ? horizon(nodes, 0.1, WINDOW, EPSILON) : 10_000;
  return scenarioOf(topology, 0.1, { kind: 'random', epsilon: EPSILON }, rounds);
}

/** At deep effort a few runs last the paper's own number of rounds, which is 7,185,749 at n = 500. */
export function lengths(effort: Effort): fc.Arbitrary<Effort> {
  return effort === 'deep' ? fc.nat(39).map((draw) => (draw === 39 ? effort : 'standard')) : fc.constant(effort);
}

export function isExperiment({ topology, protocol, adversary, histories, held }: Scenario): boolean {
  const isPlaced =
    (topology.kind === 'uniform' && topology.side === 4) || (topology.kind === 'gaussian' && topology.sigma === 1);
  const isJammed = adversary.kind === 'random' && toNumber(adversary.epsilon) === EPSILON;
  return (
    isPlaced &&
    isJammed &&
    toNumber(protocol.gamma) === 0.1 &&
    toNumber(protocol.pHat) === 1 / 24 &&
    !histories &&
    !held
  );
}

export function mean(values: ArrayLike<number> & Iterable<number>): number {
  return sum(values, Number) / values.length;
}

export function meanDiskContention(run: Simulation): () => number {
  const measure = diskContentions(run.network);
  return () => mean(measure(run.probabilities()));
}

/** Rounds from 1 to `last`, about twelve to each power of ten. */
export function logRounds(last: number): number[] {
  const steps = Math.ceil(12 * Math.log10(last));
  return [...new Set(Array.from({ length: steps + 1 }, (_, step) => Math.round(last ** (step / steps))))];
}

/** Plays on to each of these rounds in turn, and reads something there. */
export function readAt<Value>(run: Simulation, rounds: readonly number[], read: (round: number) => Value): Value[] {
  return rounds.map((round) => {
    run.advance(round - run.round);
    return read(round);
  });
}
