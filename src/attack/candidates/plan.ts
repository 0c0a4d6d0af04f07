import type { AdaptiveJamming, PeriodicJamming } from '../../adversaries/adversary.ts';
import { createAdversary, groupsOf, uniformityOf } from '../../adversaries/index.ts';
import { cohorts, union, wrappedSpans } from '../../adversaries/periodic.ts';
import { InputError } from '../../input/error.ts';
import { LIMITS } from '../../input/limits.ts';
import { type Bound, findPeriodicExcess, type Span } from '../../model/bound.ts';
import type { Network } from '../../model/network.ts';
import { upTo } from '../../model/node-set.ts';
import { Random } from '../../random/stream.ts';

/** What a search for a jammer may choose from. */
export interface SearchSpace {
  readonly network: Network;
  readonly bound: Bound;
  /** k: the most groups that may be treated differently. */
  readonly uniform: number;
  readonly rounds: number;
  /** The node whose throughput is to be least, in place of the network's. */
  readonly victim?: number;
}

/** `length` jammed rounds that begin `offset` rounds into the period. */
export interface Jam {
  readonly offset: number;
  readonly length: number;
}

/** Nodes that are jammed alike. */
export interface Lane {
  readonly nodes: readonly number[];
  readonly jams: readonly Jam[];
}

/** A jammer in the form that a search can change a little at a time. */
export interface Plan {
  /** An adaptive strategy chooses its own rounds, in every lane that has a jam. */
  readonly kind: PeriodicJamming['kind'] | AdaptiveJamming['kind'];
  readonly period: number;
  /** Every node is in one. */
  readonly lanes: readonly Lane[];
}

export function jammingOf(
  { kind, period, lanes }: Plan,
  { bound, network }: SearchSpace,
): PeriodicJamming | AdaptiveJamming {
  const everyone = network.points.length;
  const jammed = lanes.filter(({ nodes, jams }) => nodes.length > 0 && jams.some(({ length }) => length > 0));
  if (kind === 'periodic') {
    const groups = jammed.map(({ nodes, jams }) => ({
      nodes: nodes.length === everyone ? ('all' as const) : nodes,
      jam: spansOfJams(jams, period),
    }));
    return { kind, period, ...bound, groups };
  }
  if (jammed[0]?.nodes.length === everyone) return { kind, ...bound, uniform: 1 };
  if (jammed.length === everyone) return { kind, ...bound, uniform: 'n' };
  return { kind, ...bound, groups: jammed.map(({ nodes }) => nodes) };
}

/** The plan of a jammer that is given. */
export function planOf(jamming: PeriodicJamming | AdaptiveJamming, nodes: number): Plan {
  if (jamming.kind === 'periodic') {
    const lanes = cohorts(jamming, nodes).map(({ nodes, spans }) => ({
      nodes,
      jams: spans.map(([from, to]) => ({ offset: from - 1, length: to - from + 1 })),
    }));
    return { kind: jamming.kind, period: jamming.period, lanes };
  }
  const groups = groupsOf(jamming, nodes);
  const grouped = new Set(groups.flat());
  const alone = { nodes: upTo(nodes).filter((v) => !grouped.has(v)), jams: [] };
  const lanes = groups.map((nodes) => ({ nodes, jams: [{ offset: 0, length: jamming.window }] }));
  return { kind: jamming.kind, period: jamming.window, lanes: [...lanes, alone] };
}

function spansOfJams(jams: readonly Jam[], period: number): Span[] {
  return union(jams.flatMap(({ offset, length }) => wrappedSpans(period, offset, Math.min(length, period))));
}

/** Whether the plan is at most k-uniform, and passes the check of its bound that every run begins with. */
export function isLegal(plan: Plan, space: SearchSpace): boolean {
  const jamming = jammingOf(plan, space);
  try {
    createAdversary(jamming, space.network, NO_COINS);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  return uniformityOf(jamming, space.network.points.length) <= space.uniform;
}

const NO_COINS = new Random();

/** The longest period worth having. It outlasts the run by a window, and so never pays for its next jam. */
export function onceOnly({ rounds, bound }: SearchSpace): number {
  return Math.min(rounds + bound.window, LIMITS.rounds);
}

/** The jam, cut to the length that the bound leaves beside the others. It never fills the whole run. */
export function fitJam(jam: Jam, others: readonly Jam[], period: number, { bound, rounds }: SearchSpace): Jam {
  const offset = ((Math.round(jam.offset) % period) + period) % period;
  let [low, high] = [0, Math.min(Math.round(jam.length), period, rounds - 1)];
  while (low < high) {
    const length = Math.ceil((low + high) / 2);
    if (findPeriodicExcess(spansOfJams([...others, { offset, length }], period), period, bound)) high = length - 1;
    else low = length;
  }
  return { offset, length: low };
}

/** The plan with each jam fitted beside those before it, and with nothing empty left in it. */
export function fitted({ kind, period, lanes }: Plan, space: SearchSpace): Plan {
  const fitAll = (jams: readonly Jam[]): Jam[] => {
    const kept: Jam[] = [];
    for (const jam of jams) kept.push(fitJam(jam, kept, period, space));
    return kept.filter(({ length }) => length > 0);
  };
  const used = lanes.filter(({ nodes }) => nodes.length > 0);
  if (kind !== 'periodic') return { kind, period, lanes: used };
  return { kind, period, lanes: used.map(({ nodes, jams }) => ({ nodes, jams: fitAll(jams) })) };
}

/** The same plan on another period. A jam that was as long as the bound allows stays so. */
export function rescaled(plan: Plan, period: number, space: SearchSpace): Plan {
  const scale = period / plan.period;
  const lanes = plan.lanes.map(({ nodes, jams }) => ({
    nodes,
    jams: jams.map(({ offset, length }, j) => {
      const isFull = fitJam({ offset, length: length + 1 }, jams.toSpliced(j, 1), plan.period, space).length <= length;
      return { offset: offset * scale, length: isFull && j === jams.length - 1 ? period : length * scale };
    }),
  }));
  return fitted({ ...plan, period, lanes }, space);
}
