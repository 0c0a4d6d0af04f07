import { simulate } from '../engines/scenario.ts';
import { throughput } from '../model/measures.ts';
import type { StreamKey } from '../random/stream.ts';
import type { Plan } from './candidates/plan.ts';
import { type Climb, climb } from './climb.ts';
import { score } from './score.ts';
import { scenarioOf, type Target, watched } from './target.ts';

/** A piece of an attack that depends on no other of its stage, so that any thread can do it. */
export type Task =
  | { readonly kind: 'score'; readonly plan: Plan; readonly sample: number; readonly key: StreamKey }
  | ({ readonly kind: 'climb' } & Climb)
  | { readonly kind: 'run'; readonly plan: Plan; readonly seed: number };

interface Results {
  score: number;
  climb: Plan;
  /** The throughput of a whole run. */
  run: number | null;
}

export type Result = Results[Task['kind']];

export interface Stage {
  /** What the tasks are, in the plural. */
  readonly name: string;
  readonly tasks: readonly Task[];
}

/** A computation that hands out its work in stages, and is handed back the results in order. */
export type Staged<Answer> = Generator<Stage, Answer, readonly Result[]>;

export function* stage<Kind extends Task['kind']>(
  name: string,
  tasks: readonly (Task & { kind: Kind })[],
): Staged<readonly Results[Kind][]> {
  return (yield { name, tasks }) as readonly Results[Kind][];
}

export function perform(task: Task, target: Target): Result {
  switch (task.kind) {
    case 'score':
      return score(task.plan, target, task.sample, task.key);
    case 'climb':
      return climb(task, target);
    case 'run':
      return throughput(simulate({ ...scenarioOf(task.plan, target), seed: task.seed }, target.rules), watched(target));
  }
}

/** Does every stage on this thread. */
export function performAll<Answer>(staged: Staged<Answer>, target: Target): Answer {
  let next = staged.next();
  while (!next.done) next = staged.next(next.value.tasks.map((task) => perform(task, target)));
  return next.value;
}
