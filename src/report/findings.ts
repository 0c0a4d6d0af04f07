// The middle of the page: every claim by what became of it, and whether each proof is whole.
import type { ClaimResult, Results } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { table } from '../html/page.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { cited, citedById, link } from './links.ts';
import { PROOF_STATUSES, proofParts, titleOf } from './overview.ts';
import { atStake, FALSE_STEPS, STANDINGS, type Standing, withStanding } from './standings.ts';

function falseSteps(steps: readonly ClaimResult[], all: readonly ClaimResult[]): Html {
  const rows = steps.map((step) => {
    const touched = atStake(step, all).map((claim) =>
      claim.role === 'theorem' ? link(claim, all, titleOf(claim)) : cited(claim, all),
    );
    return [
      cited(step, all, step.statement),
      touched.length > 0 ? touched : 'nothing in this run',
      [
        step.repair === undefined ? 'none' : citedById(step.repair, all),
        step.shortfall && html`<p><b>That does not mend the proof.</b> ${maths(step.shortfall)}</p>`,
        step.bypass && html`<p>We use this instead:</p>${citedById(step.bypass, all)}`,
      ],
    ];
  });
  return html`<div class="rows steps">${table(['The step', 'Used for', 'Its repair'], rows)}</div>`;
}

function falseResult(claim: ClaimResult, all: readonly ClaimResult[]): Html {
  return html`<li>${cited(claim, all, `${titleOf(claim)}: ${claim.statement}`)}
${claim.repair && html`<div class="instead">In its place: ${citedById(claim.repair, all)}</div>`}</li>`;
}

/** The claims with this standing, if there are any. */
export function listed(standing: Standing, all: readonly ClaimResult[]): Html | undefined {
  const own = withStanding(standing, all);
  if (own.length === 0) return undefined;
  const item = (claim: ClaimResult): Html =>
    standing === 'falls' ? falseResult(claim, all) : html`<li>${cited(claim, all, claim.statement)}</li>\n`;
  const body = FALSE_STEPS.includes(standing) ? falseSteps(own, all) : html`<ul class="listed">${own.map(item)}</ul>`;
  return html`<div data-standing="${standing}">${body}</div>`;
}

/** The same under a heading for each. */
export function listedApart(standings: readonly Standing[], all: readonly ClaimResult[]): Content[] | undefined {
  const parts = standings.flatMap((standing) => {
    const list = listed(standing, all);
    return list ? html`<h3>${STANDINGS[standing].title} (${withStanding(standing, all).length})</h3>${list}\n` : [];
  });
  return parts.length > 0 ? parts : undefined;
}

/** A list of more steps than this is folded away. */
const MOST_SHOWN = 2;

export function wholeness({ theorems, claims }: Results): Html | undefined {
  if (theorems.length === 0) return undefined;
  function steps(phrase: string, ids: readonly string[]): Html {
    const lines = ids.map((id) => citedById(id, claims));
    return ids.length > MOST_SHOWN
      ? html`<details><summary>${phrase} ${ids.length} claims</summary>${lines}</details>`
      : html`<div>${phrase}</div>${lines}`;
  }
  const rows = claims.flatMap((claim) =>
    theorems
      .filter(({ id }) => id === claim.id)
      .map((theorem) => [
        link(claim, claims, titleOf(claim)),
        html`<b>${PROOF_STATUSES[theorem.status]}</b>`,
        proofParts(theorem).map(([phrase, ids]) => steps(phrase, ids)),
      ]),
  );
  return html`<p>A theorem can hold in every run while its proof is open: that is, a false step has no repair that the proof can use.</p>
<div class="rows">${table(['Theorem', 'Its proof', 'Where'], rows)}</div>`;
}
