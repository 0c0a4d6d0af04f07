// Which tasks of a check go to a worker together, and in what order.
import type { Effort } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { isCrossCheck, isProofTask, proves, type Task, type TaskOutcome } from '../evidence/judge.ts';
import { findClaim } from '../evidence/select.ts';

export interface Batch {
  readonly tasks: readonly Task[];
  readonly isProved?: boolean;
}

interface Schedule {
  /** Proofs share lemmas and a solver, so they are one batch, which is the first. A shard adds those that its samples need. */
  readonly first: readonly Batch[];
  /** How many tasks there are in all. */
  readonly total: number;
  /** The samples whose size these outcomes decide. Beside a proof they are small, and so are one batch. */
  after(done: readonly Task[], outcomes: readonly TaskOutcome[]): Batch[];
}

export function schedule(
  claims: readonly Claim[],
  all: readonly Task[],
  mine: readonly Task[],
  effort: Effort,
): Schedule {
  const isProof = (task: Task): boolean => isProofTask(findClaim(claims, task.claim), task);
  const waits = (task: Task): boolean => isCrossCheck(findClaim(claims, task.claim), task, effort);
  const waiting = mine.filter(waits);
  const waitingFor = (proof: Task): Task[] => waiting.filter(({ claim }) => claim === proof.claim);
  const proofs = all.filter((task) => isProof(task) && (mine.includes(task) || waitingFor(task).length > 0));
  const others = mine.filter((task) => !isProof(task) && !waits(task));
  const singly = (tasks: readonly Task[]): Batch[] => tasks.map((task) => ({ tasks: [task] }));
  return {
    first: [...(proofs.length > 0 ? [{ tasks: proofs }] : []), ...singly(others)],
    total: proofs.length + others.length + waiting.length,
    after: (done, outcomes) =>
      done.flatMap((task, i) => {
        const tasks = isProof(task) ? waitingFor(task) : [];
        return tasks.length > 0 && proves(outcomes[i]) ? [{ tasks, isProved: true }] : singly(tasks);
      }),
  };
}
