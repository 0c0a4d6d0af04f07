import type { Claim } from '../evidence/claim.ts';
import { type Reference, reload } from '../protocols/load.ts';
import { type Reply, reply } from '../runtime/pool.ts';
import { type Answer, ask, type Question } from './index.ts';
import type { Pair } from './side-by-side.ts';
import type { Terms } from './terms.ts';

export interface CompareJob {
  readonly question: Question;
  readonly protocols: Pair<Reference>;
  readonly terms: Terms;
}

/** What a pool's thread does with one question of a comparison. */
export function compareWorker(claims: readonly Claim[]): (job: CompareJob) => Promise<Reply<Answer>> {
  return ({ question, protocols, terms }) =>
    reply(async () => {
      const subjects = [await reload(protocols[0]), await reload(protocols[1])] as const;
      return ask(question, claims, subjects, terms);
    });
}
