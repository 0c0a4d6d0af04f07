import { requireWithin } from '../input/limits.ts';
import type { Span } from '../model/bound.ts';
import { sum } from '../model/measures.ts';
import { type NodeSet, nodeSet, patchOf, toggle, upTo } from '../model/node-set.ts';
import type { Adversary, PeriodicJamming, View } from './adversary.ts';

/** Nodes that are jammed alike, and when: in order, no two spans touching. */
export interface Cohort {
  readonly nodes: readonly number[];
  readonly spans: readonly Span[];
}

/** Sorts every node into a cohort. With k cohorts the schedule is k-uniform. */
export function cohorts({ groups }: PeriodicJamming, nodes: number): Cohort[] {
  const groupsOf = upTo(nodes).map((): number[] => []);
  for (const [index, group] of groups.entries())
    if (group.nodes !== 'all') for (const v of group.nodes) groupsOf[v].push(index);
  const shared = union(groups.flatMap(({ nodes, jam }) => (nodes === 'all' ? jam : [])));
  const found = new Map<string, number[]>();
  for (const [v, indices] of groupsOf.entries()) {
    const key = String(indices);
    if (!found.get(key)?.push(v)) found.set(key, [v]);
  }
  const jamsOf = ([v]: readonly number[]): (readonly Span[])[] => [shared, ...groupsOf[v].map((i) => groups[i].jam)];
  const spans = sum(found.values(), (alike) => sum(jamsOf(alike), ({ length }) => length));
  requireWithin('scheduleSpans', spans, 'jams in a period, counted for each set of nodes that is jammed differently');
  return [...found.values()].map((alike) => ({ nodes: alike, spans: union(jamsOf(alike).flat()) }));
}

export function union(spans: readonly Span[]): Span[] {
  const merged: [number, number][] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

/** `length` rounds that begin `offset` rounds into the period and wrap around its end. */
export function wrappedSpans(period: number, offset: number, length: number): Span[] {
  if (length <= 0) return [];
  const from = (offset % period) + 1;
  const to = from + length - 1;
  if (to <= period) return [[from, to]];
  return [
    [1, to - period],
    [from, period],
  ];
}

export function periodicJammer(schedule: readonly Cohort[], period: number, nodes: number): Adversary {
  const jammed = nodeSet(nodes);
  const switches = schedule
    .map(({ nodes, spans }) => ({ patch: patchOf(nodes), spans }))
    .flatMap(({ patch, spans }) => spans.flatMap(([from, to]) => [from - 1, to].map((at) => ({ at, patch }))))
    .sort((a, b) => a.at - b.at);
  let periodStart = 0;
  let next = 0;
  function jam({ round }: View): NodeSet {
    if (round === periodStart + period) {
      jammed.fill(0);
      [periodStart, next] = [round, 0];
    }
    for (; next < switches.length && periodStart + switches[next].at === round; next++)
      toggle(jammed, switches[next].patch);
    return jammed;
  }
  return Object.assign(jam, { lasts: (round: number) => periodStart + (switches[next]?.at ?? period) - round });
}
