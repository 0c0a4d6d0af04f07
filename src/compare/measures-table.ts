// The table of measures. On a page each row also draws both protocols' intervals, and that of the change between them.
import { table } from '../document/blocks.ts';
import { badge, byForm, classed, onPage, type Part, styled } from '../document/parts.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { type Html, html } from '../html/template.ts';
import { formatNumber } from '../text/words.ts';
import type { Estimate, Measured } from './paired.ts';
import { type Compared, estimateText, namesOf, signed, withAcceptance } from './words.ts';

const WIDTH = 140;
const INSET = 5;
const COLOURS = { baseline: '#2b7bd6', candidate: '#d9620f' };
const TONES = { better: 'good', worse: 'bad', same: 'plain', undecided: 'warn' } as const;
const DRAWN_COLUMNS = [4, 6];

type Scale = (value: number) => string;

/** A value past either end is drawn at that end. */
function scale(from: number, to: number): Scale {
  return (value) => (INSET + (WIDTH - 2 * INSET) * Math.min(Math.max((value - from) / (to - from), 0), 1)).toFixed(1);
}

function mark(estimate: Estimate | undefined, x: Scale, y: number, colour: string, square = false): Html | undefined {
  if (!estimate) return undefined;
  const [low, high] = estimate.interval ?? [estimate.median, estimate.median];
  return html`<path d="M${x(low)} ${y}H${x(high)}" stroke="${colour}" stroke-width="2"/><path d="M${x(estimate.median)} ${y}h0" stroke="${colour}" stroke-width="7" stroke-linecap="${square ? 'square' : 'round'}"/>`;
}

/** The marks, over a line at 0. */
const drawing = (x: Scale, under: Html | false, ...marks: (Html | undefined)[]): Html =>
  html`<svg width="${WIDTH}" height="22" aria-hidden="true">${under}<path d="M${x(0)} 0v22" stroke="var(--faint)"/>${marks}</svg>`;

/** From 0, so that lengths can be compared. */
function bothDrawn({ baseline, candidate }: Measured): Html {
  const ends = [baseline, candidate].map((estimate) => estimate?.interval?.[1] ?? estimate?.median ?? 0);
  const x = scale(0, Math.max(...ends) || 1);
  return drawing(x, false, mark(baseline, x, 6, COLOURS.baseline), mark(candidate, x, 16, COLOURS.candidate, true));
}

function changeDrawn({ change }: Measured, tolerance: number): Html {
  const reach = Math.max(0.4, 2 * tolerance);
  const x = scale(-reach, reach);
  const band = html`<path d="M${x(-tolerance)} 11H${x(tolerance)}" stroke="var(--rule)" stroke-width="22"/>`;
  return drawing(x, band, mark(change, x, 11, 'var(--ink)'));
}

/** On a page the interval goes under the median. */
function figures(estimate: Estimate | undefined, format: (value: number) => string): [median: Part, interval: Part] {
  const [median, interval] = estimateText(estimate, format).split(/(?= \[)/);
  return [median, classed('note', interval)];
}

export function measuresTable(compared: Compared): Part {
  const [ours, theirs] = namesOf(compared);
  const key = (colour: string, sign: string): Part => html`<span style="color:${colour}">${sign}</span> `;
  const heads = ['scenario', 'measure', [key(COLOURS.baseline, '●'), theirs], [key(COLOURS.candidate, '■'), ours]];
  const rows = compared.scenarios.flatMap(({ name, scenario, measures }) =>
    measures.map((measured, i) => {
      const { measure, standing, meaningless, baseline, candidate, change } = measured;
      const title = styled(name, { html: () => html`<b title="${narrateScenario(scenario).join('\n')}">${name}</b>` });
      const medians = [baseline, candidate].map((one) => figures(one, formatNumber));
      const word = meaningless ? 'no meaning' : withAcceptance(compared, `${name}:${measure}`, standing);
      return [
        ...[i === 0 && title, measure, ...medians.map(([median, interval]) => [median, onPage(interval)])],
        bothDrawn(measured),
        meaningless ?? figures(change, signed),
        changeDrawn(measured, measure === 'collapses' ? 0 : compared.tolerance),
        badge(TONES[standing], word),
      ];
    }),
  );
  const all = [[...heads, 'both, from 0', 'change', 'against the tolerance', 'standing'], ...rows];
  const [plainHeads, ...plainRows] = all.map((cells) => cells.filter((_, i) => !DRAWN_COLUMNS.includes(i)));
  const plain = table(plainHeads, plainRows);
  return byForm({ text: plain, markdown: plain, html: classed('measures', table(all[0], rows)) });
}
