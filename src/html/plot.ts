import type { AxisOptions, Markish } from '@observablehq/plot';
import type { Axis, Figure, Row } from '../evidence/check.ts';
import { upTo } from '../model/node-set.ts';
import { formatNumber, printable, wrapped } from '../text/words.ts';
import { Html, html } from './template.ts';

type Plot = typeof import('@observablehq/plot');

const WIDTH = 640;
const HEIGHT = 300;
const LEFT = 64;
const LINE = 19;
/** About the width of a character, to wrap the legend and the title without measuring text. */
const CHARACTER = 7.8;
/** With more points than this, a line has no dots, and its intervals are a band. */
const MOST_DOTS = 30;

/** Each stands out on white and on black, and differs in more than colour. */
const STYLES = [
  { colour: '#2b7bd6', dash: 'none', symbol: 'circle', sign: '●' },
  { colour: '#d9620f', dash: '7 3', symbol: 'square', sign: '■' },
  { colour: '#14966e', dash: '2 3', symbol: 'triangle', sign: '▲' },
  { colour: '#b05bc0', dash: '9 3 2 3', symbol: 'diamond', sign: '◆' },
  { colour: '#85858d', dash: '13 4', symbol: 'star', sign: '★' },
  { colour: '#b08a00', dash: '4 6', symbol: 'cross', sign: '✚' },
] as const;
export const MOST_LINES = STYLES.length;
const CLAIMED = { fill: '#8a8f98', fillOpacity: 0.22 };

interface Line {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly style: (typeof STYLES)[number];
}

function linesOf({ rows, x, y }: Figure): Line[] {
  const fits = (value: number, { log }: Axis): boolean => Number.isFinite(value) && (!log || value > 0);
  return [...new Set(rows.map(({ series }) => series))].map((name, i) => ({
    name,
    rows: rows.filter((row) => row.series === name && fits(row.x, x) && fits(row.y, y)).sort((a, b) => a.x - b.x),
    style: STYLES[i % STYLES.length],
  }));
}

function marksOf(plot: Plot, { rows, style }: Line): Markish[] {
  const { colour, dash, symbol } = style;
  const intervals = rows.filter(({ low }) => low !== undefined);
  const span = { x: 'x', y1: 'low', y2: 'high' };
  const line = plot.line(rows, { x: 'x', y: 'y', stroke: colour, strokeWidth: 2, strokeDasharray: dash });
  if (rows.length > MOST_DOTS) return [plot.areaY(intervals, { ...span, fill: colour, fillOpacity: 0.2 }), line];
  return [
    plot.ruleX(intervals, { ...span, stroke: colour, strokeWidth: 1.5 }),
    line,
    plot.dot(rows, { x: 'x', y: 'y', fill: colour, symbol, r: 3.5 }),
  ];
}

function claimedMark(plot: Plot, { claimed, rows }: Figure): Markish {
  if (!claimed || rows.length === 0) return undefined;
  const { x, y } = claimed;
  const last = Math.max(...rows.map((row) => row.x));
  const across = x && { x1: () => x[0], x2: () => Math.max(x[0], x[1] ?? last) };
  return plot.rect([0], { ...across, ...(y && { y1: () => y[0], y2: () => y[1] }), ...CLAIMED });
}

const libraries = () => Promise.all([import('@observablehq/plot'), import('linkedom')]);

/** They take a third of a second to load, which is best spent while other threads work. */
export const loadPlotting = (): void => void libraries().catch(() => {});

/** The axes and the data, with no digit that a screen could not show, so that the file is small and stable. */
async function drawing(figure: Figure, lines: readonly Line[]): Promise<Html> {
  const [plot, { parseHTML }] = await libraries();
  const rows = lines.flatMap((line) => line.rows);
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    ticksOf(
      figure[axis],
      rows.map((row) => row[axis]),
    ),
  );
  const drawn = plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: HEIGHT,
    marginLeft: LEFT,
    marginRight: 32,
    marginTop: 10,
    marginBottom: 26,
    x: { type: figure.x.log ? 'log' : 'linear', inset: 6 },
    y: figure.y.log ? { type: 'log', inset: 12 } : { type: 'linear', nice: true, zero: true },
    marks: [
      plot.axisX(across),
      plot.axisY(up),
      plot.gridY({ ticks: up.ticks }),
      claimedMark(plot, figure),
      ...lines.flatMap((line) => marksOf(plot, line)),
    ],
  });
  drawn.querySelector('style').remove();
  const shorten = (attribute: string): string => attribute.replace(/\d+\.\d{3,}/g, (long) => `${+(+long).toFixed(1)}`);
  return new Html(drawn.innerHTML.replace(/="[^"]*"/g, shorten).replaceAll('><g', '>\n<g'));
}

