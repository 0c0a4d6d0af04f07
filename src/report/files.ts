import type { Files } from '../formats/output.ts';
import { counterexamplesOf, type Report, resultsOf } from '../formats/results.ts';
import { stringify } from '../formats/stringify.ts';

/** Everything that `check` and `merge` put in `--out`. */
export async function reportFiles(report: Report): Promise<Files> {
  const counterexamples = report.judgements.flatMap(counterexamplesOf);
  return new Map([
    ...counterexamples.map(([path, saved]): [string, string] => [path, stringify(saved)]),
    ['results.json', stringify(resultsOf(report))],
  ]);
}
