import { type Reply, reply } from '../engines/pool.ts';
import type { Subject } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { type Answer, ask, type Question } from '../evidence/compare/index.ts';
import type { Pair } from '../evidence/compare/side-by-side.ts';
import type { Terms } from '../evidence/compare/terms.ts';
import { loadProtocol } from '../formats/protocol.ts';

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
