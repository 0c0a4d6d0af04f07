import { type Reply, reply } from '../engines/pool.ts';
import { type Brief, type Target, targetOf } from '../evidence/attack/target.ts';
import { perform, type Result, type Task } from '../evidence/attack/tasks.ts';
import { loadProtocol } from '../formats/protocol.ts';

export interface AttackJob {
  readonly task: Task;
  readonly brief: Brief;
  readonly protocol: string;
}

/** A pool serves one attack, so a thread builds the network and loads the protocol once. */
let target: Target | undefined;

export default function attackWorker({ task, brief, protocol }: AttackJob): Promise<Reply<Result>> {
  return reply(async () => {
    target ??= targetOf(brief, (await loadProtocol(protocol)).rules);
    return perform(task, target);
  });
}
