// Ways to point to a claim's card. Each has the sign of its verdict, and words that a reader can follow.
import { briefOf } from '../evidence/claim.ts';
import type { ClaimResult } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { markOf, saying, verdictWords } from './standings.ts';

export function link(claim: ClaimResult, all: readonly ClaimResult[], words: Content): Html {
  const { sign, tone } = markOf(claim, all);
  return html`<a class="ref ${tone}" href="#${claim.id}" title="${verdictWords(claim, all)}"><b>${sign}</b><span>${words}</span></a>`;
}

/** By what it says, and then its id. */
export function cited(claim: ClaimResult, all: readonly ClaimResult[], says = briefOf(claim)): Html {
  return link(claim, all, html`${maths(saying(claim, all, says))} <code>${claim.id}</code>`);
}

export function citedById(id: string, all: readonly ClaimResult[]): Html {
  const claim = all.find((other) => other.id === id);
  return claim ? cited(claim, all) : html`<span class="ref"><span><code>${id}</code> (not in this run)</span></span>`;
}
