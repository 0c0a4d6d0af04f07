import { type Reference, reload } from '../protocols/load.ts';
import { type Reply, reply } from '../runtime/pool.ts';
import { type Brief, type Target, targetOf } from './target.ts';
import { perform, type Result, type Task } from './tasks.ts';

export interface AttackJob {
  readonly task: Task;
  readonly brief: Brief;
  readonly protocol: Reference;
}

/** A pool serves one attack, so a thread builds the network and loads the protocol once. */
let target: Target | undefined;

export default function attackWorker({ task, brief, protocol }: AttackJob): Promise<Reply<Result>> {
  return reply(async () => {
    target ??= targetOf(brief, (await reload(protocol)).rules);
    return perform(task, target);
  });
}
