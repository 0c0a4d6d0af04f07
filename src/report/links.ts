import type { Verdict } from '../evidence/verdict.ts';
import type { ClaimResult } from '../formats/results.ts';
import { badge, SIGNS, type Tone } from '../html/page.ts';
import { type Content, type Html, html, joined } from '../html/template.ts';
import { verdictWords } from './overview.ts';

export const TONES: Record<Verdict, Tone> = {
  verified: 'good',
  supported: 'good',
  refuted: 'bad',
  vacuous: 'warn',
  inconclusive: 'warn',
  'not-applicable': 'plain',
};

export function verdictBadge(claim: Pick<ClaimResult, 'verdict' | 'grade'>): Html {
  return badge(TONES[claim.verdict], verdictWords(claim));
}

/** A claim's name, with the sign of its verdict. */
export function link({ id, verdict, grade, statement }: ClaimResult): Html {
  const tone = TONES[verdict];
  return html`<a class="ref ${tone}" href="#${id}" title="${grade ?? verdict}:  ${statement}"><b>${SIGNS[tone]}</b>${id}</a>`;
}

export function links(claims: readonly ClaimResult[]): Content {
  return claims.length > 0 && joined(claims.map(link), ' ');
}

export function linkById(id: string, claims: readonly ClaimResult[]): Html {
  const claim = claims.find((other) => other.id === id);
  return claim ? link(claim) : html`<span class="ref">${id}</span> <span class="note">(not in this run)</span>`;
}
