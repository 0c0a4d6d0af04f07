// What `check` and `merge` do with their verdicts.
import { asText } from '../document/parts.ts';
import type { Description } from '../evidence/claim.ts';
import type { Judgement } from '../evidence/judge.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import type { Files } from '../files/folder.ts';
import { type ClaimResult, claimResult, type Report, type Run, resultsOf } from '../formats/results.ts';
import { rerun, withinReport } from '../formats/shell.ts';
import { claimLine, claimText, headingOf, summaryText } from '../report/terminal.ts';
import { print } from '../runtime/stdout.ts';
import { type ReportOptions, saveFolder } from './out-folder.ts';
import { answer, EXIT, whereabouts } from './output.ts';

export interface VerdictOptions extends ReportOptions {
  /** Every claim gets its evidence, and not only one whose verdict is unexpected. */
  readonly verbose?: boolean;
}

/**
 * Gives a function that prints those of the judgements so far that it has not yet. Unless these are the last, a false step
 * waits for the claims that decide how it is marked: its repair, and any theorem that may fall with it.
 */
export function verdictPrinter(
  claims: readonly Description[],
  { protocol }: Run,
  { out, json, verbose }: VerdictOptions,
): (judgements: readonly Judgement[], areLast?: boolean) => void {
  const replay = (path: string): string => rerun('replay', path, protocol, whereabouts(out));
  let shown = 0;
  return (judgements, areLast = false) => {
    const all = json ? [] : judgements.map(claimResult);
    const toCome = claims.slice(judgements.length);
    const waits = ({ id, role, verdict, repair, bypass }: ClaimResult): boolean =>
      role === 'step' &&
      verdict === 'refuted' &&
      toCome.some(
        (later) => [repair, bypass].includes(later.id) || (later.role === 'theorem' && later.restsOn?.includes(id)),
      );
    for (; shown < all.length && (areLast || !waits(all[shown])); shown++) {
      const claim = all[shown];
      const told = verbose || !isAsExpected(claim) ? claimText(claim, all, replay) : claimLine(claim, all);
      print(asText([headingOf(claim, all[shown - 1]), told]));
    }
  };
}

/** Writes the report, with any further files, prints its summary, and sets the exit code. */
export async function publish(report: Report, options: VerdictOptions, more: Files = new Map()): Promise<void> {
  const { reportFiles } = await import('../report/files.ts');
  saveFolder(options.out, new Map([...more, ...(await reportFiles(report, withinReport(whereabouts(options.out))))]));
  const results = resultsOf(report);
  answer(options, results, summaryText(results, options.out, !options.verbose));
  process.exitCode = results.claims.every(isAsExpected) ? EXIT.ok : EXIT.failed;
}
