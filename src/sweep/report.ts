// What a sweep says: as a report, as JSON and as CSV.
import type { Estimate, Measured } from '../compare/paired.ts';
import { MEASURES_EXPLAINED } from '../compare/report.ts';
import { COLLAPSE_METHOD, longRunNotes, percent, signed } from '../compare/words.ts';
import { BLANK_LINE, command, type Document, details, facts, paragraph, table, warning } from '../document/blocks.ts';
import { classed, inFiles, link, onPage, onScreen, type Part } from '../document/parts.ts';
import type { Figure } from '../evidence/check.ts';
import { csv } from '../formats/csv.ts';
import { pathWord, quote, type Whereabouts } from '../formats/shell.ts';
import type { Html } from '../html/template.ts';
import { nameOf, valuesText } from '../protocols/index.ts';
import { VERSION } from '../runtime/package.ts';
import { count, formatNumber, inWords } from '../text/words.ts';
import { axisOf, curveFigures, curveTables } from './curves.ts';
import { type Point, type Swept, scoreOf, type Values } from './index.ts';
import { scheduleNotes, variantName } from './vary.ts';

/** The point once for each combination of the varied values. */
function split({ parameters, scenarios }: Point): (Point & { varied?: Values })[] {
  return [...new Set(scenarios.map(({ varied }) => varied))].map((varied) => ({
    parameters,
    varied,
    scenarios: scenarios.filter((one) => one.varied === varied).map(({ name, measures }) => ({ name, measures })),
  }));
}

export function sweepJson({ candidate, baseline, jammer, design, points, best }: Swept): object {
  const { seed, effort, tolerance, errorBudget, pairs } = design;
  const scored = (point: Point): object => ({ ...point, ...scoreOf(point, design) });
  const head = { format: 'jadecheck-sweep', version: 1, jadecheck: VERSION, candidate, baseline, jammer };
  return {
    ...head,
    seed,
    effort,
    tolerance,
    errorBudget,
    pairs,
    points: points.flatMap(split).map(scored),
    best: best && scored(best),
  };
}

const ends = (estimate?: Estimate) => [estimate?.interval?.[0], estimate?.interval?.[1]];

export function sweepCsv({ grid, vary, points }: Swept): string {
  const rows = points.flatMap(({ parameters, scenarios }) =>
    scenarios.flatMap(({ name, varied = {}, measures }) =>
      measures.map(({ measure, baseline, candidate, change, standing, meaningless }) => [
        ...[parameters, varied].flatMap(Object.values),
        ...[name, measure, baseline?.median, candidate?.median, change?.median],
        ...[...ends(change), meaningless ? 'meaningless' : standing],
        ...(vary ? [baseline, candidate].flatMap(ends) : []),
      ]),
    ),
  );
  const heads = [
    ...Object.keys(grid),
    // A protocol may have a parameter of the same name.
    ...Object.keys(vary ?? {}).map((name) => (name in grid ? `scenario_${name}` : name)),
    ...['scenario', 'measure', 'baseline', 'candidate', 'change', 'low', 'high', 'standing'],
    ...(vary ? ['baseline_low', 'baseline_high', 'candidate_low', 'candidate_high'] : []),
  ];
  return csv([heads, ...rows]);
}

const SIGNS = { better: '▲', worse: '▼', same: '=', undecided: '?' };
const cell = ({ change, standing }: Measured): string =>
  change ? `${signed(change.median)} ${SIGNS[standing]}` : 'no meaning';

/** A row for each measure, and a column for each of these points. */
function changeRows(points: readonly Point[]): string[][] {
  return points[0].scenarios.flatMap(({ name, measures }, at) =>
    measures.map(({ measure }, i) => [
      i === 0 ? name : '',
      measure,
      ...points.map(({ scenarios }) => cell(scenarios[at].measures[i])),
    ]),
  );
}

function leadText({ best, points, alone, vary = {}, design }: Swept): string {
  const { worse, gain } = scoreOf(best ?? points[0], design);
  const losses =
    worse.length === 0
      ? 'no measure is worse'
      : `it is worse in ${count(worse.length, 'measure')}: ${worse.join('; ')}`;
  const over = `these values of ${inWords(Object.keys(vary))}`;
  if (alone) return `It was measured alone, at ${over}.`;
  if (!best) return `Over ${over} it gains ${signed(gain)} on average, and ${losses}.`;
  return `Best, by fewest losses and then by mean gain: ${valuesText(best.parameters)}. On fresh seeds it gains ${signed(gain)} on average, and ${losses}.`;
}

