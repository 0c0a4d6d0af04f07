// What each verdict means for the paper, and how it is marked.

import { breaks, isDisproved, mendingOf } from '../evidence/mending.ts';
import { holds, isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult } from '../formats/results.ts';
import type { Tone } from '../html/page.ts';

export interface Mark {
  readonly sign: string;
  readonly tone: Tone;
  /** What follows the verdict. */
  readonly word?: string;
}

/** In the order of the report. */
export const STANDINGS = {
  unexpected: { title: 'Refuted, though expected to hold', sign: '✗', tone: 'bad' },
  falls: { title: 'False results', sign: '✗', tone: 'bad' },
  fatal: { title: 'Where their proofs go wrong', sign: '✗', tone: 'bad' },
  slip: { title: 'False steps with no repair that held', sign: '✗', tone: 'bad' },
  repaired: { title: 'False steps that we repaired', sign: '✗', tone: 'warn', word: 'repaired' },
  bypassed: { title: 'False steps that our own argument avoids', sign: '✗', tone: 'warn', word: 'bypassed' },
  reading: { title: 'False only as we read them', sign: '✗', tone: 'plain', word: 'our reading' },
  unclaimed: { title: 'False, but never claimed by the paper', sign: '✗', tone: 'plain', word: 'not claimed' },
  confirmed: { title: 'Counterexamples that confirm the paper', sign: '✓', tone: 'good', word: 'paper agrees' },
  open: { title: 'Undecided', sign: '!', tone: 'warn' },
  proved: { title: 'Proved', sign: '✓', tone: 'good', word: 'proved' },
  exhaustive: { title: 'Checked exhaustively', sign: '✓', tone: 'good', word: 'exhaustive' },
  sampled: { title: 'Only sampled', sign: '~', tone: 'fair', word: 'sampled' },
} as const satisfies Record<string, Mark & { title: string }>;

export type Standing = keyof typeof STANDINGS;

export const FALSE_STEPS: readonly Standing[] = ['fatal', 'slip', 'repaired', 'bypassed'];

export function standingOf(claim: ClaimResult, all: readonly ClaimResult[]): Standing {
  const { verdict, grade = 'sampled', scope, role } = claim;
  if (holds(verdict)) return grade;
  if (verdict !== 'refuted') return 'open';
  if (!isAsExpected(claim)) return 'unexpected';
  if (claim.deniedBy) return 'confirmed';
  if (role === 'step' && all.some((result) => breaks(claim, result, all))) return 'fatal';
  if (role === 'beyond') return 'unclaimed';
  if (scope !== 'paper') return 'reading';
  return role === 'step' ? (mendingOf(claim, all) ?? 'slip') : 'falls';
}

export function withStanding(standing: Standing, claims: readonly ClaimResult[]): ClaimResult[] {
  return claims.filter((claim) => standingOf(claim, claims) === standing);
}

export const markOf = (claim: ClaimResult, all: readonly ClaimResult[]): Mark => STANDINGS[standingOf(claim, all)];

/** "verified: proved", "refuted: repaired" */
export function verdictWords(claim: ClaimResult, all: readonly ClaimResult[]): string {
  const { word } = markOf(claim, all);
  return word ? `${claim.verdict}: ${word}` : claim.verdict;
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
