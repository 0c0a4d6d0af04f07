import { measureRun, type Readings } from '../compare/measures.ts';
import type { Scenario } from '../engines/scenario.ts';
import { type Reference, reload } from '../protocols/load.ts';
import { type Reply, reply } from '../runtime/pool.ts';

export interface SweepJob {
  readonly protocol: Reference;
  readonly scenario: Scenario;
  readonly seeds: readonly number[];
}

export default function sweepWorker({ protocol, scenario, seeds }: SweepJob): Promise<Reply<Readings[]>> {
  return reply(async () => {
    const { rules } = await reload(protocol);
    return seeds.map((seed) => measureRun({ ...scenario, seed }, rules));
  });
}
