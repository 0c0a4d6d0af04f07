import { dot, line, type Markish, type PlotOptions, ruleY } from '@observablehq/plot';
import type { Watch } from '../../evidence/inequality.ts';
import { maths } from '../../html/maths.ts';
import { type Content, html } from '../../html/template.ts';
import { formatNumber } from '../../text/words.ts';
import type { Track } from '../recording.ts';
import { nameOf, running, type Scene, sectorOf, strideOf, trackOf } from './scene.ts';
import { box, domainOf, paths, type Strip, swatch } from './strip.ts';

/** A probability can fall to 1e-300 and then to 0. A logarithmic plot stops here, so that the rest stays legible. */
const FLOOR = 1e-12;
const HEIGHT = 66;
/** The plot that has the claim's bound is taller, and comes first. */
const CLAIM_HEIGHT = 110;

interface Line {
  readonly series?: Watch['series'];
  readonly label?: string;
  readonly values: readonly (number | null)[];
}

interface Chart {
  readonly title: Content;
  readonly log?: boolean;
  readonly lines: readonly Line[];
}

function chartsOf(scene: Scene): Chart[] {
  const { segment, recording, node } = scene;
  const track = trackOf(scene);
  const network: Line = { series: 'throughput', label: 'the network', values: segment.throughput };
  const received = 'Receptions per unjammed round, so far';
  if (!track) return [{ title: received, lines: [network] }];
  const who = `node ${nameOf(recording.drawn[node])}`;
  const unjammed = running(track.unjammed);
  const ratios = running(track.received).map((count, i) => (unjammed[i] === 0 ? null : count / unjammed[i]));
  const charts: Chart[] = [
    { title: html`Chance that ${who} sends, p<sub>v</sub>`, log: true, lines: [{ series: 'p', values: track.p }] },
    {
      title: `Contention around ${who}`,
      log: true,
      lines: [
        { label: 'Σp of its neighbours', values: recording.drawn[node].degree > 0 ? track.around : [] },
        { series: 'disk', label: 'with its own', values: track.around.map((others, i) => others + track.p[i]) },
        { series: 'sector', label: 'its sector', values: sectorOf(scene) },
      ],
    },
    { title: html`Threshold of ${who}, T<sub>v</sub>`, lines: [{ series: 'threshold', values: track.threshold }] },
    { title: received, lines: [{ series: 'ratio', label: who, values: ratios }, network] },
  ];
  return charts
    .map((chart) => ({ ...chart, lines: chart.lines.filter(({ values }) => values.some((value) => value !== null)) }))
    .filter(({ lines }) => lines.length > 0);
}

function scaleOf(values: readonly number[], log: boolean | undefined): PlotOptions['y'] {
  const tickFormat = (value: number): string => formatNumber(value);
  if (!log)
    return { domain: [Math.min(0, ...values), Math.max(...values) * 1.08 || 1], ticks: 3, tickFormat, grid: true };
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => Math.log10(Math.max(value, FLOOR)));
  const [low, high] = [Math.floor(least), Math.floor(most) + 1];
  const step = Math.ceil((high - low) / 4);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => Number(`1e${high - i * step}`));
  return { type: 'log', domain: [10 ** low, 10 ** high], clamp: true, ticks, tickFormat, grid: true };
}

/** Shades the rounds in which the picked node is jammed, to a height that is their share of the column. */
function jamShade({ segment: { rounds } }: Scene, track: Track | undefined): Markish {
  return paths((x, top, bottom) => {
    const boxes = (track?.unjammed ?? []).slice(1).map((unjammed, i) => {
      const jammed = 1 - unjammed / (rounds[i + 1] - rounds[i]);
      return box(x(rounds[i] + 0.5), x(rounds[i + 1] + 0.5), top, (bottom - top) * jammed);
    });
    return { shade: boxes.join('') };
  });
}

/** A claim may measure only part of a run, so its value need not lie on the line. */
function breach({ recording: { violation } }: Scene): Markish {
  return violation && dot([[violation.round, violation.missed.value]], { r: 4.5, className: 'breach' });
}

function stripOf(scene: Scene, { title, log, lines }: Chart): Strip {
  const { recording, segment, node } = scene;
  const missed = recording.violation?.missed;
  const { series, node: watched } = missed?.watch ?? {};
  const here = series === 'throughput' || watched === undefined || watched === recording.drawn[node].id;
  const bound = series && here && lines.some((one) => one.series === series) ? missed : undefined;
  const values = [...lines.flatMap((one) => one.values), ...(bound ? [bound.limit, bound.value] : [])].filter(
    (value) => value !== null,
  );
  const floored = log && values.some((value) => value < FLOOR);
  return {
    title,
    key: [
      ...lines.map(({ label }, i) => label && swatch(`line-${i}`, label)),
      bound &&
        swatch('bound', `the claim: ${bound.relation === '≤' ? 'at most' : 'at least'} ${formatNumber(bound.limit)}`),
      bound && swatch('breach', 'measured'),
      log && `log scale${floored ? `, cut off at ${FLOOR}` : ''}`,
    ],
    height: bound ? CLAIM_HEIGHT : HEIGHT,
    y: scaleOf(values, log),
    marks: [
      jamShade(scene, trackOf(scene)),
      ...lines.map((one, i) =>
        line(one.values, {
          x: (_, frame) => Math.max(segment.rounds[frame], domainOf(scene)[0]),
          y: (value) => (log ? Math.max(value, FLOOR) : value),
          curve: strideOf(segment) === 1 ? 'step' : 'linear',
          className: `line-${i}`,
        }),
      ),
      bound && ruleY([bound.limit], { className: 'bound' }),
      bound && breach(scene),
    ],
  };
}

/** The claim's inequality, where no other plot shows it: round by round if it has a curve, and else its one value. */
function claimStrip(scene: Scene): Strip[] {
  const { violation } = scene.recording;
  if (!violation || violation.missed.watch?.series) return [];
  const { quantity, relation, value, limit, watch } = violation.missed;
  const [from, to] = domainOf(scene);
  const curve = watch?.curve?.filter(([round]) => round >= from && round <= to) ?? [];
  return [
    {
      title: html`The claim: ${maths(quantity)}`,
      key: [
        curve.length > 0 ? swatch('line-0', 'in this run') : swatch('breach', 'measured'),
        swatch('bound', relation === '≤' ? 'the most allowed' : 'the least allowed'),
      ],
      height: CLAIM_HEIGHT,
      y: scaleOf([value, limit, ...curve.flatMap(([, ...sides]) => sides)], false),
      marks: [
        line(curve, { x: '0', y: '1', curve: 'step', className: 'line-0' }),
        curve.length > 0 ? line(curve, { x: '0', y: '2', className: 'bound' }) : ruleY([limit], { className: 'bound' }),
        breach(scene),
      ],
    },
  ];
}

export function charts(scene: Scene): Strip[] {
  const strips = [...claimStrip(scene), ...chartsOf(scene).map((chart) => stripOf(scene, chart))];
  return strips
    .sort((a, b) => b.height - a.height)
    .map((strip, i) => ({ ...strip, numbered: i === strips.length - 1 }));
}
