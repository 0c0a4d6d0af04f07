import fc from 'fast-check';
import { ADAPTIVE_KINDS, type AdaptiveJamming, type PeriodicJamming } from '../src/adversaries/adversary.ts';
import { wrappedSpans } from '../src/adversaries/periodic.ts';
import type { Bound } from '../src/model/bound.ts';
import { upTo } from '../src/model/node-set.ts';
import { toFraction } from '../src/model/ratio.ts';

/**
 * The most rounds in a row that can be jammed in each period, of T or less. The tightest window runs from the start of one jam to
 * the end of a later one, and is at least T long; with m free stretches in it, it has m + 1 jams.
 */
export function longestJam(period: number, { window, epsilon }: Bound): number {
  const [free, all] = toFraction(epsilon).map(Number);
  const periods = Math.floor(window / period);
  return Math.floor(((all - free) * periods * period) / (all * periods + free));
}

interface Burst {
  readonly nodes: readonly number[] | 'all';
  /** Rounds into the period at which the jam begins. */
  readonly offset: number;
  readonly length: number;
}

/** One jam for each group in each period. */
export function bursts(period: number, bound: Bound, groups: readonly Burst[]): PeriodicJamming {
  const jams = groups.map(({ nodes, offset, length }) => ({ nodes, jam: wrappedSpans(period, offset, length) }));
  return { kind: 'periodic', period, ...bound, groups: jams };
}

/** A schedule or strategy that is still to be told the bound and the number of nodes. */
export type Jammer<Kind = PeriodicJamming | AdaptiveJamming> = (bound: Bound, nodes: number) => Kind;

/** Node v goes to group v mod k, or the nodes are cut into k runs. */
function partition(nodes: number, k: number, interleaved: boolean): (number[] | 'all')[] {
  if (k === 1) return ['all'];
  const groupOf = (v: number): number => (interleaved ? v % k : Math.floor((v * k) / nodes));
  return upTo(k).map((g) => upTo(nodes).filter((v) => groupOf(v) === g));
}

/**
 * Periodic schedules in up to `groups` groups, bounded by construction. Most spend their whole budget. The period
 * divides T by 1 to 32, and the groups are staggered over up to `stagger` of it.
 */
export function boundedSchedules(
  groups: number,
  stagger: (bound: Bound) => number = () => 1,
): fc.Arbitrary<Jammer<PeriodicJamming>> {
  const shape = fc.record({
    k: fc.integer({ min: 1, max: groups }),
    interleaved: fc.boolean(),
    divisor: fc.constantFrom(1, 2, 3, 4, 8, 32),
    spent: fc.constantFrom(1, 1, 1, 0.75, 0.25),
    spread: fc.constantFrom(1, 1, 0.5, 0.25),
  });
  return shape.map(({ k, interleaved, divisor, spent, spread }) => (bound, nodes) => {
    const period = Math.max(1, Math.floor(bound.window / divisor));
    const length = Math.floor(spent * longestJam(period, bound));
    const offsetOf = (g: number): number => Math.floor((g / k) * spread * stagger(bound) * period);
    return bursts(
      period,
      bound,
      partition(nodes, k, interleaved).map((group, g) => ({ nodes: group, offset: offsetOf(g), length })),
    );
  });
}

export function adaptiveStrategies(...uniformities: (1 | 'n')[]): fc.Arbitrary<Jammer<AdaptiveJamming>> {
  return fc
    .tuple(fc.constantFrom(...ADAPTIVE_KINDS), fc.constantFrom(...uniformities))
    .map(([kind, uniform]) => (bound) => ({ kind, ...bound, uniform }));
}

export function uniformJammers(): fc.Arbitrary<Jammer> {
  return fc.oneof({ withCrossShrink: true }, boundedSchedules(1), adaptiveStrategies(1));
}

/** Periodic and adaptive, from 1-uniform to node by node. An adaptive one costs several times as much to play. */
export function boundedJammers(periodicToOne = 1): fc.Arbitrary<Jammer> {
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: boundedSchedules(6), weight: periodicToOne },
    adaptiveStrategies(1, 'n'),
  );
}
