// What a sweep says: in the terminal, as JSON and as CSV.

import type { Measured } from '../compare/paired.ts';
import { COLLAPSE_METHOD, longRunNotes, percent, signed } from '../compare/words.ts';
import { csv } from '../formats/csv.ts';
import { pathWord, quote, type Whereabouts } from '../formats/shell.ts';
import { nameOf, valuesText } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { VERSION } from '../runtime/package.ts';
import { paint } from '../text/colour.ts';
import { folded } from '../text/screen.ts';
import { columns, count } from '../text/words.ts';
import { type Design, type Grid, type Point, scoreOf } from './index.ts';

export interface Swept {
  readonly candidate: ProtocolIdentity;
  readonly baseline: ProtocolIdentity;
  readonly grid: Grid;
  readonly design: Design;
  readonly points: readonly Point[];
  /** The best of them, measured again on fresh seeds. */
  readonly best: Point;
}

export const titleOf = ({ candidate, baseline }: Swept): string => `${candidate.name} against ${nameOf(baseline)}`;

export function sweepJson({ candidate, baseline, design, points, best }: Swept): object {
  const { seed, effort, tolerance, errorBudget, pairs } = design;
  const scored = (point: Point): object => ({ ...point, ...scoreOf(point, design) });
  const head = { format: 'jadecheck-sweep', version: 1, jadecheck: VERSION, candidate, baseline };
  return {
    ...head,
    seed,
    effort,
    tolerance,
    errorBudget,
    pairs,
    points: points.map(scored),
    best: scored(best),
  };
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
export function changeRows(points: readonly Point[]): string[][] {
  return points[0].scenarios.flatMap(({ name, measures }, at) =>
    measures.map(({ measure }, i) => [
      i === 0 ? name : '',
      measure,
      ...points.map(({ scenarios }) => cell(scenarios[at].measures[i])),
    ]),
  );
}

export function methodText({ design: { pairs, tolerance, seed, effort, errorBudget, contests } }: Swept): string {
  return [
    `Median changes in ${pairs} paired runs. ▲ better and ▼ worse: the whole interval is beyond ±${percent(tolerance)}; = within it; ? undecided.`,
    COLLAPSE_METHOD,
    ...longRunNotes(contests),
    `Seed ${seed}, effort ${effort}, error budget ${errorBudget} for the whole grid.`,
  ].join(' ');
}

export function bestText({ best, design }: Swept): string {
  const { worse, gain } = scoreOf(best, design);
  const losses =
    worse.length === 0
      ? 'no measure is worse'
      : `it is worse in ${count(worse.length, 'measure')}: ${worse.join('; ')}`;
  return `Best, by fewest losses and then by mean gain: ${valuesText(best.parameters)}. On fresh seeds it gains ${signed(gain)} on average, and ${losses}.`;
}

/** `compare` also runs the claims, but has no flag for γ or p̂. */
export function nextCommand({ candidate, baseline, best }: Swept, { program, find }: Whereabouts): string | undefined {
  if ('gamma' in best.parameters || 'pHat' in best.parameters) return undefined;
  const [ours, theirs] = [candidate, baseline].map(({ file, name }) =>
    pathWord(file === undefined ? name : find(file)),
  );
  const flags = Object.entries(best.parameters).map(([name, value]) => ` --param ${quote(`${name}=${value}`)}`);
  return `${program} compare ${ours}${flags.join('')}${theirs === 'jade' ? '' : ` --against ${theirs}`}`;
}

const POINTS_ACROSS = 6;

export function sweepText(swept: Swept, here: Whereabouts): string {
  const { points, grid } = swept;
  const tables = points.flatMap((_, first) => {
    if (first % POINTS_ACROSS > 0) return [];
    const shown = points.slice(first, first + POINTS_ACROSS);
    const heads = Object.keys(grid).map((name) => [
      '',
      name,
      ...shown.map(({ parameters }) => valuesText({ '': parameters[name] }).slice(1)),
    ]);
    return ['', ...columns([...heads, ...changeRows(shown)])];
  });
  const next = nextCommand(swept, here);
  return [
    paint('bold', titleOf(swept)),
    ...tables,
    '',
    ...folded(methodText(swept)),
    '',
    ...folded(bestText(swept)),
    ...(next ? [`A sweep checks no claim. For that: ${paint('cyan', next)}`] : []),
    `Plots and CSV in ${here.out}`,
  ].join('\n');
}
