import { InputError } from '../input/error.ts';
import type { Bound } from '../model/bound.ts';
import type { Network } from '../model/network.ts';
import { nodeSet, upTo } from '../model/node-set.ts';
import { toNumber } from '../model/ratio.ts';
import type { Random } from '../random/stream.ts';
import { STRATEGIES } from './adaptive.ts';
import type { AdaptiveJamming, Adversary, Jamming } from './adversary.ts';
import { bounded, scheduleExcess } from './enforce.ts';
import { cohorts, periodicJammer } from './periodic.ts';
import { randomJammer } from './random.ts';

export const NEEDS_JAMMER =
  'adversary.kind: "bounded" needs a jammer; `simulate`, `compare` and `sweep` take --jammer FILE, and the library\'s `simulate` takes { jammer }';

export function createAdversary(jamming: Jamming, network: Network, random: Random): Adversary {
  const nodes = network.points.length;
  if (jamming.kind === 'none') {
    const nobody = nodeSet(nodes);
    return Object.assign(() => nobody, { lasts: () => Number.POSITIVE_INFINITY });
  }
  if (jamming.kind === 'bounded') throw new InputError(NEEDS_JAMMER);
  if (jamming.kind === 'random') return randomJammer(nodes, toNumber(jamming.epsilon), random);
  if (jamming.kind === 'periodic') {
    const schedule = cohorts(jamming, nodes);
    const bound = boundOf(jamming);
    const excess = bound && scheduleExcess(schedule, jamming.period, bound);
    if (excess) throw new InputError(`adversary: the schedule is not bounded: ${excess}`);
    return periodicJammer(schedule, jamming.period, nodes);
  }
  const groups = groupsOf(jamming, nodes);
  return bounded(STRATEGIES[jamming.kind](groups, jamming, network), groups, nodes, jamming);
}

/** The bound that this adversary claims, and so is held to. */
export function boundOf(jamming: Jamming): Bound | undefined {
  if (!('window' in jamming) || jamming.window === undefined || jamming.epsilon === undefined) return undefined;
  return { window: jamming.window, epsilon: jamming.epsilon };
}

/** A k for which the adversary is k-uniform, whatever happens. */
export function uniformityOf(jamming: Jamming, nodes: number): number {
  if (jamming.kind === 'none') return 1;
  if (jamming.kind === 'random' || jamming.kind === 'bounded') return nodes;
  if (jamming.kind === 'periodic') return new Set(cohorts(jamming, nodes).map(({ spans }) => String(spans))).size;
  const groups = groupsOf(jamming, nodes);
  return groups.length + (groups.flat().length < nodes ? 1 : 0);
}

export function groupsOf({ groups, uniform }: AdaptiveJamming, nodes: number): readonly (readonly number[])[] {
  return groups ?? (uniform === 'n' ? upTo(nodes).map((v) => [v]) : [upTo(nodes)]);
}
