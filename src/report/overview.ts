// What the page, the Markdown summary and the terminal all say of a run.

import { briefOf } from '../evidence/claim.ts';
import type { ProofStatus } from '../evidence/mending.ts';
import { type Grade, holds, isAsExpected, type Verdict } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { nameOf } from '../protocols/index.ts';
import { count, inWords } from '../text/words.ts';
import { type Mark, markOf, withStanding } from './standings.ts';

export const TITLE = 'The claims made for Jade, checked';

/** "Lemma 3": its place in the paper, less any aside. */
export const titleOf = ({ place }: ClaimResult): string => place.split(' (')[0];

/** What the reader is told first of a claim. */
export interface Glimpse extends Mark {
  readonly claim: ClaimResult;
  readonly word: string;
  readonly sentence: string;
  readonly aside?: string;
}

/** The top of every report: the checks that people come for, and the verdict on each theorem. */
export function atAGlance({ claims, theorems }: Results): [title: string, Glimpse[]][] {
  function glimpse(claim: ClaimResult, sentence: string, aside?: string): Glimpse {
    const { sign, tone, word = claim.verdict === 'refuted' ? 'false' : claim.verdict } = markOf(claim, claims);
    // A miss of our own constant is no more than that, whatever protocol it was.
    return { claim, sign, tone, word: claim.scope === 'reading' ? 'refuted' : word, sentence, aside };
  }
  const highlights = claims.flatMap((claim) => (claim.highlight ? glimpse(claim, claim.highlight) : []));
  const verdicts = claims.flatMap((claim) => {
    const status = theorems.find(({ id }) => id === claim.id)?.status;
    const aside = claim.expected === 'refuted' ? 'Only the attack that works on Jade was tried.' : claim.aside;
    const asides = holds(claim.verdict) ? [aside, status === 'open' && 'Its proof has a gap.'] : [];
    return status ? glimpse(claim, briefOf(claim), asides.filter(Boolean).join(' ')) : [];
  });
  const parts: [string, Glimpse[]][] = [
    ['The key checks', highlights],
    ['The theorems', verdicts],
  ];
  return parts.filter(([, glimpses]) => glimpses.length > 0);
}

export function headline({ claims }: Results): string[] {
  if (claims.length === 0) return ['No claim was finished.'];
  const say = (matches: (claim: ClaimResult) => boolean, one: string, many = one): string[] => {
    const { length } = claims.filter(matches);
    return length === 0 ? [] : [`${length} ${length === 1 ? one : many}`];
  };
  const parts = [
    ...say(({ grade }) => grade === 'proved', 'is proved', 'are proved'),
    ...say(({ grade }) => grade === 'exhaustive', 'held in an exhaustive search'),
    ...say(({ grade }) => grade === 'sampled', 'held on a sample'),
    ...say(({ verdict }) => verdict === 'refuted', 'is refuted', 'are refuted'),
    ...say(({ verdict }) => verdict !== 'refuted' && !holds(verdict), 'is undecided', 'are undecided'),
  ];
  const fallen = withStanding('falls', claims).map(titleOf);
  const worst = fallen.length > 0 ? [`${inWords(fallen)} ${fallen.length === 1 ? 'is' : 'are'} false.`] : [];
  return [...worst, `Of ${count(claims.length, 'claim')}, ${inWords(parts)}.`];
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
    [status === 'false' ? 'Falls with:' : 'Open at:', open],
    ['Not checked in this run:', unchecked],
    ['Only sampled:', sampled],
    ['Our argument bypasses:', bypassed],
  ];
  return parts.filter(([, ids]) => ids.length > 0);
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

/** Claims that stand on their proofs alone. */
export function emptySampleNotes(claims: readonly ClaimResult[]): string[] {
  const empty = claims.flatMap(({ id, grade, checks }) =>
    checks.flatMap(({ name, verdict }) => (grade && verdict === 'vacuous' ? `${id} (${name})` : [])),
  );
  return empty.length > 0 ? [`Proved, but these samples hardly ever met their premise: ${empty.join(', ')}.`] : [];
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
    const reason = verdict === 'not-applicable' ? why : MEANINGS[verdict as Kind];
    reasons.set(reason, [...(reasons.get(reason) ?? []), id]);
  }
  return [...reasons].map(
    ([reason, ids]) => `Not checked: ${count(ids.length, 'claim')}, as ${reason} (${ids.join(', ')}).`,
  );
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
    ...emptySampleNotes(claims),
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

/** The evidence of the first check that gave the claim its verdict and scope. */
export function decidingEvidence({ checks, verdict, scope }: ClaimResult): string {
  const { evidence, margin } = checks.find((check) => check.verdict === verdict && check.scope === scope) ?? checks[0];
  return margin ? `${evidence}; closest: ${margin}` : evidence;
}

export const MEANINGS: Record<Grade | Exclude<Verdict, 'verified' | 'supported'>, string> = {
  proved: 'true for all values, by a solver or an exact certificate, given what it assumes',
  exhaustive: 'true in every case within the printed bounds',
  sampled: 'held on a sample, which is evidence and no proof',
  refuted: 'a counterexample was found and confirmed, or an exact certificate was checked',
  vacuous: 'the premise was almost never met',
  inconclusive: 'the budget ran out first',
  'not-applicable': 'the protocol lacks what the claim speaks of',
};

type Kind = keyof typeof MEANINGS;

/** Its grade if it holds, and otherwise its verdict. */
export const kindOf = ({ grade, verdict }: ClaimResult): Kind => grade ?? (verdict as Kind);

export const kindsIn = (claims: readonly ClaimResult[]): Kind[] =>
  (Object.keys(MEANINGS) as Kind[]).filter((kind) => claims.some((claim) => kindOf(claim) === kind));
