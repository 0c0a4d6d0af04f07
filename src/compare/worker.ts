import type { Claim } from '../evidence/claim.ts';
import { type Reply, reply } from '../pool.ts';
import type { Subject } from '../protocols/index.ts';
import { loadProtocol } from '../protocols/load.ts';
import { type Answer, ask, type Question } from './index.ts';
import type { Pair } from './side-by-side.ts';
import type { Terms } from './terms.ts';

export interface CompareJob {
  readonly question: Question;
  readonly protocols: Pair<string>;
  readonly terms: Terms;
}

/** What a pool's thread does with one question of a comparison. */
export function compareWorker(claims: readonly Claim[]): (job: CompareJob) => Promise<Reply<Answer>> {
  let subjects: Pair<Subject> | undefined;
  return ({ question, protocols, terms }) =>
    reply(async () => {
      subjects ??= [await loadProtocol(protocols[0]), await loadProtocol(protocols[1])];
      return ask(question, claims, subjects, terms);
    });
}
