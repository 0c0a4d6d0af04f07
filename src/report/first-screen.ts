// The top of the page: the search, the key checks and the theorems.

import type { ClaimResult, Results } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { badge } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { wrapped } from '../text/words.ts';
import { atAGlance, type Glimpse, kindOf, kindsIn, MEANINGS, titleOf } from './overview.ts';

/** A warning that is longer than this is a list of claims, and would fill the screen. */
const LONGEST_WARNING = 300;

export function warningBox(warning: string): Html {
  if (warning.length <= LONGEST_WARNING) return html`<p class="warning">${warning}</p>`;
  return html`<details class="warning"><summary>${wrapped(warning, 100)[0]} …</summary>${warning}</details>`;
}

/** It is hidden until its script runs. */
export function filter(claims: readonly ClaimResult[]): Html {
  const choices = kindsIn(claims).map((kind) => {
    const { length } = claims.filter((claim) => kindOf(claim) === kind);
    return html`<label><input type="radio" name="kind" value="${kind}"> ${kind} (${length})</label>\n`;
  });
  return html`<form class="filter" hidden>
<input type="search" name="words" placeholder="Find a claim: q0, rho, Lemma 3…" aria-label="Find a claim">
<span><label><input type="radio" name="kind" value="all" checked> all</label>${choices}</span>
<output class="note"></output>
</form>`;
}

function row({ claim, sign, tone, word, sentence, aside }: Glimpse, all: readonly ClaimResult[]): Html {
  const shown = claim.grade ? all.find(({ deniedBy }) => deniedBy === claim.id) : claim;
  const watch = shown?.counterexample && html` <a href="#${shown.id}">See the counterexample</a>`;
  return html`<li>${badge(tone, word, sign)}<span><a class="title" href="#${claim.id}">${titleOf(claim)}.</a> ${maths(sentence)}${aside && html` <span class="note">${aside}</span>`}${watch}</span></li>\n`;
}

export function glance(results: Results): Html {
  const { claims } = results;
  const parts = atAGlance(results).map(
    ([title, glimpses]) =>
      html`<section><h2>${title}</h2><ul>${glimpses.map((one) => row(one, claims))}</ul></section>`,
  );
  const meanings = kindsIn(claims).map((kind) => html`<div><dt>${kind}</dt><dd>${MEANINGS[kind]}</dd></div>`);
  return html`<div class="glance">${parts}<dl class="meanings">${meanings}</dl></div>`;
}
