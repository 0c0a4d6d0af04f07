import type { Simulation } from '../engines/simulation.ts';
import { median } from '../evidence/statistics.ts';
import { sum, throughput } from '../model/measures.ts';
import { count, formatNumber } from '../text/words.ts';

interface NodeSummary {
  readonly name?: string;
  readonly received: number;
  readonly unjammed: number;
  readonly p: number;
  readonly threshold: number | null;
}

/** A run after its last round. */
export interface RunSummary {
  readonly throughput: number | null;
  readonly rounds: number;
  /** With a user's jammer, in node-rounds: those that it wished to jam, and those of them that the bound denied. */
  readonly jammer?: { readonly wished: number; readonly denied: number };
  readonly nodes: readonly NodeSummary[];
}

export function summariseRun(run: Simulation, names?: readonly string[]): RunSummary {
  const nodes = [...run.network.points.keys()];
  const wished = run.wished?.();
  const jammed = sum(nodes, (v) => run.round - run.unjammed(v));
  return {
    throughput: throughput(run, nodes),
    rounds: run.round,
    ...(wished !== undefined && { jammer: { wished, denied: wished - jammed } }),
    nodes: nodes.map((v) => ({
      name: names?.[v],
      received: run.received(v),
      unjammed: run.unjammed(v),
      p: run.probability(v),
      threshold: run.protocol.threshold?.(run.state(v)) ?? null,
    })),
  };
}

export function runText({ throughput, rounds, jammer, nodes }: RunSummary): string {
  const [received, unjammed] = [sum(nodes, (node) => node.received), sum(nodes, (node) => node.unjammed)];
  const ratios = nodes.map((node) => (node.unjammed === 0 ? Number.POSITIVE_INFINITY : node.received / node.unjammed));
  const worst = ratios.reduce((least, ratio, v) => (ratio < ratios[least] ? v : least), 0);
  const rows = [
    ['run', `${count(nodes.length, 'node')}, ${count(rounds, 'round')}`],
    [
      'throughput',
      throughput === null
        ? 'none: no round was unjammed'
        : `${formatNumber(throughput)} (${formatNumber(received)} received in ${formatNumber(unjammed)} unjammed node-rounds)`,
    ],
    throughput !== null && [
      'worst node',
      `${formatNumber(ratios[worst])} at node ${JSON.stringify(nodes[worst].name ?? worst)}`,
    ],
    jammer && [
      'jammer',
      `wished for ${count(jammer.wished, 'node-round')}, and the bound denied ${formatNumber(jammer.denied)}`,
    ],
    ['median p', formatNumber(median(nodes.map(({ p }) => p)))],
    nodes[0].threshold !== null && ['mean T_v', formatNumber(sum(nodes, (node) => node.threshold ?? 0) / nodes.length)],
  ];
  return rows.flatMap((row) => (row ? row[0].padEnd(12) + row[1] : [])).join('\n');
}
