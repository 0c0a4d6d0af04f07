// The one place where an adversary is held to the (T, 1−ε) bound: a schedule is checked before it starts, and a
// strategy only wishes, while its budget decides.
import { InputError } from '../input-error.ts';
import { requireWithin } from '../limits.ts';
import { type Bound, type Excess, findPeriodicExcess } from '../model/bound.ts';
import { toFraction } from '../model/ratio.ts';
import { nodeSet, toggle } from '../node-set.ts';
import type { Adversary, View } from './adversary.ts';
import type { Cohort } from './periodic.ts';

/** Before each round, says which groups it would like to jam. `jamming[g]` says whether g was jammed in the last. */
export type Strategy = (view: View, jamming: readonly boolean[]) => (group: number) => boolean;

export function describeExcess(node: number, { from, to, jammed }: Excess, { window, epsilon }: Bound): string {
  const where = `node ${node} is jammed in ${jammed} of the ${to - from + 1n} rounds ${from} to ${to}`;
  return `${where}, more than window ${window} and epsilon ${epsilon} allow`;
}

/** Why the schedule is not bounded, if it is not. */
export function scheduleExcess(schedule: readonly Cohort[], period: number, bound: Bound): string | undefined {
  for (const { nodes, spans } of schedule) {
    const excess = findPeriodicExcess(spans, period, bound);
    if (excess) return describeExcess(nodes[0], excess, bound);
  }
  return undefined;
}

/** Grants each wish of the strategy that keeps every window, past or still to end, within the bound. */
export function bounded(
  strategy: Strategy,
  groups: readonly (readonly number[])[],
  nodes: number,
  bound: Bound,
): Adversary {
  const { window } = bound;
  const [free, all] = toFraction(bound.epsilon).map(Number);
  const allowance = (all - free) * window;
  if (!Number.isSafeInteger(2 * all * window)) {
    throw new InputError(`adversary.epsilon: ${bound.epsilon} is too fine for this window; give a simpler fraction`);
  }
  requireWithin('windowMemory', groups.length * window, 'for adversary.window times the number of groups');

  // Amounts are in rounds times `all`, which keeps them whole. The worst window that ends now is the last T rounds
  // (`recent`) and, before them, the stretch that most overspent its own share (`debt`).
  const history = new Uint8Array(groups.length * window);
  const recent = new Float64Array(groups.length);
  const debt = new Float64Array(groups.length);
  const jamming = groups.map(() => false);
  const jammed = nodeSet(nodes);
  return (view) => {
    const wishes = strategy(view, jamming);
    const oldest = (view.round % window) * groups.length;
    for (let g = 0; g < groups.length; g++) {
      const leaving = history[oldest + g] * all;
      recent[g] -= leaving;
      debt[g] = Math.max(0, debt[g] + leaving - (all - free));
      const jam = wishes(g) && recent[g] + all + debt[g] <= allowance;
      history[oldest + g] = jam ? 1 : 0;
      if (jam) recent[g] += all;
      if (jam !== jamming[g]) toggle(jammed, groups[g]);
      jamming[g] = jam;
    }
    return jammed;
  };
}
