import { begin, type Scenario } from '../engines/scenario.ts';
import type { Check, Effort, Figure, Row } from './check.ts';
import { type Begin, formatConfidence, seedsFor } from './runs.ts';
import { median, medianInterval, runsToExceed } from './statistics.ts';

interface Study<Setting> extends Omit<Figure, 'rows'> {
  readonly name?: string;
  /** One trial each. */
  settings(effort: Effort): readonly Setting[];
  scenario(setting: Setting, effort: Effort): Scenario;
  /** The points that one run gives. */
  measure(scenario: Scenario, begin: Begin, setting: Setting): readonly Row[];
  /** Runs for each setting. `interval` takes the fewest that enclose the median of each of its one or two points. */
  runs(effort: Effort): number | 'interval';
}

/** Draws the medians of some runs. It illustrates a claim and has no say in its verdict. */
export function figure<Setting>(study: Study<Setting>): Check<{ rows: Row[]; runs: number }> {
  const { title, x, y, claimed } = study;
  return {
    name: study.name ?? 'figure',
    kind: 'figure',
    trials: (effort) => study.settings(effort).length,
    trial({ index, effort, key, subject, alpha }) {
      const settings = study.settings(effort);
      const scenario = study.scenario(settings[index], effort);
      const wanted = study.runs(effort);
      const share = alpha / settings.length / 2;
      const runs = wanted === 'interval' ? runsToExceed(1 / 2, share / 2) : wanted;
      const measured = seedsFor(key, runs).map((seed) =>
        study.measure({ ...scenario, seed }, (played, own = subject.rules) => begin(played, own), settings[index]),
      );
      const rows = measured[0].map((row, i) => {
        const values = measured.map((points) => points[i].y);
        const interval = wanted === 'interval' ? medianInterval(values, share) : undefined;
        return { ...row, y: median(values), low: interval?.[0], high: interval?.[1] };
      });
      return { data: { rows, runs } };
    },
    conclude(trials, alpha) {
      const rows = trials.flatMap((trial) => trial.rows);
      const intervals = rows.some(({ low }) => low !== undefined)
        ? `, with intervals that hold together at ${formatConfidence(alpha)}`
        : '';
      const evidence = trials[0].runs === 1 ? 'one run a point' : `medians of ${trials[0].runs} runs${intervals}`;
      return { evidence, figure: { title, x, y, claimed, rows } };
    },
  };
}
