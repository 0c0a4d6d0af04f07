// The figures of both protocols against what `--vary` changes in a scenario, as plots and as tables.
import { MEASURES, type MeasureName } from '../compare/measures.ts';
import type { Estimate, Measured } from '../compare/paired.ts';
import { estimateText } from '../compare/words.ts';
import { section, table } from '../document/blocks.ts';
import type { Part } from '../document/parts.ts';
import type { Axis, Figure } from '../evidence/check.ts';
import { MOST_LINES } from '../html/plot.ts';
import { nameOf, valuesText } from '../protocols/index.ts';
import { formatNumber } from '../text/words.ts';
import type { Grid, Swept, Values } from './index.ts';

/** The name with the most values goes along a plot. */
export function axisOf(grid: Grid): Axis {
  const [label, values] = Object.entries(grid).reduce((most, next) => (next[1].length > most[1].length ? next : most));
  return { label, log: Math.min(...values) > 0 && Math.max(...values) >= 8 * Math.min(...values) };
}

/** One measure of one scenario, at every point that has it. */
interface Curve {
  readonly title: string;
  readonly measure: MeasureName;
  readonly entries: readonly (Measured & { readonly parameters: Values; readonly varied: Values })[];
}

function curvesOf({ points }: Swept): Curve[] {
  const all = points.flatMap(({ parameters, scenarios }) =>
    scenarios.flatMap(({ name, varied = {}, measures }) =>
      measures.map((one) => ({ ...one, title: `${name}: ${one.measure}`, parameters, varied })),
    ),
  );
  return [...new Map(all.map(({ title, measure }) => [title, measure]))].map(([title, measure]) => ({
    title,
    measure,
    entries: all.filter((entry) => entry.title === title),
  }));
}

/** Two files may have the same name, and their lines must stay apart. */
function namesOf({ candidate, baseline, alone }: Swept): [candidate: string, baseline: string] {
  return [candidate.name, `${nameOf(baseline)}${candidate.name === baseline.name && !alone ? ' (baseline)' : ''}`];
}

const joined = (...texts: string[]): string => texts.filter(Boolean).join(', ');

function unitOf(measure: MeasureName): string {
  if (measure === 'collapses') return 'share of runs that collapse';
  return MEASURES[measure].higherIsBetter ? measure : `${measure} (rounds)`;
}

/** A plot for each measure. Other names that vary add lines to it, or plots if the lines would be too many to tell apart. */
export function curveFigures(swept: Swept, vary: Grid): Figure[] {
  const across = axisOf(vary);
  const [ours, theirs] = namesOf(swept);
  return curvesOf(swept).flatMap(({ title, measure, entries }) => {
    const rows = entries.flatMap(({ parameters, varied: { [across.label]: x, ...others }, baseline, candidate }) => {
      const at = { x, others: valuesText(others) };
      const row = (protocol: string, { median, interval }: Estimate) => ({
        ...at,
        protocol,
        y: median,
        low: interval?.[0],
        high: interval?.[1],
      });
      return [
        ...(baseline && parameters === swept.points[0].parameters ? [row(theirs, baseline)] : []),
        ...(candidate && !swept.alone ? [row(joined(ours, valuesText(parameters)), candidate)] : []),
      ];
    });
    const together = rows.map((row) => ({ ...row, part: '', series: joined(row.protocol, row.others) }));
    const fits = new Set(together.map(({ series }) => series)).size <= MOST_LINES;
    const placed = fits ? together : rows.map((row) => ({ ...row, part: row.others, series: row.protocol }));
    return [...new Set(placed.map(({ part }) => part))].map((part) => ({
      title: joined(title, part),
      x: across,
      y: { label: unitOf(measure) },
      rows: placed.filter((row) => row.part === part),
    }));
  });
}

export function curveTables(swept: Swept, vary: Grid, changeText: (measured: Measured) => string): Part[] {
  const [ours, theirs] = namesOf(swept);
  const heads = [...Object.keys(swept.grid), ...Object.keys(vary), theirs, ...(swept.alone ? [] : [ours, 'change'])];
  return curvesOf(swept).map(({ title, entries }) => {
    const rows = entries.map((entry) => [
      ...[entry.parameters, entry.varied].flatMap(Object.values).map((value) => formatNumber(value, 6)),
      estimateText(entry.baseline, formatNumber),
      ...(swept.alone ? [] : [estimateText(entry.candidate, formatNumber), changeText(entry)]),
    ]);
    return section(title, table(heads, rows));
  });
}
