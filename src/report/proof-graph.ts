import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Tone } from '../document/parts.ts';
import { mendingOf } from '../evidence/mending.ts';
import { holds } from '../evidence/verdict.ts';
import type { ClaimResult } from '../formats/results.ts';
import { type Html, html } from '../html/template.ts';
import { markOf, verb, wordOf } from './standings.ts';

/** The width of a character, and the height of a line, in the graph's monospaced font. */
const CHARACTER = 7.25;
const LINE = 16;
const PADDING = 5;
const ALIGNMENTS = [undefined, 'UL', 'UR', 'DL', 'DR'] as const;

type Layout = Graph<GraphLabel, NodeLabel, EdgeLabel>;

interface Line {
  readonly of: ClaimResult;
  readonly text: string;
  readonly tone: Tone;
}

/** A claim, and its repair if that was checked. */
interface Box {
  readonly claim: ClaimResult;
  readonly lines: readonly Line[];
}

/** A repair shares the box of what it repairs, which halves the graph. A result keeps its own box. */
function boxesOf(claims: readonly ClaimResult[]): Box[] {
  const plain = (of: ClaimResult, text: string): Line => ({ of, text, tone: markOf(of, claims).tone });
  const line = (of: ClaimResult, words: string): Line => plain(of, `${markOf(of, claims).sign} ${words}`);
  return claims
    .filter(({ id, role }) => role !== 'repair' || !claims.some(({ repair }) => repair === id))
    .map((claim) => {
      const repairs = claims.filter(({ id, role }) => role === 'repair' && id === claim.repair);
      const told = repairs.map((repair) =>
        holds(repair.verdict) && claim.shortfall
          ? plain(claim, mendingOf(claim, claims) ?? 'not mended')
          : line(repair, `repair ${verb(repair.verdict)}`),
      );
      const [name, ...parts] = claim.id.split(/(?=\.)/);
      return {
        claim,
        lines: [line(claim, name), ...parts.map((text) => plain(claim, text)), ...told],
      };
    });
}

/** A line that rises through the points, upright at each. */
function curve(points: readonly { x: number; y: number }[]): string {
  const at = (x: number, y: number): string => `${Math.round(x)},${Math.round(y)}`;
  const bends = points.slice(1).map(({ x, y }, i) => {
    const middle = (points[i].y + y) / 2;
    return `C${at(points[i].x, middle)} ${at(x, middle)} ${at(x, y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${bends.join('')}`;
}

function drawBox({ claim, lines }: Box, { x = 0, y = 0, width, height }: NodeLabel): Html {
  const texts = lines.map(
    ({ of, text, tone }, i) =>
      html`<a href="#${of.id}" class="${of !== claim && `repair ${tone}`}"><title>${wordOf(of)}: ${of.statement}</title><text x="${PADDING + 1}" y="${PADDING + LINE * i + 12}">${text}</text></a>`,
  );
  return html`<g class="${lines[0].tone} ${claim.role}" transform="translate(${Math.round(x - width / 2)},${Math.round(y - height / 2)})">
<rect width="${width}" height="${height}" rx="${claim.verdict === 'refuted' ? 0 : 9}"/>${texts}</g>\n`;
}

function layOut(boxes: readonly Box[], arrows: readonly string[][], align: GraphLabel['align']): Layout {
  const graph: Layout = new Graph();
  graph.setGraph({ rankdir: 'BT', align, nodesep: 10, edgesep: 8, ranksep: 36, marginx: 4, marginy: 4 });
  for (const { claim, lines } of boxes) {
    const width = Math.ceil(CHARACTER * Math.max(...lines.map(({ text }) => text.length))) + 2 * PADDING + 4;
    graph.setNode(claim.id, { width, height: LINE * lines.length + 2 * PADDING });
  }
  for (const [from, to] of arrows) graph.setEdge(from, to, {});
  layout(graph);
  return graph;
}

/** Which claim rests on which, with the results at the top. Claims that stand alone are left out. */
export function proofGraph(claims: readonly ClaimResult[]): Html | undefined {
  const all = boxesOf(claims);
  const arrows = all.flatMap(({ claim }) =>
    all
      .filter(({ lines }) => lines.some(({ of }) => claim.restsOn?.includes(of.id)))
      .map((step) => [step.claim.id, claim.id]),
  );
  if (arrows.length === 0) return undefined;
  const boxes = all.filter(({ claim }) => arrows.flat().includes(claim.id));
  // Of dagre's ways to line the boxes up, the narrowest needs least shrinking to fit the page.
  const widthOf = (laid: Layout): number => laid.graph().width ?? 0;
  const [graph] = ALIGNMENTS.map((align) => layOut(boxes, arrows, align)).sort((a, b) => widthOf(a) - widthOf(b));

  /** From the middle of a box's top (−1) or bottom (1), straight on until clear of the boxes beside it. */
  const stub = (id: string, side: number, gap: number): { x: number; y: number }[] => {
    const { x = 0, y = 0, height } = graph.node(id);
    const beside = boxes.map(({ claim }): NodeLabel => graph.node(claim.id)).filter((other) => other.y === y);
    return [height / 2 + 1, Math.max(...beside.map((other) => other.height)) / 2 + gap].map((out) => ({
      x,
      y: y + side * out,
    }));
  };
  const paths = arrows.map(([from, to]) => {
    // Only an arrow that passes a rank needs the points between, which lead it round the boxes there.
    const between = graph.edge(from, to).points?.slice(1, -1) ?? [];
    const [tail, [head, neck]] = [stub(from, -1, 1), stub(to, 1, 8)];
    return html`<path d="${curve([...tail, ...(between.length > 1 ? between : []), neck])}V${Math.round(head.y)}"/>\n`;
  });
  const { width = 0, height = 0 } = graph.graph();
  return html`<p>An arrow leads from a step up to the claim that rests on it. ✓ is proved, ~ is sampled, ✗ is false, – missed our bound, and ! is undecided.
A false step is amber if it is repaired or bypassed. The paper’s results have heavy borders. Each box leads to its claim.</p>
<figure class="scroll"><svg class="proof" viewBox="0 0 ${width} ${height}" style="--width:${width}px">
<marker id="arrow" viewBox="0 -3 6 6" refX="5" markerWidth="6" markerHeight="6" orient="auto"><path d="M0-3L6 0 0 3Z"/></marker>
${paths}${boxes.map((box) => drawBox(box, graph.node(box.claim.id)))}</svg></figure>`;
}
