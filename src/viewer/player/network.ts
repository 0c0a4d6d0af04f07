import { html } from '../../html/template.ts';
import { withinRange } from '../../model/network.ts';
import type { Recording } from '../recording.ts';
import { fill, part } from './dom.ts';
import { SHAPES } from './glyphs.ts';
import { layOut, type Spot, WIDTH } from './layout.ts';
import { eventOf, nameOf, type Scene } from './scene.ts';

/** More links than this would hide the nodes. */
const MOST_LINKS = 1200;

/** Draws the network into `holder`, and returns what brings it up to date. */
export function networkView(
  holder: Element,
  recording: Recording,
  pick: (node: number) => void,
): (scene: Scene) => void {
  const { drawn, range } = recording;
  const { height, spots, places, size, reach } = layOut(recording);
  const linksOf = (from: Spot, others: readonly Spot[]): string[] =>
    others
      .filter((to) => withinRange(drawn[from.nodes[0]].at, drawn[to.nodes[0]].at, range))
      .map((to) => `M${from.centre}L${to.centre}`);
  const links: string[] = [];
  for (const [i, spot] of spots.entries())
    if (links.length <= MOST_LINKS) links.push(...linksOf(spot, spots.slice(0, i)));
  const crowds = spots.filter(({ radius }) => radius > 0);
  // A crowd that is fanned out would seem to lie partly out of range.
  const showsReach = crowds.length === 0 || links.length > MOST_LINKS;
  const notes = [
    showsReach && 'The tinted disk is the picked node’s range.',
    links.length > MOST_LINKS && ' Links are too many to draw.',
    crowds.length > 0 && ' Nodes on one spot are fanned out, and all hear each other.',
  ];
  fill(
    holder,
    html`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="The network in the current round">
<circle class="reach" r="${showsReach ? reach : 0}"/><path class="links" d="${links.length <= MOST_LINKS && links}"/><path class="links own"/>
${crowds.map(({ centre: [x, y], radius }) => html`<circle class="crowd" cx="${x}" cy="${y}" r="${radius}"/>`)}
<g class="nodes">${places.map((place) => html`<path transform="translate(${String(place)}) scale(${size})"/>`)}</g>
<g class="picked"><circle r="${size * 1.5 + 2}"/><text y="${-size * 1.5 - 6}"></text></g>
</svg><p class="note">${notes}</p>`,
  );

  const svg = part<SVGSVGElement>(holder, 'svg');
  svg.addEventListener('click', ({ clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    const distances = places.map((place) => Math.hypot(place[0] - x, place[1] - y));
    pick(distances.indexOf(Math.min(...distances)));
  });

  const glyphs = [...part(svg, '.nodes').children];
  return (scene) => {
    for (const [node, glyph] of glyphs.entries()) {
      const event = eventOf(scene, node) ?? 'i';
      if (glyph.classList.contains(`event-${event}`)) continue;
      glyph.setAttribute('class', `event-${event}`);
      glyph.setAttribute('d', SHAPES[event]);
    }
    const [home] = spots.filter(({ nodes }) => nodes.includes(scene.node));
    part(svg, '.reach').setAttribute('transform', `translate(${home.centre})`);
    part(svg, '.own').setAttribute('d', links.length <= MOST_LINKS ? linksOf(home, spots).join('') : '');
    part(svg, '.picked').setAttribute('transform', `translate(${places[scene.node]})`);
    part(svg, '.picked text').textContent = nameOf(drawn[scene.node]);
  };
}
