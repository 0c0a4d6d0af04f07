// The page's table of measures. Each row draws both protocols' intervals, and that of the change between them.

import { narrateScenario } from '../engines/narrate.ts';
import { badge, table } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { formatNumber } from '../text/words.ts';
import type { Estimate, Measured } from './paired.ts';
import { type Compared, estimateText, namesOf, signed, standingText } from './words.ts';

const WIDTH = 140;
const INSET = 5;
const COLOURS = { baseline: '#2b7bd6', candidate: '#d9620f' };
const TONES = { better: 'good', worse: 'bad', same: 'plain', undecided: 'warn' } as const;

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

const drawing = (marks: Html): Html =>
  html`<svg width="${WIDTH}" height="22" aria-hidden="true" style="display:block">${marks}</svg>`;

/** From 0, so that lengths can be compared. */
function bothDrawn({ baseline, candidate }: Measured): Html {
  const ends = [baseline, candidate].map((estimate) => estimate?.interval?.[1] ?? estimate?.median ?? 0);
  const x = scale(0, Math.max(...ends) || 1);
  return drawing(
    html`<path d="M${x(0)} 0v22" stroke="var(--faint)"/>${mark(baseline, x, 6, COLOURS.baseline)}${mark(candidate, x, 16, COLOURS.candidate, true)}`,
  );
}

function changeDrawn({ change }: Measured, tolerance: number): Html {
  const reach = Math.max(0.4, 2 * tolerance);
  const x = scale(-reach, reach);
  return drawing(
    html`<path d="M${x(-tolerance)} 11H${x(tolerance)}" stroke="var(--rule)" stroke-width="22"/><path d="M${x(0)} 0v22" stroke="var(--faint)"/>${mark(change, x, 11, 'var(--ink)')}`,
  );
}

/** The interval goes under the median. */
function figures(estimate: Estimate | undefined, format: (value: number) => string): Html {
  const [median, interval] = estimateText(estimate, format).split(/ (?=\[)/);
  return html`${median}<div class="note" style="white-space:nowrap;line-height:1">${interval}</div>`;
}

export function measuresTable(compared: Compared): Html {
  const [ours, theirs] = namesOf(compared);
  const heads = [
    'scenario',
    'measure',
    html`<span style="color:${COLOURS.baseline}">●</span> ${theirs}`,
    html`<span style="color:${COLOURS.candidate}">■</span> ${ours}`,
    'both, from 0',
    'change',
    'against the tolerance',
    'standing',
  ];
  const rows = compared.scenarios.flatMap(({ name, scenario, measures }) =>
    measures.map((measured, i) => [
      i === 0 && html`<b style="overflow-wrap:anywhere" title="${narrateScenario(scenario).join('\n')}">${name}</b>`,
      measured.measure,
      ...[measured.baseline, measured.candidate].map((estimate) => figures(estimate, formatNumber)),
      bothDrawn(measured),
      measured.meaningless ?? figures(measured.change, signed),
      changeDrawn(measured, measured.measure === 'collapses' ? 0 : compared.tolerance),
      badge(TONES[measured.standing], standingText(compared, name, measured)),
    ]),
  );
  return html`<div style="font-size:0.88rem">${table(heads, rows)}</div>`;
}
