import { join } from 'node:path';
import type { Judgement } from '../evidence/judge.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import { type Files, requireWritable, writeFolder } from '../files/write.ts';
import { claimResult, type Report, type Run, resultsOf } from '../formats/results.ts';
import { withinReport } from '../formats/shell.ts';
import { claimText, summaryText } from '../report/terminal.ts';
import { answer, EXIT, remark, whereabouts } from './output.ts';

export interface ReportOptions {
  readonly out: string;
  readonly json?: boolean;
}

export function requireWritableFolder(out: string): void {
  requireWritable(join(out, 'index.html'));
}

export function saveFolder(out: string, files: Files): void {
  for (const path of writeFolder(out, files))
    remark(`a file that jadecheck did not write was in the way; it is now ${path}`);
}

export function showJudgement(judgement: Judgement, { protocol }: Run, { out, json }: ReportOptions): void {
  if (!json) process.stdout.write(`${claimText(claimResult(judgement), protocol, whereabouts(out))}\n`);
}

/** Writes the report of `check` or `merge`, with any further files, prints its summary, and sets the exit code. */
export async function publish(report: Report, options: ReportOptions, more: Files = new Map()): Promise<void> {
  const { reportFiles } = await import('../report/files.ts');
  saveFolder(options.out, new Map([...more, ...(await reportFiles(report, withinReport(whereabouts(options.out))))]));
  const results = resultsOf(report);
  answer(options, results, summaryText(results, options.out));
  process.exitCode = results.claims.every(isAsExpected) ? EXIT.ok : EXIT.failed;
}
