import type { Effort } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { type Judgement, judge, type Task, type TaskOutcome, tasksOf } from '../evidence/judge.ts';

/** The tasks of a run, and their outcomes as they come in, in whatever order. */
interface Ledger {
  readonly tasks: readonly Task[];
  readonly outcomes: Map<Task, TaskOutcome>;
  /** The claim's judgement, once all its tasks are done. */
  judgement(claim: Claim): Judgement | undefined;
}

/** `saved` are outcomes in the order of the tasks. */
export function openLedger(claims: readonly Claim[], effort: Effort, saved: readonly TaskOutcome[] = []): Ledger {
  const byClaim = new Map(claims.map((claim) => [claim, tasksOf(claim, effort)]));
  const tasks = [...byClaim.values()].flat();
  const outcomes = new Map(tasks.flatMap((task, i) => (saved[i] ? [[task, saved[i]] as const] : [])));
  const judged = new Map<Claim, Judgement>();
  return {
    tasks,
    outcomes,
    judgement(claim) {
      const own = (byClaim.get(claim) ?? []).map((task) => outcomes.get(task));
      if (!judged.has(claim) && own.every((outcome) => outcome !== undefined))
        judged.set(claim, judge(claim, effort, own));
      return judged.get(claim);
    },
  };
}
