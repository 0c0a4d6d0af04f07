import type { Files } from '../files/folder.ts';
import { stringify } from '../files/stringify.ts';
import { figureCsv } from '../formats/csv.ts';
import { counterexamplesOf, figurePaths, obligationsOf, type Report, resultsOf } from '../formats/results.ts';
import { rerun, type Whereabouts, whereStarted } from '../formats/shell.ts';
import { plotFile } from '../html/plot.ts';
import { junitXml } from './junit.ts';
import { reportPage } from './page.ts';
import { summaryMarkdown } from './summary.ts';

/** Everything that `check` and `merge` put in `--out`. */
export async function reportFiles(report: Report, here: Whereabouts = whereStarted('jadecheck')): Promise<Files> {
  const replay = (path: string): string => rerun('replay', path, report.run.protocol, here);
  const files = new Map<string, string>();
  for (const judgement of report.judgements) {
    for (const [path, saved] of counterexamplesOf(judgement)) files.set(path, stringify(saved));
    for (const [path, text] of obligationsOf(judgement)) files.set(path, text);
    for (const { check, figure } of judgement.findings) {
      if (!figure) continue;
      const { plot, data } = figurePaths(judgement, check);
      files.set(plot, await plotFile(figure)).set(data, figureCsv(figure));
    }
  }
  const results = resultsOf(report);
  return files
    .set('results.json', stringify(results))
    .set('junit.xml', junitXml(results, replay))
    .set('summary.md', summaryMarkdown(results, replay))
    .set('index.html', await reportPage(report, replay));
}
