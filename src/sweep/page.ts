import { MEASURES } from '../compare/measures.ts';
import type { Figure } from '../evidence/check.ts';
import type { Whereabouts } from '../formats/shell.ts';
import { command, page, table } from '../html/page.ts';
import { plot } from '../html/plot.ts';
import { html } from '../html/template.ts';
import { valuesText } from '../protocols/index.ts';
import { bestText, changeRows, methodText, nextCommand, type Swept, titleOf } from './text.ts';

/** One plot for a scenario, with a line for each measure; or, where other names vary too, one for each measure. */
function figuresOf({ grid, points, design }: Swept, at: number): Figure[] {
  const [across, values] = Object.entries(grid).reduce((most, next) => (next[1].length > most[1].length ? next : most));
  const rows = points.flatMap(({ parameters: { [across]: x, ...others }, scenarios }) =>
    scenarios[at].measures.flatMap(({ measure, change }) => {
      const [y, low, high] = [change?.median, ...(change?.interval ?? [])].map((share) => share && 100 * share);
      return y === undefined
        ? []
        : { measure, series: points.length > values.length ? valuesText(others) : measure, x, y, low, high };
    }),
  );
  const { name, measures } = points[0].scenarios[at];
  const axes = {
    x: { label: across, log: Math.min(...values) > 0 && Math.max(...values) >= 8 * Math.min(...values) },
    y: { label: 'change (%)' },
    claimed: { label: 'the same', y: [-100 * design.tolerance, 100 * design.tolerance] as const },
  };
  if (points.length === values.length) return [{ title: name, ...axes, rows }];
  return measures.map(({ measure }) => ({
    title: `${name}: ${measure}`,
    ...axes,
    rows: rows.filter((row) => row.measure === measure),
  }));
}

export async function sweepPage(swept: Swept, here: Whereabouts): Promise<string> {
  const { points, best, design } = swept;
  const figures = design.contests.flatMap((_, at) => figuresOf(swept, at)).filter(({ rows }) => rows.length > 0);
  const spread = ({ rows }: Figure): number => Math.max(...rows.map(({ y }) => Math.abs(y)));
  figures.sort((a, b) => spread(b) - spread(a));
  const next = nextCommand(swept, here);
  const heads = ['scenario', 'measure', ...points.map(({ parameters }) => valuesText(parameters)), 'the best, again'];
  const meanings = Object.entries(MEASURES).map(([name, { meaning, higherIsBetter }]) => [
    name,
    meaning,
    higherIsBetter ? 'higher' : 'lower',
  ]);
  return page(
    `${titleOf(swept)} · jadecheck sweep`,
    html`<h1>${titleOf(swept)}</h1>
<p class="lead">${bestText(swept)}</p>
${next && html`<p>A sweep checks no claim. For that, from this folder:</p>${command(next)}`}
<p class="note">${methodText(swept)} The figures are in <a href="sweep.csv">sweep.csv</a>.</p>
<div class="gallery">${await Promise.all(figures.map(plot))}</div>
${table(heads, changeRows([...points, best]))}
<details><summary>What was measured</summary>${table(['measure', 'meaning', 'better is'], meanings)}</details>`,
  );
}
