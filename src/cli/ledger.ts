import type { Effort } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { type Judgement, judge, type Task, type TaskOutcome, tasksOf } from '../evidence/judge.ts';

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
