import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { ClaimResult } from '../../formats/results.ts';
import { SIGNS } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { TONES } from './links.ts';

/** Of a character of a monospaced font at the graph's size. */
const CHARACTER = 6.7;
const HEIGHT = 22;

interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly kind: 'use' | 'repair';
}

function arrowsOf(claims: readonly ClaimResult[]): Arrow[] {
  const arrows = claims.flatMap(({ id, restsOn = [], repair }): Arrow[] => [
    ...restsOn.map((step): Arrow => ({ from: step, to: id, kind: 'use' })),
    ...(repair ? [{ from: repair, to: id, kind: 'repair' } as const] : []),
  ]);
  const ids = new Set(claims.map(({ id }) => id));
  return arrows.filter(({ from, to }) => ids.has(from) && ids.has(to));
}

/** A smooth line from the first point to the last, drawn towards those between. */
function curve(points: readonly { x: number; y: number }[]): string {
  const at = (x: number, y: number): string => `${Math.round(x)},${Math.round(y)}`;
  const bends = points.slice(1).map(({ x, y }, i) => {
    const middle = (points[i].x + x) / 2;
    return `C${at(middle, points[i].y)} ${at(middle, y)} ${at(x, y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${bends.join('')}`;
}

/** Which claim rests on which. Claims that stand alone are left out. */
export function proofGraph(claims: readonly ClaimResult[]): Html | undefined {
  const arrows = arrowsOf(claims);
  if (arrows.length === 0) return undefined;
  const linked = claims.filter(({ id }) => arrows.some(({ from, to }) => id === from || id === to));
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: 'LR', nodesep: 9, edgesep: 6, ranksep: 34, marginx: 4, marginy: 4 });
  for (const { id } of linked)
    graph.setNode(id, { width: Math.ceil(CHARACTER * (id.length + 2) + 12), height: HEIGHT });
  for (const { from, to } of arrows) graph.setEdge(from, to, {});
  layout(graph);

  const boxOf = (id: string): { left: number; right: number; y: number } => {
    const { x = 0, y = 0, width } = graph.node(id);
    return { left: Math.round(x - width / 2), right: Math.round(x + width / 2), y: Math.round(y) };
  };
  const lines = arrows.map(({ from, to, kind }) => {
    const [tail, head] = [boxOf(from), boxOf(to)];
    const between = graph.edge(from, to).points?.slice(1, -1) ?? [];
    const points = [
      { x: tail.right, y: tail.y },
      ...(between.length > 1 ? between : []),
      { x: head.left - 6, y: head.y },
    ];
    return html`<path class="${kind}" d="${curve(points)}h5"/>\n`;
  });
  const boxes = linked.map(({ id, verdict, role, statement }) => {
    const { left, right, y } = boxOf(id);
    return html`<a href="#${id}" class="${TONES[verdict]} ${role}"><title>${verdict}: ${statement}</title>
<rect x="${left}" y="${y - HEIGHT / 2}" width="${right - left}" height="${HEIGHT}" rx="${verdict === 'refuted' ? 0 : 8}"/>
<text x="${left + 6}" y="${y + 4}">${SIGNS[TONES[verdict]]} ${id}</text></a>\n`;
  });
  const { width = 0, height = 0 } = graph.graph();
  return html`<p>An arrow leads from a step to the claim that rests on it, and a dashed one from a repair to what it replaces.
✓ holds, ✗ is refuted, ! is undecided. The paper’s results have heavy borders.</p>
<figure class="scroll"><svg class="proof" viewBox="0 0 ${width} ${height}" style="--width:${width}px">
<marker id="arrow" viewBox="0 -3 6 6" refX="5" markerWidth="6" markerHeight="6"><path d="M0-3L6 0 0 3Z"/></marker>
${lines}${boxes}</svg></figure>`;
}
