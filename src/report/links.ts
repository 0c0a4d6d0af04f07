// Ways to point to a claim. Each has the sign of its verdict, and words that a reader can follow.
import { code, formula, inMarkdown, link, type Part, styled } from '../document/parts.ts';
import { briefOf } from '../evidence/claim.ts';
import { isProved } from '../evidence/mending.ts';
import type { ClaimResult } from '../formats/results.ts';
import { html } from '../html/template.ts';
import { markOf, saying } from './standings.ts';

/** On a page it leads to the claim's card, and has a line to itself. */
export function reference(claim: ClaimResult, all: readonly ClaimResult[], words: Part): Part {
  const { sign, tone, label } = markOf(claim, all);
  return styled([inMarkdown(sign, ' '), words], {
    html: (inner) =>
      html`<a class="ref ${tone}" href="#${claim.id}" title="${label}"><b>${sign}</b><span>${inner}</span></a>`,
  });
}

/** By what it says, and then its id. */
export function cited(claim: ClaimResult, all: readonly ClaimResult[], says = briefOf(claim)): Part {
  return reference(claim, all, [formula(saying(claim, all, says)), ' ', code(claim.id)]);
}

export function citedById(id: string, all: readonly ClaimResult[]): Part {
  const claim = all.find((other) => other.id === id);
  if (claim) return cited(claim, all);
  return styled([code(id), ' (not in this run)'], {
    html: (inner) => html`<span class="ref"><span>${inner}</span></span>`,
  });
}

export const several = (references: readonly Part[]): Part =>
  references.length > 0 && references.map((one, i) => [i > 0 && inMarkdown('; '), one]);

export const PROOF_PAGE = 'proof.html';

export const hasProof = (claim: ClaimResult): boolean => isProved(claim) && claim.checks.some(({ outline }) => outline);

export const proofLink = ({ id }: ClaimResult): Part => link('Read the proof', `${PROOF_PAGE}#${id}`);
