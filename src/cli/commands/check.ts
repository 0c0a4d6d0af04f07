import type { Judgement, Settings } from '../../evidence/judge.ts';
import { withOwn } from '../../evidence/own.ts';
import { selectClaims } from '../../evidence/select.ts';
import type { Counterexample } from '../../evidence/witness.ts';
import { stringify } from '../../files/stringify.ts';
import type { Run } from '../../formats/results.ts';
import type { Slice } from '../../formats/shard.ts';
import { loadPlotting } from '../../html/plot.ts';
import type { OwnParameters } from '../../protocols/index.ts';
import { identityOf, loadProtocol, referenceTo } from '../../protocols/load.ts';
import { count } from '../../text/words.ts';
import type { Job, Suite } from '../jobs.ts';
import { openLedger } from '../ledger.ts';
import { requireWritableFolder } from '../out-folder.ts';
import { EXIT, elapsed, remark, warned } from '../output.ts';
import { runJobs } from '../pool.ts';
import { publish, type VerdictOptions, verdictPrinter } from '../publish.ts';
import { type Batch, schedule } from '../schedule.ts';

interface CheckOptions extends Settings, VerdictOptions {
  readonly protocol: string;
  readonly param?: OwnParameters;
  readonly workers: number;
  readonly shard?: Slice;
}

export async function check(suite: Suite, ids: readonly string[], given: CheckOptions): Promise<void> {
  const options = { ...given, verbose: given.verbose || ids.length > 0 };
  const { seed, effort, shard } = options;
  const subject = warned(await loadProtocol(options.protocol, options.param));
  const claims = selectClaims(withOwn(await suite.claims(), subject), ids);
  requireWritableFolder(options.out);
  // Only now: a handler cannot run, and so would swallow Ctrl-C, while a protocol file hangs as it loads.
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interrupt.abort());
  // A reader that has seen enough, such as `head`, interrupts it too, and so does a write that fails.
  process.stdout.on('error', () => interrupt.abort());

  const run: Run = { seed, effort, protocol: identityOf(subject), claims: claims.map(({ id }) => id) };
  const ledger = openLedger(claims, effort);
  // Tasks are dealt out in turn, which spreads each claim's trials over all shards.
  const mine = ledger.tasks.filter((_, i) => !shard || i % shard.count === shard.index - 1);
  const { first, total, after } = schedule(claims, ledger.tasks, mine, effort);
  const protocols = [referenceTo(subject)];
  const jobOf = (batch: Batch): Job<'check'> => ({ ...batch, protocols, seed, effort });
  const unshrunk = new Map<string | undefined, Counterexample>();
  const print = verdictPrinter(claims, run, options);
  const finished: Judgement[] = [];

  await runJobs(suite, 'check', first.map(jobOf), {
    workers: options.workers,
    unit: 'trials',
    signal: interrupt.signal,
    amount: { total, of: ({ tasks }) => tasks.length },
    describe: ({ tasks: [task, more], isProved }) =>
      more && !isProved ? 'the proofs' : `${task.claim} (${task.check}, trial ${task.trial + 1})`,
    onMessage: (saved) => unshrunk.set((saved as Counterexample).claim, saved as Counterexample),
    onResult(outcomes, { tasks }, progress) {
      for (const [i, task] of tasks.entries()) ledger.outcomes.set(task, outcomes[i]);
      // Claims are shown in the paper's order, each as soon as it and all before it are judged.
      for (const claim of claims.slice(finished.length)) {
        const judgement = ledger.judgement(claim);
        if (!judgement) break;
        finished.push(judgement);
        if (judgement.findings.some(({ figure }) => figure)) loadPlotting();
        progress.clear();
        print(finished);
      }
      return after(tasks, outcomes).map(jobOf);
    },
  });

  const outcomes = mine.flatMap((task) => ledger.outcomes.get(task) ?? []);
  const done = outcomes.length;
  const judgements = claims.flatMap((claim) => ledger.judgement(claim) ?? []);
  print(judgements, true);
  const more = new Map<string, string>();
  if (done < mine.length) {
    for (const { claim } of judgements) unshrunk.delete(claim.id);
    for (const [id, saved] of unshrunk) more.set(`counterexamples/${id}--unshrunk.json`, stringify(saved));
  } else if (shard) {
    const { SHARD_FILE, shardFile } = await import('../../formats/shard.ts');
    more.set(SHARD_FILE, shardFile(run, subject.behaviour, shard, outcomes));
  }
  await publish({ run, judgements }, options, more);
  if (done < mine.length) process.exitCode = EXIT.interrupted;
  const what = shard ? `Shard ${shard.index}/${shard.count}, for \`jadecheck merge\`: ` : '';
  remark(`${done < mine.length ? 'Interrupted: ' : what}${count(done, 'trial')} in ${elapsed()}`);
}
