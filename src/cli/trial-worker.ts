import { parentPort } from 'node:worker_threads';
import { type Reply, reply } from '../engines/pool.ts';
import type { Counterexample } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { counterexampleOf, runTask, type Settings, type Task, type TaskOutcome } from '../evidence/judge.ts';
import { record } from '../evidence/recording-camera.ts';
import { sourceOf } from '../evidence/recording-source.ts';
import { findClaim } from '../evidence/select.ts';
import { type LoadedProtocol, loadProtocol } from '../formats/protocol.ts';

export interface TrialJob extends Settings {
  readonly task: Task;
  readonly protocol: string;
}

function withRecording(outcome: TaskOutcome, { rules }: LoadedProtocol): TaskOutcome {
  if (!('refutation' in outcome && outcome.refutation)) return outcome;
  const { refutation } = outcome;
  const source = sourceOf(refutation.witness);
  const recording = source && record(source, rules, refutation.missed);
  return { ...outcome, refutation: { ...refutation, recording } };
}

/** What a pool's thread does with a job. A failing case is posted to the main thread before it is shrunk. */
export function trialWorker(claims: readonly Claim[]): (job: TrialJob) => Promise<Reply<TaskOutcome>> {
  let subject: LoadedProtocol | undefined;
  return ({ task, protocol, seed, effort }) =>
    reply(async () => {
      subject ??= await loadProtocol(protocol);
      const post = (saved: Counterexample): void => parentPort?.postMessage(saved);
      const outcome = runTask(findClaim(claims, task.claim), task, subject, {
        seed,
        effort,
        keep: (witness) => post(counterexampleOf(task.claim, task.check, witness)),
      });
      return withRecording(outcome, subject);
    });
}
