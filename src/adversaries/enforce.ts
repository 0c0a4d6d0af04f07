// The one place where an adversary is held to the (T, 1−ε) bound: a schedule is checked before it starts, and a
// strategy only wishes, while its budget decides.
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { type Bound, type Excess, findPeriodicExcess } from '../model/bound.ts';
import { nodeSet, patchOf, toggle } from '../model/node-set.ts';
import { toFraction } from '../model/ratio.ts';
import type { Adversary, View } from './adversary.ts';
import type { Cohort } from './periodic.ts';

/** Before each round, sets `wished[g]` to 1 or 0 for each group. `jamming[g]` says whether g was jammed in the last. */
export type Strategy = (view: View, jamming: Uint8Array, wished: Uint8Array) => void;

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

  const Amounts = 2 * all * window < 2 ** 30 ? Int32Array : Float64Array;
  const budgets: Budgets = {
    history: new Uint8Array(groups.length * window),
    recent: new Amounts(groups.length),
    debt: new Amounts(groups.length),
    wished: new Uint8Array(groups.length),
    jamming: new Uint8Array(groups.length),
    switched: new Int32Array(groups.length),
  };
  const jammed = nodeSet(nodes);
  const patches = groups.map(patchOf);
  return (view) => {
    strategy(view, budgets.jamming, budgets.wished);
    const switches = grant(budgets, (view.round % window) * groups.length, all, all - free, allowance);
    for (let i = 0; i < switches; i++) toggle(jammed, patches[budgets.switched[i]]);
    return jammed;
  };
}

/**
 * Amounts are in rounds times ε's denominator, which keeps them whole. The worst window that ends now is the last T rounds
 * (`recent`) and, before them, the stretch that most overspent its own share (`debt`).
 */
interface Budgets {
  readonly history: Uint8Array;
  readonly recent: Int32Array | Float64Array;
  readonly debt: Int32Array | Float64Array;
  readonly wished: Uint8Array;
  readonly jamming: Uint8Array;
  readonly switched: Int32Array;
}

/** Lists the groups whose jamming begins or ends, and gives their number. Wishes are erratic, so nothing branches on one. */
function grant(budgets: Budgets, oldest: number, cost: number, share: number, allowance: number): number {
  const { history, recent, debt, wished, jamming, switched } = budgets;
  let switches = 0;
  for (let g = 0; g < wished.length; g++) {
    const leaving = history[oldest + g] * cost;
    const spent = recent[g] - leaving;
    const owed = Math.max(0, debt[g] + leaving - share);
    const jam = wished[g] & +(spent + cost + owed <= allowance);
    recent[g] = spent + jam * cost;
    debt[g] = owed;
    switched[switches] = g;
    switches += jam ^ jamming[g];
    history[oldest + g] = jamming[g] = jam;
  }
  return switches;
}
