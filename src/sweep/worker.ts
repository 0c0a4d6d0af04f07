import { throughputOf } from '../compare/collapses.ts';
import { measureRun, type Readings } from '../compare/measures.ts';
import type { Scenario } from '../engines/scenario.ts';
import { type Reference, reload } from '../protocols/load.ts';
import { type Reply, reply } from '../runtime/pool.ts';

export interface SweepJob {
  readonly protocol: Reference;
  readonly scenario: Scenario;
  readonly seeds: readonly number[];
  /** The runs after so many are for `collapses`, and only their throughput is read. */
  readonly pairs: number;
}

const UNREAD = { 'worst node': null, fairness: null, 'start-up': null, recovery: null };

export default function sweepWorker({ protocol, scenario, seeds, pairs }: SweepJob): Promise<Reply<Readings[]>> {
  return reply(async () => {
    const { rules } = await reload(protocol);
    return seeds.map((seed, i) =>
      i < pairs
        ? measureRun({ ...scenario, seed }, rules)
        : { ...UNREAD, throughput: throughputOf({ ...scenario, seed }, rules) },
    );
  });
}