function legendOf(figure: Figure, lines: readonly Line[]): { rows: number; entries: Html[] } {
  const keys = lines.map(({ name, rows, style: { colour, dash, sign } }) => ({
    name,
    key: html`<path d="M0-4h30" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/>${
      rows.length <= MOST_DOTS && html`<text x="15" fill="${colour}" text-anchor="middle">${sign}</text>`
    }`,
  }));
  if (figure.claimed) {
    const key = html`<rect y="-11" width="30" height="13" fill="${CLAIMED.fill}" fill-opacity="${CLAIMED.fillOpacity}"/>`;
    keys.push({ name: figure.claimed.label, key });
  }
  let [left, row] = [16, 0];
  const entries = keys.map(({ name, key }) => {
    const width = 50 + CHARACTER * name.length;
    if (left > 16 && left + width > WIDTH) [left, row] = [16, row + 1];
    left += width;
    return html`<g transform="translate(${left - width},${row * LINE})">${key}<text x="36">${name}</text></g>\n`;
  });
  return { rows: row + 1, entries };
}

async function svgOf(figure: Figure, card: boolean): Promise<Html> {
  const lines = linesOf(figure);
  const legend = legendOf(figure, lines);
  const title = wrapped(printable(figure.title), 63).map(
    (line, i) => html`<text x="16" y="${26 + i * LINE}" font-size="16" font-weight="bold">${line}</text>`,
  );
  const below = 30 + title.length * LINE;
  const top = below + legend.rows * LINE - 10;
  const height = top + HEIGHT + 28;
  return html`<svg xmlns="http://www.w3.org/2000/svg" class="plot" role="img" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif" font-size="14" fill="currentColor"${card && html` color="#1b1f24"`}>
<title>${figure.title}</title>
${card && html`<rect width="100%" height="100%" rx="6" fill="#fff"/>`}${title}
<g transform="translate(0,${below})">${legend.entries}</g>
<g class="axes" transform="translate(0,${top})" text-anchor="middle" font-size="12">
${await drawing(figure, lines)}
<text x="${(WIDTH + LEFT) / 2 - 16}" y="${HEIGHT + 16}" font-size="14">${figure.x.label}</text>
<text transform="translate(15,${HEIGHT / 2 - 8}) rotate(-90)" font-size="${figure.y.label.length > 38 ? 11 : 14}">${figure.y.label}</text>
</g>
</svg>`;
}

/** A figure in a page, in the page's colours. */
export async function plot(figure: Figure): Promise<Html> {
  return html`<figure class="scroll">${await svgOf(figure, false)}</figure>`;
}

/** A figure as a file. It brings its own white ground, since it cannot know what it will be shown on. */
export async function plotFile(figure: Figure): Promise<string> {
  return `${(await svgOf(figure, true)).markup}\n`;
}

/** On a logarithmic axis: the values themselves if they are few and short, and otherwise round numbers between them. */
function logTicks(values: readonly number[]): number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const [low, high] = [Math.log10(distinct[0]), Math.log10(distinct[distinct.length - 1])];
  const isSpaced = distinct.every((value, i) => i === 0 || Math.log10(value / distinct[i - 1]) > (high - low) / 11);
  if (isSpaced && distinct.every((value) => value === Number(value.toPrecision(6)))) return distinct;
  const step = Math.ceil((high - low) / 8);
  const powers = upTo(Math.floor((high - low) / step) + 2).map((i) => Math.floor(low) + i * step);
  const leading = high - low > 3 ? [1] : high - low > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 6, 8];
  const round = powers.flatMap((power) => leading.map((digit) => Number(`${digit}e${power}`)));
  const within = round.filter((value) => value >= distinct[0] && value <= distinct[distinct.length - 1]);
  return within.length > 1
    ? within
    : [distinct[0], distinct[distinct.length - 1]].map((value) => Number(value.toPrecision(3)));
}

/** The ticks of an axis. Labels go in as `text`: given a format, a logarithmic scale leaves some out. */
function ticksOf({ log }: Axis, values: readonly number[]): AxisOptions {
  // Whole numbers get no tick between them.
  const steps = values.every(Number.isInteger) ? Math.max(...values) - Math.min(...values) : 0;
  return {
    label: null,
    ticks: log ? logTicks(values) : Math.min(6, steps || 6),
    text: (value: number) => formatNumber(value, 6),
  };
}
