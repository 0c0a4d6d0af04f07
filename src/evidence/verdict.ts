export type Verdict = 'verified' | 'supported' | 'refuted' | 'vacuous' | 'inconclusive' | 'not-applicable';

/** How much it says that a claim holds: for all values, for all within printed bounds, or for a sample. Strongest first. */
export const GRADES = ['proved', 'exhaustive', 'sampled'] as const;
export type Grade = (typeof GRADES)[number];

/** `paper` when the printed statement is false, and `reading` when a constant or premise of ours is missed. */
export type Scope = 'paper' | 'reading';

export function holds(verdict: Verdict): boolean {
  return verdict === 'verified' || verdict === 'supported';
}

/** One failed or empty check spoils a claim. Among checks that hold, the stronger kind of evidence is named. */
const PRECEDENCE: readonly Verdict[] = ['refuted', 'inconclusive', 'vacuous', 'verified', 'supported'];

export function overall(verdicts: readonly (Verdict | undefined)[]): Verdict {
  return PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? 'not-applicable';
}

/** How a claim holds may differ from protocol to protocol: one that can only be sampled has not failed. */
export function isAsExpected({ verdict, expected }: { verdict: Verdict; expected: Verdict }): boolean {
  return verdict === expected || (holds(verdict) && holds(expected));
}

/** Thrown by a check that needs something that the protocol lacks. */
export class NotApplicable extends Error {}
