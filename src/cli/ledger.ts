import type { Effort } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import {
  isCrossCheck,
  isProofTask,
  type Judgement,
  judge,
  type Task,
  type TaskOutcome,
  tasksOf,
} from '../evidence/judge.ts';
import { findClaim } from '../evidence/select.ts';

/** The tasks of a run, and their outcomes as they come in, in whatever order. */
interface Ledger {
  readonly tasks: readonly Task[];
  /** By task; missing until it is done. */
  readonly outcomes: TaskOutcome[];
  /** The claim's judgement, once all its tasks are done. */
  judgement(claim: Claim): Judgement | undefined;
}

export function openLedger(claims: readonly Claim[], effort: Effort, outcomes: TaskOutcome[] = []): Ledger {
  const tasks = claims.flatMap((claim) => tasksOf(claim, effort));
  const judged = new Map<Claim, Judgement>();
  return {
    tasks,
    outcomes,
    judgement(claim) {
      const own = tasks.flatMap((task, i) => (task.claim === claim.id ? [outcomes[i]] : []));
      if (!judged.has(claim) && own.every(Boolean)) judged.set(claim, judge(claim, effort, own));
      return judged.get(claim);
    },
  };
}

interface Schedule {
  /** Each is one job, of tasks by number. Proofs share lemmas and a solver, so they are all in one, which is the first. */
  readonly batches: readonly (readonly number[])[];
  /** For a sample whose size depends on a proof, that proof. A shard runs it even if it is another's. */
  readonly waiting: ReadonlyMap<number, number>;
}

export function schedule(
  claims: readonly Claim[],
  tasks: readonly Task[],
  mine: readonly number[],
  effort: Effort,
): Schedule {
  const claimOf = (task: number): Claim => findClaim(claims, tasks[task].claim);
  const isProof = (task: number): boolean => isProofTask(claimOf(task), tasks[task]);
  const proofOf = new Map([...tasks.keys()].filter(isProof).map((task) => [tasks[task].claim, task]));
  const crossChecks = mine.filter((task) => isCrossCheck(claimOf(task), tasks[task], effort));
  const waiting = new Map(crossChecks.map((task) => [task, proofOf.get(tasks[task].claim) as number]));
  const proofs = [...new Set([...mine.filter(isProof), ...waiting.values()])];
  const samples = mine.filter((task) => !isProof(task)).map((task) => [task]);
  return { batches: proofs.length > 0 ? [proofs, ...samples] : samples, waiting };
}
