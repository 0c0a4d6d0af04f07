// The words in which a verdict reaches a reader. The JSON has finer ones.
import { badge, type Part, TONES, type Tone } from '../document/parts.ts';
import { type Description, isOwn } from '../evidence/claim.ts';
import { breaks, isDisproved, isProved, mendingOf } from '../evidence/mending.ts';
import { holds, isAsExpected, type Verdict } from '../evidence/verdict.ts';
import type { ClaimResult } from '../formats/results.ts';

/** Every report prints the rows that it uses. The last three compare a verdict with Jade's. */
export const MEANINGS = {
  proved: 'true for all values, by a checked proof',
  sampled: 'held in the cases that were tried, which is evidence and no proof',
  false: 'a counterexample was found and confirmed, or an exact certificate was checked',
  'missed our bound': 'it fails with a constant or premise that we chose, and the paper may still be right',
  undecided: 'the run could not tell, and says why',
  broken: 'it holds for Jade or is your own invariant, and fails here',
  mended: 'it fails for Jade, and holds here',
  changed: 'its verdict is not Jade’s, which here is neither a loss nor a gain',
} as const;

export type Word = keyof typeof MEANINGS;

export function wordOf({ verdict, grade, scope, role }: ClaimResult): Word {
  if (holds(verdict)) return grade === 'proved' ? 'proved' : 'sampled';
  if (verdict !== 'refuted') return 'undecided';
  // A claim that goes beyond the paper is ours, constants and all.
  return scope === 'reading' && role !== 'beyond' ? 'missed our bound' : 'false';
}

/** Where only the verdict is known, and not its grade or scope. */
export const verb = (verdict: Verdict): string =>
  holds(verdict) ? 'holds' : verdict === 'refuted' ? 'fails' : 'is undecided';

export type Change = 'broken' | 'mended' | 'changed' | 'unchanged';

/** A claim that only describes Jade is never broken or mended. */
export function changeOf({ descriptive }: Description, verdict: Verdict, baseline: Verdict): Change {
  if (isAsExpected({ verdict, expected: baseline })) return 'unchanged';
  if (descriptive) return 'changed';
  if (verdict === 'refuted' && holds(baseline)) return 'broken';
  return baseline === 'refuted' && holds(verdict) ? 'mended' : 'changed';
}

export const CHANGE_TONES = { broken: 'bad', mended: 'good', changed: 'warn', unchanged: 'plain' } as const;

export const changeFromJade = (claim: ClaimResult): Change => changeOf(claim, claim.verdict, claim.expected);

/** "mended: it fails for Jade" */
export const changeText = (claim: ClaimResult): string =>
  `${changeFromJade(claim)}: ${isOwn(claim.id) ? 'your file says that it holds' : `it ${verb(claim.expected)} for Jade`}`;

interface Mark {
  readonly tone: Tone;
  readonly sign?: string;
  /** What follows the word. */
  readonly phrase?: string;
}

/** The heading under which a report lists a claim. */
export const STANDINGS = {
  unexpected: { title: 'Failing, though they are expected to hold', tone: 'bad' },
  falls: { title: 'False results', tone: 'bad' },
  fatal: { title: 'Where their proofs go wrong', tone: 'bad' },
  slip: { title: 'False steps with no repair that held', tone: 'bad' },
  repaired: { title: 'False steps that we repaired', tone: 'warn', sign: '✗', phrase: 'repaired' },
  bypassed: { title: 'False steps that our proof avoids', tone: 'warn', sign: '✗', phrase: 'bypassed' },
  unclaimed: { title: 'False, but never claimed by the paper', tone: 'plain', sign: '✗', phrase: 'not claimed' },
  reading: { title: 'Missed our bound', tone: 'plain' },
  open: { title: 'Undecided', tone: 'warn' },
  proved: { title: 'Proved', tone: 'good' },
  exhaustive: { title: 'Tried on every small case', tone: 'fair', phrase: 'all small cases' },
  sampled: { title: 'Only sampled', tone: 'fair' },
  confirmed: { title: 'Counterexamples that confirm the paper', tone: 'good', phrase: 'paper agrees' },
} as const satisfies Record<string, Mark & { title: string }>;

export type Standing = keyof typeof STANDINGS;

export const FALSE_STEPS: readonly Standing[] = ['fatal', 'slip', 'repaired', 'bypassed'];

export function standingOf(claim: ClaimResult, all: readonly ClaimResult[]): Standing {
  const { verdict, grade = 'sampled', scope, role } = claim;
  if (holds(verdict)) return grade;
  if (verdict !== 'refuted') return 'open';
  if (!isAsExpected(claim)) return 'unexpected';
  if (claim.deniedBy) return 'confirmed';
  if (role === 'beyond') return 'unclaimed';
  if (scope !== 'paper') return 'reading';
  if (role !== 'step') return 'falls';
  return all.some((result) => breaks(claim, result, all)) ? 'fatal' : (mendingOf(claim, all) ?? 'slip');
}

export function withStanding(standing: Standing, claims: readonly ClaimResult[]): ClaimResult[] {
  return claims.filter((claim) => standingOf(claim, claims) === standing);
}

/** It is proved, but a sample of it missed a constant of ours or could not tell. */
export const standsAlone = (claim: ClaimResult): boolean => isProved(claim) && !holds(claim.verdict);

/** The label is such as "proved" or "false, repaired". */
export function markOf(claim: ClaimResult, all: readonly ClaimResult[]): { tone: Tone; sign: string; label: string } {
  const { tone, sign = TONES[tone].sign, ...mark }: Mark = STANDINGS[standingOf(claim, all)];
  const phrase = standsAlone(claim) ? 'proof stands' : mark.phrase;
  return { tone, sign, label: phrase ? `${wordOf(claim)}, ${phrase}` : wordOf(claim) };
}

export function verdictBadge(claim: ClaimResult, all: readonly ClaimResult[]): Part {
  const { tone, sign, label } = markOf(claim, all);
  return badge(tone, label, sign);
}

/** Under a tick, a statement that the paper denies must not read as if it held. */
export function saying(claim: ClaimResult, all: readonly ClaimResult[], says: string = claim.statement): string {
  return standingOf(claim, all) === 'confirmed' ? `False, as the paper says: “${says}”` : says;
}

/** The claims that rest on this one, directly or through others. A result that fell for another reason is left out. */
function touchedBy(step: ClaimResult, all: readonly ClaimResult[]): ClaimResult[] {
  const reached = new Set([step.id]);
  for (const id of reached) for (const claim of all) if (claim.restsOn?.includes(id)) reached.add(claim.id);
  return all.filter(
    (claim) => claim.id !== step.id && reached.has(claim.id) && (!isDisproved(claim) || breaks(step, claim, all)),
  );
}

/** The results that a step's proof leads to or, if there are none, the other steps. */
export function atStake(step: ClaimResult, claims: readonly ClaimResult[]): ClaimResult[] {
  const touched = touchedBy(step, claims);
  const results = touched.filter(({ role }) => role === 'theorem');
  return results.length > 0 ? results : touched;
}