/** `compare` also runs the claims, but has no flag for γ or p̂. */
function nextCommand({ candidate, baseline, best, alone }: Swept, { program, find }: Whereabouts): string | undefined {
  const parameters = best?.parameters ?? {};
  if (alone || 'gamma' in parameters || 'pHat' in parameters) return undefined;
  const [ours, theirs] = [candidate, baseline].map(({ file, name }) =>
    pathWord(file === undefined ? name : find(file)),
  );
  const flags = Object.entries(parameters).map(([name, value]) => ` --param ${quote(`${name}=${value}`)}`);
  return `${program} compare ${ours}${flags.join('')}${theirs === 'jade' ? '' : ` --against ${theirs}`}`;
}

/** One plot for a scenario, with a line for each measure; or, where other names vary too, one for each measure. */
function figuresOf({ grid, points, design }: Swept, at: number): Figure[] {
  const across = axisOf(grid);
  const values = grid[across.label];
  const rows = points.flatMap(({ parameters: { [across.label]: x, ...others }, scenarios }) =>
    scenarios[at].measures.flatMap(({ measure, change }) => {
      const [y, low, high] = [change?.median, ...(change?.interval ?? [])].map((share) => share && 100 * share);
      return y === undefined
        ? []
        : { measure, series: points.length > values.length ? valuesText(others) : measure, x, y, low, high };
    }),
  );
  const { name, measures } = points[0].scenarios[at];
  const axes = {
    x: across,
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

/** Curves; or the changes, the largest first. */
export function sweepFigures(swept: Swept): Figure[] {
  if (swept.vary) return curveFigures(swept, swept.vary);
  const figures = swept.design.benchmarks
    .flatMap((_, at) => figuresOf(swept, at))
    .filter(({ rows }) => rows.length > 0);
  const spread = ({ rows }: Figure): number => Math.max(...rows.map(({ y }) => Math.abs(y)));
  return figures.sort((a, b) => spread(b) - spread(a));
}

/** A terminal has room for so many columns of changes. */
const POINTS_ACROSS = 6;

function changeTables({ grid, points, best }: Swept): Part {
  const names = Object.keys(grid);
  const narrow = points.map((_, first) => {
    const shown = points.slice(first, first + POINTS_ACROSS);
    const [head, ...more] = names.map((name) => [
      '',
      name,
      ...shown.map(({ parameters }) => formatNumber(parameters[name], 6)),
    ]);
    return first % POINTS_ACROSS === 0 && [BLANK_LINE, table(head, [...more, ...changeRows(shown)])];
  });
  const heads = ['scenario', 'measure', ...points.map(({ parameters }) => valuesText(parameters)), 'the best, again'];
  return [onScreen(narrow), inFiles(table(heads, changeRows(best ? [...points, best] : points)))];
}

function methodText({ vary, alone, design }: Swept): string {
  const intervals = 'with intervals that hold together within the error budget';
  if (alone) return `Medians of ${design.pairs} runs, ${intervals}.`;
  const medians = vary
    ? `Medians of ${design.pairs} paired runs, ${intervals}, and the median change.`
    : `Median changes in ${design.pairs} paired runs.`;
  return `${medians} ▲ better and ▼ worse: the whole interval is beyond ±${percent(design.tolerance)}; = within it; ? undecided. ${COLLAPSE_METHOD}`;
}

export function sweepDocument(swept: Swept, plots: readonly Html[], here: Whereabouts): Document {
  const { candidate, baseline, alone, vary, design } = swept;
  const tables = vary ? curveTables(swept, vary, cell) : changeTables(swept);
  const named = design.benchmarks.map((variant) => ({ ...variant, name: variantName(variant) }));
  const next = nextCommand(swept, here);
  return {
    title: alone ? candidate.name : `${candidate.name} against ${nameOf(baseline)}`,
    conclusion: [
      paragraph(leadText(swept), 'lead'),
      [...longRunNotes(named), ...scheduleNotes(design.benchmarks, vary ?? {})].map(warning),
      next && [paragraph(['A sweep checks no claim. For that', inFiles(', from this folder'), ':']), command(next)],
      facts({
        Seed: design.seed,
        Effort: design.effort,
        ...(swept.jammer && { Jammer: swept.jammer.name }),
        'Error budget': `${design.errorBudget} for the whole grid`,
      }),
    ],
    body: [
      onScreen(tables, BLANK_LINE),
      paragraph([methodText(swept), ' The figures are in ', link('sweep.csv', 'sweep.csv'), '.'], 'note'),
      classed('gallery', plots),
      inFiles(tables),
      onPage(details('What was measured', MEASURES_EXPLAINED)),
    ],
  };
}
