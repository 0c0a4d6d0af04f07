import { parentPort } from 'node:worker_threads';
import type { Claim } from '../evidence/claim.ts';
import { runTask, type Settings, type Task, type TaskOutcome } from '../evidence/judge.ts';
import { findClaim } from '../evidence/select.ts';
import { type Counterexample, counterexampleOf, sourceOf } from '../evidence/witness.ts';
import { type LoadedProtocol, type Reference, reload } from '../protocols/load.ts';
import { type Reply, reply } from '../runtime/pool.ts';
import { record } from '../viewer/recorder.ts';
import type { Recorded } from '../viewer/recording.ts';

export interface TrialJob extends Settings {
  readonly task: Task;
  readonly protocol: Reference;
}

function withRecording(outcome: TaskOutcome, { rules }: LoadedProtocol): TaskOutcome {
  if (!('refutation' in outcome && outcome.refutation)) return outcome;
  const { refutation } = outcome;
  const source = sourceOf(refutation.witness);
  const recorded: Recorded = { recording: source && record(source, rules, refutation.missed) };
  return { ...outcome, refutation: { ...refutation, ...recorded } };
}

/** What a pool's thread does with a job. A failing case is posted to the main thread before it is shrunk. */
export function trialWorker(claims: readonly Claim[]): (job: TrialJob) => Promise<Reply<TaskOutcome>> {
  return ({ task, protocol, seed, effort }) =>
    reply(async () => {
      const subject = await reload(protocol);
      const post = (saved: Counterexample): void => parentPort?.postMessage(saved);
      const outcome = runTask(findClaim(claims, task.claim), task, subject, {
        seed,
        effort,
        keep: (witness) => post(counterexampleOf(task.claim, task.check, witness)),
      });
      return withRecording(outcome, subject);
    });
}
