import { resolve } from 'node:path';
import { ownAmong } from '../../evidence/own.ts';
import { readShards } from '../../formats/shard.ts';
import { InputError } from '../../input/error.ts';
import { count } from '../../text/words.ts';
import type { Suite } from '../jobs.ts';
import { openLedger } from '../ledger.ts';
import { requireWritableFolder } from '../out-folder.ts';
import { publish, type VerdictOptions, verdictPrinter } from '../publish.ts';

export async function merge(suite: Suite, folders: readonly string[], given: VerdictOptions): Promise<void> {
  const { run, outcomes } = readShards(folders);
  const all = [...(await suite.claims()), ...ownAmong(run.claims)];
  const options = { ...given, verbose: given.verbose || run.claims.length < all.length };
  if (folders.some((folder) => resolve(folder) === resolve(options.out))) {
    throw new InputError(
      `--out ${options.out} is one of the shards, which the report would replace; choose another folder`,
    );
  }
  const claims = all.filter(({ id }) => run.claims.includes(id));
  const ledger = openLedger(claims, run.effort, outcomes);
  const malformed = (why: string): InputError => new InputError(`these shards are malformed: ${why}; run them again`);
  if (claims.length === 0 || claims.length !== run.claims.length)
    throw malformed('they name no claim, or an unknown one');
  const { length } = outcomes.filter(Boolean);
  if (length !== ledger.tasks.length || outcomes.length !== length)
    throw malformed(`they hold ${count(length, 'trial')}, and their claims have ${ledger.tasks.length}`);
  requireWritableFolder(options.out);
  const judgements = claims.flatMap((claim) => ledger.judgement(claim) ?? []);
  verdictPrinter(claims, run, options)(judgements, true);
  await publish({ run, judgements }, options);
}
