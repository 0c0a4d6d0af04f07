import { resolve } from 'node:path';
import { readShards } from '../../formats/shard.ts';
import { InputError } from '../../input-error.ts';
import { openLedger } from '../ledger.ts';
import { publish, type ReportOptions, requireWritableFolder, showJudgement } from '../publish.ts';
import type { Suite } from '../suite.ts';

export async function merge(suite: Suite, folders: readonly string[], options: ReportOptions): Promise<void> {
  const { run, plan, outcomes } = readShards(folders);
  if (folders.some((folder) => resolve(folder) === resolve(options.out))) {
    throw new InputError(
      `--out ${options.out} is one of the shards, which the report would replace; choose another folder`,
    );
  }
  const claims = (await suite.claims()).filter(({ id }) => run.claims.includes(id));
  const ledger = openLedger(claims, run.effort, outcomes);
  if (ledger.plan !== plan)
    throw new InputError('these shards were made by a jadecheck with other claims; merge them with that one');
  requireWritableFolder(options.out);
  const judgements = claims.flatMap((claim) => ledger.judgement(claim) ?? []);
  for (const judgement of judgements) showJudgement(judgement, run, options);
  await publish({ run, judgements }, options);
}
