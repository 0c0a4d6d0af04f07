// Which proofs does it keep? One that is lost is no regression: the claim may well be true, and is still sampled.
import type { Claim } from '../evidence/claim.ts';
import { checkClaim, type Settings } from '../evidence/judge.ts';
import { isProof, withoutSearch } from '../evidence/proof/index.ts';
import type { Subject } from '../protocols/index.ts';
import type { Pair } from './side-by-side.ts';

export interface ProofChange {
  readonly id: string;
  readonly outcome: 'kept' | 'lost' | 'gained' | 'neither';
  /** Why the candidate has no proof. */
  readonly failure?: string;
}

export function compareProofs(claims: readonly Claim[], subjects: Pair<Subject>, settings: Settings): ProofChange[] {
  return claims.flatMap((claim) => {
    const checks = claim.checks.filter(isProof).map(withoutSearch);
    if (!claim.tests || checks.length === 0) return [];
    const [ours, theirs] = subjects.map((subject) => checkClaim({ ...claim, checks }, subject, settings).findings[0]);
    if (ours.proof) return { id: claim.id, outcome: theirs.proof ? 'kept' : 'gained' };
    return {
      id: claim.id,
      outcome: theirs.proof ? 'lost' : 'neither',
      failure: ours.unproved?.failure ?? ours.evidence,
    };
  });
}
