import { join } from 'node:path';
import type { Judgement } from '../evidence/judge.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import { claimFolder, type Files, keepAside, ownFiles, writeFolder } from '../files/folder.ts';
import { requireWritable } from '../files/write.ts';
import { claimResult, type Report, type Results, type Run, resultsOf } from '../formats/results.ts';
import { SHARD_FILE } from '../formats/shard.ts';
import { withinReport } from '../formats/shell.ts';
import { claimText, summaryText } from '../report/terminal.ts';
import { answer, EXIT, remark, whereabouts } from './output.ts';

export interface ReportOptions {
  readonly out: string;
  readonly json?: boolean;
}

/** Takes the folder for this run. `names` are files that it is sure to write, and that might be among its inputs. */
export function requireWritableFolder(out: string, ...names: string[]): void {
  for (const name of ['index.html', ...names]) requireWritable(join(out, name));
  claimFolder(out);
}

/** The file by which each command's report is known. */
const REPORTS = { check: 'results.json', compare: 'compare.json', attack: 'attack.json', sweep: 'sweep.json' };

const commandOf = (files: Files): string | undefined =>
  Object.entries(REPORTS).find(([, name]) => files.has(name))?.[0];

/** Whether a `check` has what the next lacks: a claim, a deep run's hour of work, or another shard. */
function isWider(earlier: Files, later: Files): boolean {
  const [was, is] = [earlier, later].map((files) => JSON.parse(files.get(REPORTS.check) as string) as Results);
  const [wasShard, isShard] = [earlier, later].map((files) => JSON.parse(files.get(SHARD_FILE) ?? '{}').index);
  const lacks = ({ id }: { id: string }): boolean => !is.claims.some((claim) => claim.id === id);
  return (
    was.claims.some(lacks) || (was.effort === 'deep' && is.effort !== 'deep') || (wasShard && wasShard !== isShard)
  );
}

export function saveFolder(out: string, files: Files): void {
  const earlier = ownFiles(out);
  const command = commandOf(earlier);
  if (command && (command !== commandOf(files) || (command === 'check' && isWider(earlier, files))))
    remark(`the earlier report of \`${command}\` is kept in ${keepAside(out, earlier, command)}`);
  for (const path of writeFolder(out, files, earlier))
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
