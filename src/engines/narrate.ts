import type { Jamming } from '../adversaries/adversary.ts';
import { boundOf } from '../adversaries/index.ts';
import { cohorts } from '../adversaries/periodic.ts';
import { upTo } from '../model/node-set.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { Ratio } from '../model/ratio.ts';
import { valuesText } from '../protocols/index.ts';
import { count, formatNumber } from '../text/words.ts';
import type { History } from './history.ts';
import { nodeCount, nodeNames, type ProtocolChoice, type Scenario, type Topology } from './scenario.ts';
import type { Simulation } from './simulation.ts';
import { beginTrace, type Trace } from './trace.ts';

const MOST_LINES = 40;
const LAST_ROUNDS = 5;
const MOST_ITEMS = 6;

function some(items: readonly string[], separator = ', '): string {
  const more = items.length > MOST_ITEMS ? [`… (${items.length - MOST_ITEMS} more)`] : [];
  return [...items.slice(0, MOST_ITEMS), ...more].join(separator);
}

/** "0–24, 30", or the nodes' names. */
function nodeList(nodes: readonly number[], names?: readonly string[]): string {
  if (names) return some(nodes.map((v) => JSON.stringify(names[v]))) || 'none';
  const starts = [...nodes.keys()].filter((i) => nodes[i - 1] !== nodes[i] - 1);
  const runs = starts.map((start, k) => [nodes[start], nodes[(starts[k + 1] ?? nodes.length) - 1]]);
  return some(runs.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`))) || 'none';
}

function ratioText(ratio: Ratio): string {
  return typeof ratio === 'string' ? ratio : formatNumber(ratio);
}

function parameters({ gamma, pHat, parameters: own }: ProtocolChoice): string {
  return `γ = ${ratioText(gamma)}, p̂ = ${ratioText(pHat)}${own ? `, ${valuesText(own)}` : ''}`;
}

/** A trace as text: what changes in its first rounds and its last, and all that is so at the end. */
export function narrateTrace(trace: Trace, rules: ProtocolFactory): string[] {
  const { points, rounds, names } = trace;
  const places = some(
    points.map(([x, y]) => `(${formatNumber(x)}, ${formatNumber(y)})`),
    ' ',
  );
  const bound = trace.window === undefined ? '' : `, T = ${trace.window}, ε = ${trace.epsilon}`;
  const lines = [
    `${count(points.length, 'node')} at ${places}; ${count(rounds.length, 'round')}, ${parameters(trace.protocol)}${bound}`,
  ];
  const run = beginTrace(trace, rules);
  for (const [t, { jammed, senders }] of rounds.entries()) {
    if (lines.length > MOST_LINES && t < rounds.length - LAST_ROUNDS) {
      if (t >= run.round) {
        lines.push(`… ${count(rounds.length - LAST_ROUNDS - t, 'more round')}, and then:`);
        run.advance(rounds.length - LAST_ROUNDS - t);
      }
      continue;
    }
    const isLast = t === rounds.length - 1;
    const before = points.map((_, v) => readings(run, v));
    run.advance();
    const events = [
      String(jammed) !== String(rounds[t - 1]?.jammed ?? []) && `jammed: ${nodeList(jammed, names)}`,
      senders.length > 0 && `sending: ${nodeList(senders, names)}`,
      ...points.map((_, v) => {
        const changes = readings(run, v).filter((reading, i) => isLast || reading !== before[v][i]);
        return changes.length > 0 && `node ${nodeList([v], names)} ${run.seen(v)}, ${changes.join(', ')}`;
      }),
    ].filter((event) => event !== false);
    if (events.length > 0) lines.push(`round ${t + 1}: ${some(events, '; ')}`);
  }
  return lines;
}

function readings(run: Simulation, v: number): string[] {
  const threshold = run.protocol.threshold?.(run.state(v));
  return [`p → ${formatNumber(run.probability(v))}`, ...(threshold === undefined ? [] : [`T → ${threshold}`])];
}

export function narrateHistory(history: History): string {
  return history.map(([seen, times]) => (times === 1 ? seen : `${seen} × ${formatNumber(times)}`)).join(', ');
}

export function narrateScenario({ topology, protocol, adversary, rounds, histories, held }: Scenario): string[] {
  const pasts = (histories ?? []).map(narrateHistory);
  return [
    `${narrateTopology(topology)}; ${count(rounds, 'round')}, ${parameters(protocol)}`,
    ...narrateJamming(adversary, topology),
    ...(pasts.some(Boolean) ? [`before round 1, the nodes in turn saw: ${some(pasts, ' | ')}`] : []),
    ...(held ? [`nodes from ${held.from} on are held at p = ${ratioText(held.probability)}`] : []),
  ];
}

function narrateTopology(topology: Topology): string {
  const nodes = count(nodeCount(topology), 'node');
  switch (topology.kind) {
    case 'uniform':
      return `${nodes} at random on a ${topology.side} × ${topology.side} square`;
    case 'gaussian':
      return `${nodes} placed normally with σ = ${topology.sigma}`;
    case 'clique':
      return `a clique of ${nodes}`;
    case 'crowds':
      return `${nodes}: ${some(topology.crowds.map(({ at, nodes }) => `${nodes} at (${at.map((x) => formatNumber(x)).join(', ')})`))}`;
    case 'points':
      return `${nodes} at given points`;
  }
}

function narrateJamming(jamming: Jamming, topology: Topology): string[] {
  if (jamming.kind === 'none') return ['no jamming'];
  if (jamming.kind === 'random') return [`random jamming, ε = ${ratioText(jamming.epsilon)}`];
  const bound = boundOf(jamming);
  const title = `${jamming.kind === 'bounded' ? 'your own' : jamming.kind} jamming${bound ? `, bounded for T = ${formatNumber(bound.window)}, ε = ${ratioText(bound.epsilon)}` : ''}`;
  if (jamming.kind === 'bounded') return [title];
  if (jamming.kind !== 'periodic') {
    const groups = jamming.groups ? `in ${count(jamming.groups.length, 'group')}` : `${jamming.uniform ?? 1}-uniform`;
    return [`${title}, ${groups}`];
  }
  const names = nodeNames(topology);
  const jammed = cohorts(jamming, nodeCount(topology)).filter(({ spans }) => spans.length > 0);
  const shown = upTo(Math.min(jammed.length, MOST_ITEMS)).map((i) => {
    const when = some(jammed[i].spans.map(([from, to]) => `${from}–${to}`));
    return `  nodes ${nodeList(jammed[i].nodes, names)}: rounds ${when} of every ${formatNumber(jamming.period)}`;
  });
  return [
    title,
    ...shown,
    ...(jammed.length > shown.length ? [`  … and ${count(jammed.length - shown.length, 'more group')}`] : []),
  ];
}
