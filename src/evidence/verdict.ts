export type Verdict = 'verified' | 'supported' | 'refuted' | 'vacuous' | 'inconclusive' | 'not-applicable';

/** `paper` when the printed statement falls, and `reading` when a constant or premise of ours is missed. */
export type Scope = 'paper' | 'reading';

export function holds(verdict: Verdict): boolean {
  return verdict === 'verified' || verdict === 'supported';
}

/** One failed or empty check spoils a claim. Among checks that hold, the stronger kind of evidence is named. */
const PRECEDENCE: readonly Verdict[] = ['refuted', 'inconclusive', 'vacuous', 'verified', 'supported'];

export function overall(verdicts: readonly (Verdict | undefined)[]): Verdict {
  return PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? 'not-applicable';
}
