// The timeline and the plots are strips that share one axis of rounds.
import { type Markish, type PlotOptions, plot, ruleX } from '@observablehq/plot';
import { type Content, html } from '../../html/template.ts';
import { formatNumber } from '../../text/words.ts';
import { fill } from './dom.ts';
import type { Scene } from './scene.ts';

export const LEFT = 54;
export const RIGHT = 22;
export const TOP = 6;

export interface Strip {
  readonly title: Content;
  readonly key: readonly Content[];
  readonly height: number;
  readonly y: PlotOptions['y'];
  readonly marks: readonly Markish[];
  /** Whether the rounds are numbered below it. */
  readonly numbered?: boolean;
}

/** Round t takes up the axis from t − ½ to t + ½. */
export function domainOf({ segment: { rounds } }: Scene): [number, number] {
  return [rounds[0] + 0.5, Math.max(rounds[rounds.length - 1], 1) + 0.5];
}

export function drawStrip(scene: Scene, width: number, strip: Strip): HTMLElement {
  const { title, key, height, y, marks, numbered } = strip;
  const violation = scene.recording.violation?.round;
  const [from, to] = domainOf(scene);
  const marginBottom = numbered ? 24 : 6;
  const digits = formatNumber(Math.round(to)).length;
  const figure = document.createElement('figure');
  fill(
    figure,
    html`<figcaption><b>${title}</b><ul class="key">${key.map((item) => item && html`<li>${item}</li>`)}</ul></figcaption>`,
  );
  figure.append(
    plot({
      className: 'strip',
      width,
      height: height + marginBottom + TOP,
      marginLeft: LEFT,
      marginRight: RIGHT,
      marginTop: TOP,
      marginBottom,
      x: {
        domain: [from, to],
        axis: numbered ? 'bottom' : null,
        label: null,
        ticks: Math.max(1, Math.min(to - from - 1, width / (60 + 10 * digits))),
        tickFormat: (round: number) => (Number.isInteger(round) ? formatNumber(round) : ''),
      },
      y: { label: null, ...y },
      style: `--span: ${width - LEFT - RIGHT}px`,
      marks: [
        ...marks,
        violation ? ruleX([violation], { className: 'violation' }) : null,
        paths((_, top, bottom) => ({ 'now-line cursor': `M${LEFT} ${top - 3}V${bottom}` })),
      ],
    }),
  );
  return figure;
}

const AREA = 'M0 1h18v10H0Z';
const UPRIGHT = 'M9 0v12';
const SWATCHES: Record<string, string> = {
  cell: AREA,
  shade: AREA,
  violation: UPRIGHT,
  now: UPRIGHT,
  breach: 'M5 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
};

/** A sample of a line or a fill, for a strip's key. */
export function swatch(kind: string, label: Content): Content {
  const shape = SWATCHES[kind.split('-')[0]] ?? 'M0 6h18';
  return html`<svg class="swatch" viewBox="0 0 18 12" aria-hidden="true"><path class="${kind}" d="${shape}"/></svg> ${label}`;
}

/** A mark made of paths, each given by its class. Thousands of cells are slow as elements, and quick as one path. */
export function paths(
  draw: (x: (round: number) => number, top: number, bottom: number) => Record<string, string>,
): Markish {
  return (_index, { x }, _values, { marginTop, marginBottom, height }) => {
    const group = document.createElementNS('http://www.w3.org/2000/svg', 'g');
    const drawn = draw(x as (round: number) => number, marginTop, height - marginBottom);
    fill(group, html`${Object.entries(drawn).map(([kind, d]) => html`<path class="${kind}" d="${d}"/>`)}`);
    return group;
  };
}

export function box(left: number, right: number, top: number, height: number): string {
  return height > 0
    ? `M${left.toFixed(2)} ${top.toFixed(2)}H${right.toFixed(2)}v${height.toFixed(2)}H${left.toFixed(2)}Z`
    : '';
}
