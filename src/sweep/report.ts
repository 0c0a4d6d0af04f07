// What a sweep says: as a report, as JSON and as CSV.
import type { Measured } from '../compare/paired.ts';
import { MEASURES_EXPLAINED } from '../compare/report.ts';
import { COLLAPSE_METHOD, longRunNotes, percent, signed } from '../compare/words.ts';
import { BLANK_LINE, command, type Document, details, facts, paragraph, table, warning } from '../document/blocks.ts';
import { classed, inFiles, link, onPage, onScreen } from '../document/parts.ts';
import type { Figure } from '../evidence/check.ts';
import { csv } from '../formats/csv.ts';
import { pathWord, quote, type Whereabouts } from '../formats/shell.ts';
import type { Html } from '../html/template.ts';
import { nameOf, valuesText } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { VERSION } from '../runtime/package.ts';
import { count, formatNumber } from '../text/words.ts';
import { type Design, type Grid, type Point, scoreOf } from './index.ts';

export interface Swept {
  readonly candidate: ProtocolIdentity;
  readonly baseline: ProtocolIdentity;
  readonly jammer?: ProtocolIdentity;
  readonly grid: Grid;
  readonly design: Design;
  readonly points: readonly Point[];
  /** The best of them, measured again on fresh seeds. */
  readonly best: Point;
}

export function sweepJson({ candidate, baseline, jammer, design, points, best }: Swept): object {
  const { seed, effort, tolerance, errorBudget, pairs } = design;
  const scored = (point: Point): object => ({ ...point, ...scoreOf(point, design) });
  const head = { format: 'jadecheck-sweep', version: 1, jadecheck: VERSION, candidate, baseline, jammer };
  return { ...head, seed, effort, tolerance, errorBudget, pairs, points: points.map(scored), best: scored(best) };
}

export function sweepCsv({ grid, points }: Swept): string {
  const rows = points.flatMap(({ parameters, scenarios }) =>
    scenarios.flatMap(({ name, measures }) =>
      measures.map(({ measure, baseline, candidate, change, standing, meaningless }) => [
        ...Object.values(parameters),
        ...[name, measure, baseline?.median, candidate?.median, change?.median],
        ...[change?.interval?.[0], change?.interval?.[1], meaningless ? 'meaningless' : standing],
      ]),
    ),
  );
  return csv([
    [...Object.keys(grid), 'scenario', 'measure', 'baseline', 'candidate', 'change', 'low', 'high', 'standing'],
    ...rows,
  ]);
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

function bestText({ best, design }: Swept): string {
  const { worse, gain } = scoreOf(best, design);
  const losses =
    worse.length === 0
      ? 'no measure is worse'
      : `it is worse in ${count(worse.length, 'measure')}: ${worse.join('; ')}`;
  return `Best, by fewest losses and then by mean gain: ${valuesText(best.parameters)}. On fresh seeds it gains ${signed(gain)} on average, and ${losses}.`;
}

/** `compare` also runs the claims, but has no flag for γ or p̂. */
function nextCommand({ candidate, baseline, best }: Swept, { program, find }: Whereabouts): string | undefined {
  if ('gamma' in best.parameters || 'pHat' in best.parameters) return undefined;
  const [ours, theirs] = [candidate, baseline].map(({ file, name }) =>
    pathWord(file === undefined ? name : find(file)),
  );
  const flags = Object.entries(best.parameters).map(([name, value]) => ` --param ${quote(`${name}=${value}`)}`);
  return `${program} compare ${ours}${flags.join('')}${theirs === 'jade' ? '' : ` --against ${theirs}`}`;
}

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

/** Those with the largest changes come first. */
export function sweepFigures(swept: Swept): Figure[] {
  const figures = swept.design.benchmarks
    .flatMap((_, at) => figuresOf(swept, at))
    .filter(({ rows }) => rows.length > 0);
  const spread = ({ rows }: Figure): number => Math.max(...rows.map(({ y }) => Math.abs(y)));
  return figures.sort((a, b) => spread(b) - spread(a));
}

/** A terminal has room for so many columns of changes. */
const POINTS_ACROSS = 6;

export function sweepDocument(swept: Swept, plots: readonly Html[], here: Whereabouts): Document {
  const { candidate, baseline, grid, points, best, design } = swept;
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
  const method = `Median changes in ${design.pairs} paired runs. ▲ better and ▼ worse: the whole interval is beyond ±${percent(design.tolerance)}; = within it; ? undecided.`;
  const next = nextCommand(swept, here);
  return {
    title: `${candidate.name} against ${nameOf(baseline)}`,
    conclusion: [
      paragraph(bestText(swept), 'lead'),
      longRunNotes(design.benchmarks).map(warning),
      next && [paragraph(['A sweep checks no claim. For that', inFiles(', from this folder'), ':']), command(next)],
      facts({
        Seed: design.seed,
        Effort: design.effort,
        ...(swept.jammer && { Jammer: swept.jammer.name }),
        'Error budget': `${design.errorBudget} for the whole grid`,
      }),
    ],
    body: [
      onScreen(narrow, BLANK_LINE),
      paragraph([method, ' ', COLLAPSE_METHOD, ' The figures are in ', link('sweep.csv', 'sweep.csv'), '.'], 'note'),
      classed('gallery', plots),
      inFiles(table(heads, changeRows([...points, best]))),
      onPage(details('What was measured', MEASURES_EXPLAINED)),
    ],
  };
}
