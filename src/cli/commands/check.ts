import type { Judgement, Settings, TaskOutcome } from '../../evidence/judge.ts';
import { selectClaims } from '../../evidence/select.ts';
import type { Counterexample } from '../../evidence/witness.ts';
import { stringify } from '../../files/stringify.ts';
import type { Run } from '../../formats/results.ts';
import { isInSlice, SHARD_FILE, type Slice, shardFile } from '../../formats/shard.ts';
import type { OwnParameters } from '../../protocols/index.ts';
import { identityOf, loadProtocol, referenceTo } from '../../protocols/load.ts';
import { runJobs } from '../../runtime/pool.ts';
import { count } from '../../text/words.ts';
import { openLedger } from '../ledger.ts';
import { requireWritableFolder } from '../out-folder.ts';
import { EXIT, elapsed, remark, warned } from '../output.ts';
import { showProgress } from '../progress.ts';
import { publish, type VerdictOptions, verdictPrinter } from '../publish.ts';
import type { Suite } from '../suite.ts';
import type { TrialJob } from '../trial-worker.ts';

interface CheckOptions extends Settings, VerdictOptions {
  readonly protocol: string;
  readonly param?: OwnParameters;
  readonly workers: number;
  readonly shard?: Slice;
}

export async function check(suite: Suite, ids: readonly string[], given: CheckOptions): Promise<void> {
  const options = { ...given, verbose: given.verbose || ids.length > 0 };
  const { seed, effort, shard } = options;
  const claims = selectClaims(await suite.claims(), ids);
  const subject = warned(await loadProtocol(options.protocol, options.param));
  requireWritableFolder(options.out);
  // Only now: a handler cannot run, and so would swallow Ctrl-C, while a protocol file hangs as it loads.
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interrupt.abort());
  // A reader that has seen enough, such as `head`, interrupts it too, and so does a write that fails.
  process.stdout.on('error', () => interrupt.abort());

  const run: Run = { seed, effort, protocol: identityOf(subject), claims: claims.map(({ id }) => id) };
  const ledger = openLedger(claims, effort);
  const mine = [...ledger.tasks.keys()].filter((task) => !shard || isInSlice(task, shard));
  const jobs = mine.map(
    (task): TrialJob => ({ task: ledger.tasks[task], protocol: referenceTo(subject), seed, effort }),
  );
  const unshrunk = new Map<string | undefined, Counterexample>();
  const progress = showProgress(jobs.length, 'trials');
  const print = verdictPrinter(claims, run, options);
  const finished: Judgement[] = [];
  let done = 0;

  /** Claims are shown in the paper's order, each as soon as it and all before it are judged. */
  function showFinished(): void {
    for (const claim of claims.slice(finished.length)) {
      const judgement = ledger.judgement(claim);
      if (!judgement) return;
      finished.push(judgement);
      progress.clear();
      print(finished);
    }
  }

  const ticker = setInterval(() => progress.update(done, shard ? '' : claims[finished.length]?.id), 100);
  await runJobs<TrialJob, TaskOutcome>(jobs, {
    worker: suite.worker,
    workers: options.workers,
    signal: interrupt.signal,
    describe: ({ task }) => `${task.claim} (${task.check}, trial ${task.trial + 1})`,
    onMessage: (saved) => unshrunk.set((saved as Counterexample).claim, saved as Counterexample),
    onResult(outcome, job) {
      ledger.outcomes[mine[job]] = outcome;
      done++;
      showFinished();
    },
  }).finally(() => {
    clearInterval(ticker);
    progress.clear();
  });

  const judgements = claims.flatMap((claim) => ledger.judgement(claim) ?? []);
  print(judgements, true);
  const more = new Map<string, string>();
  if (done < jobs.length) {
    for (const { claim } of judgements) unshrunk.delete(claim.id);
    for (const [id, saved] of unshrunk) more.set(`counterexamples/${id}--unshrunk.json`, stringify(saved));
  } else if (shard) {
    more.set(
      SHARD_FILE,
      shardFile(
        run,
        subject.behaviour,
        shard,
        mine.map((task) => ledger.outcomes[task]),
      ),
    );
  }
  await publish({ run, judgements }, options, more);
  if (done < jobs.length) process.exitCode = EXIT.interrupted;
  const what = shard ? `Shard ${shard.index}/${shard.count}, for \`jadecheck merge\`: ` : '';
  remark(`${done < jobs.length ? 'Interrupted: ' : what}${count(done, 'trial')} in ${elapsed()}`);
}
