// What the page and the Markdown summary both say of a run.

import { fells, hasFallen, mendingOf, type ProofStatus } from '../evidence/mending.ts';
import type { Verdict } from '../evidence/verdict.ts';
import { GRADES, holds, isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { nameOf } from '../protocols/index.ts';
import { count } from '../words.ts';

/** What a verdict means for the paper, most serious first. */
export const STANDINGS = {
  falls: 'Results that fall',
  fatal: 'False steps that a result falls with',
  slip: 'Slips in a proof, with no repair that was seen to hold',
  repaired: 'Slips in a proof, repaired',
  bypassed: 'Slips that no repair mends, and that our argument bypasses',
  reading: 'False as we read it, or never claimed by the paper',
  open: 'Undecided',
  holds: 'Holds',
} as const;

export type Standing = keyof typeof STANDINGS;

export function standingOf(claim: ClaimResult, all: readonly ClaimResult[]): Standing {
  const { verdict, scope, role } = claim;
  if (holds(verdict)) return 'holds';
  if (verdict !== 'refuted') return 'open';
  if (role === 'step' && all.some((result) => fells(claim, result, all))) return 'fatal';
  if (scope !== 'paper' || role === 'beyond') return 'reading';
  return role === 'step' ? (mendingOf(claim, all) ?? 'slip') : 'falls';
}

/** The claims that rest on this one, directly or through others. A result that fell for another reason is left out. */
export function touchedBy(step: ClaimResult, all: readonly ClaimResult[]): ClaimResult[] {
  const reached = new Set([step.id]);
  for (const id of reached) for (const claim of all) if (claim.restsOn?.includes(id)) reached.add(claim.id);
  return all.filter(
    (claim) => claim.id !== step.id && reached.has(claim.id) && (!hasFallen(claim) || fells(step, claim, all)),
  );
}

export const PROOF_STATUSES: Record<ProofStatus['status'], string> = {
  false: 'false',
  open: 'open',
  unchecked: 'not all checked',
  sampled: 'rests on samples',
  bypassed: 'proved, by our argument',
  proved: 'proved',
};

/** What a theorem's proof lacks, or goes round: each phrase with the claims that it leads up to. */
export function proofParts({ status, open, unchecked, sampled, bypassed }: ProofStatus): [string, readonly string[]][] {
  const parts: [string, readonly string[]][] = [
    [status === 'false' ? 'Falls with' : 'Open at', open],
    ['Not checked in this run:', unchecked],
    ['Only sampled:', sampled],
    ['Our argument bypasses', bypassed],
  ];
  return parts.filter(([, ids]) => ids.length > 0);
}

export function withStanding(standing: Standing, claims: readonly ClaimResult[]): ClaimResult[] {
  return claims.filter((claim) => standingOf(claim, claims) === standing);
}

/** "33 proved, 26 sampled" */
export function gradeTally(claims: readonly ClaimResult[]): string {
  const tallies = GRADES.map((grade) => ({ grade, length: claims.filter((claim) => claim.grade === grade).length }));
  return tallies.flatMap(({ grade, length }) => (length > 0 ? `${length} ${grade}` : [])).join(', ');
}

/** The verdict, with its grade if it holds. */
export function verdictWords({ verdict, grade }: Pick<ClaimResult, 'verdict' | 'grade'>): string {
  return grade ? `${verdict}: ${grade}` : verdict;
}

/** Claims that hold, but only on the evidence of their other checks. */
export function unprovedNotes(claims: readonly ClaimResult[]): string[] {
  const failed = claims.flatMap(({ id, grade, checks }) =>
    checks.flatMap(({ unproved }) => (grade && unproved ? { id, ...unproved } : [])),
  );
  const missing = failed.find(({ solver }) => solver);
  if (missing) return [`${count(failed.length, 'proof')} gave way to sampling, as ${missing.failure}.`];
  return failed.length > 0
    ? [`Not proved for this protocol, and left to their other checks: ${failed.map(({ id }) => id).join(', ')}.`]
    : [];
}

export const withReason = ({ id, verdict, checks }: ClaimResult): { id: string; verdict: Verdict; why: string } => ({
  id,
  verdict,
  why: checks.find((check) => check.verdict === verdict)?.evidence ?? '',
});

/** Silence is no pass: how many claims got no answer, and why. `why` is that of one that is not applicable. */
export function uncheckedNotes(claims: readonly { id: string; verdict: Verdict; why: string }[]): string[] {
  const reasons = new Map<string, string[]>();
  for (const { id, verdict, why } of claims) {
    if (holds(verdict) || verdict === 'refuted') continue;
    const reason = verdict === 'not-applicable' ? why : VERDICT_MEANINGS[verdict];
    reasons.set(reason, [...(reasons.get(reason) ?? []), id]);
  }
  return [...reasons].map(
    ([reason, ids]) => `Not checked: ${count(ids.length, 'claim')}, as ${reason} (${ids.join(', ')}).`,
  );
}

export function headline({ claims }: Results): string {
  const say = (standing: Standing, one: string, many: string): string[] => {
    const { length } = withStanding(standing, claims);
    return length === 0 ? [] : [`${length} ${length === 1 ? one : many}`];
  };
  const parts = [
    ...say('holds', 'holds', 'hold').map((part) => `${part} (${gradeTally(claims)})`),
    ...say('falls', 'is a result that falls', 'are results that fall'),
    ...say('fatal', 'is a step that takes a result with it', 'are steps that take a result with them'),
    ...say('repaired', 'is a slip that is repaired', 'are slips that are repaired'),
    ...say('bypassed', 'is a slip that is bypassed', 'are slips that are bypassed'),
    ...say('slip', 'is a slip with no repair seen to hold', 'are slips with no repair seen to hold'),
    ...say('reading', 'is false as we read it or never claimed', 'are false as we read them or never claimed'),
    ...say('open', 'is undecided', 'are undecided'),
  ];
  if (parts.length === 0) return 'No claim was finished.';
  return `Of ${count(claims.length, 'claim')}, ${new Intl.ListFormat('en').format(parts)}.`;
}

/** What a reader must know before trusting the rest. */
export function warnings({ claims, unfinished, protocol }: Results): string[] {
  const unexpected = claims.filter((claim) => !isAsExpected(claim));
  const told = unexpected.map(({ id, verdict, expected }) => `${id} (${verdict}; expected ${expected})`);
  return [
    ...(protocol.name === 'jade'
      ? []
      : [`These verdicts are for ${protocol.name} in Jade’s place, and are no findings about the paper.`]),
    ...(unfinished ? [`Partial run: ${count(unfinished.length, 'claim')} not finished.`] : []),
    ...unprovedNotes(claims),
    ...uncheckedNotes(claims.map(withReason)),
    ...(told.length > 0 ? [`Not as expected for Jade: ${told.join(', ')}.`] : []),
  ];
}

export function settingsOf({ protocol, seed, effort, errorBudget, jadecheck }: Results): Record<string, string> {
  return {
    Protocol: nameOf(protocol),
    Seed: String(seed),
    Effort: effort,
    'Error budget': `${errorBudget} for the whole run`,
    Version: jadecheck,
  };
}

/** The results that a step's proof leads to or, if there are none, the other steps. */
export function atStake(step: ClaimResult, claims: readonly ClaimResult[]): ClaimResult[] {
  const touched = touchedBy(step, claims);
  const results = touched.filter(({ role }) => role === 'theorem');
  return results.length > 0 ? results : touched;
}

/** The evidence of the first check that gave the claim its verdict and scope. */
export function decidingEvidence({ checks, verdict, scope }: ClaimResult): string {
  const { evidence, margin } = checks.find((check) => check.verdict === verdict && check.scope === scope) ?? checks[0];
  return margin ? `${evidence}; closest: ${margin}` : evidence;
}

export const VERDICT_MEANINGS = {
  verified:
    'proved for all values, given what it assumes; or exhaustive: every case within the printed bounds was checked',
  supported: 'held on a sample, which is evidence and no proof',
  refuted: 'a counterexample was found and confirmed, or an exact certificate was checked',
  vacuous: 'the premise was almost never met',
  inconclusive: 'the budget ran out first',
  'not-applicable': 'the protocol lacks what the claim speaks of',
} as const;
