import { sum } from '../model/measures.ts';
import { components, type Network } from '../model/network.ts';
import { count, formatNumber } from '../text/words.ts';

/** Theorem 1(b) asks that every |D(v)| be at least this, over ε. */
const DENSITY = { printed: 2, repaired: 10 };

interface TopologySummary {
  readonly nodes: number;
  readonly edges: number;
  readonly components: number;
  readonly minDegree: number;
  readonly maxDegree: number;
  readonly range: number;
  readonly connected: boolean;
  readonly largestComponent: number;
  /** The first node of least degree. */
  readonly sparsest: { readonly node: number; readonly name?: string };
  /** The least ε at which the graph is dense enough for Theorem 1(b), or null if that is above 1. */
  readonly leastEpsilon: Readonly<Record<keyof typeof DENSITY, number | null>>;
}

export function summariseTopology(network: Network, names?: readonly string[]): TopologySummary {
  const degrees = network.neighbours.map((list) => list.length);
  const sizes = components(network).map((component) => component.length);
  const minDegree = degrees.reduce((a, b) => Math.min(a, b));
  const node = degrees.indexOf(minDegree);
  // D(v) holds v itself.
  const leastFor = (density: number): number | null => (density <= minDegree + 1 ? density / (minDegree + 1) : null);
  return {
    nodes: degrees.length,
    edges: sum(degrees, (degree) => degree) / 2,
    components: sizes.length,
    minDegree,
    maxDegree: degrees.reduce((a, b) => Math.max(a, b)),
    range: network.range,
    connected: sizes.length === 1,
    largestComponent: sizes.reduce((a, b) => Math.max(a, b)),
    sparsest: { node, name: names?.[node] },
    leastEpsilon: { printed: leastFor(DENSITY.printed), repaired: leastFor(DENSITY.repaired) },
  };
}

export function topologyText(summary: TopologySummary): string {
  const { nodes, edges, minDegree, maxDegree, sparsest } = summary;
  const disk = minDegree + 1;
  const parts = `${count(summary.components, 'component')}, the largest of ${count(summary.largestComponent, 'node')}`;
  const premise = (reading: keyof typeof DENSITY): string => {
    const least = summary.leastEpsilon[reading];
    const met = least === null ? 'no ε up to 1' : `ε ≥ ${DENSITY[reading]}/${disk} (${formatNumber(least)})`;
    return `|D(v)| ≥ ${DENSITY[reading]}/ε is met for ${met}`;
  };
  return [
    `graph         ${count(nodes, 'node')}, ${count(edges, 'edge')} at range ${summary.range}`,
    `connected     ${summary.connected ? 'yes' : `no: ${parts}`}`,
    `degrees       ${formatNumber(minDegree)} to ${formatNumber(maxDegree)}, mean ${formatNumber((2 * edges) / nodes)}`,
    `least |D(v)|  ${formatNumber(disk)}, at node ${JSON.stringify(sparsest.name ?? sparsest.node)}, itself included`,
    'Theorem 1(b)',
    `  as printed  ${premise('printed')}`,
    `  repaired    ${premise('repaired')}`,
    'Density is only the premise. `check theorem-1b` tries the conclusion.',
  ].join('\n');
}
