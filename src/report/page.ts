// index.html of `check` and `merge`.

import type { Judgement } from '../evidence/judge.ts';
import type { Verdict } from '../evidence/verdict.ts';
import { type ClaimResult, type Report, resultsOf } from '../formats/results.ts';
import { facts, page } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { viewer } from '../viewer/page.ts';
import type { Filmed } from '../viewer/recording.ts';
import { claimCard, type Viewers } from './claim-card.ts';
import { slips, standings, wholeness } from './findings.ts';
import { verdictBadge } from './links.ts';
import { headline, settingsOf, VERDICT_MEANINGS, warnings } from './overview.ts';
import { proofGraph } from './proof-graph.ts';

const TITLE = 'The claims made for Jade, checked';

/** The rest of a page takes about 1 MB, and the whole must stay under 5 MB, to be mailed. */
const VIEWER_BYTES = 3_500_000;

/** A broken protocol can refute dozens of claims. The paper's results get their viewers first. */
function viewersOf(judgements: readonly Judgement[]): Viewers {
  const rank = ({ claim }: Judgement): number => (claim.role === 'theorem' ? 0 : 1);
  const viewers = new Map<Judgement['findings'][number], Html>();
  let room = VIEWER_BYTES;
  for (const finding of judgements.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ findings }) => findings)) {
    const { recording } = { ...finding.refutation } as Filmed;
    const made = recording && viewer(recording);
    if (!made || made.markup.length > room) continue;
    viewers.set(finding, made);
    room -= made.markup.length;
  }
  return viewers;
}

function figureList(judgements: readonly Judgement[]): Html | undefined {
  const items = judgements.flatMap(({ claim, findings }) =>
    findings.flatMap(({ figure }) => (figure ? html`<li><a href="#${claim.id}">${figure.title}</a></li>` : [])),
  );
  return items.length > 0 ? html`<ul>${items}</ul>` : undefined;
}

/** The filter is hidden until its script runs. */
function filter(claims: readonly ClaimResult[]): Html {
  const tally = (verdict: Verdict): number => claims.filter((claim) => claim.verdict === verdict).length;
  const verdicts = (Object.keys(VERDICT_MEANINGS) as Verdict[]).filter((verdict) => tally(verdict) > 0);
  return html`<dl class="parts">${verdicts.map((verdict) => html`<dt>${verdictBadge({ verdict })}</dt><dd>${VERDICT_MEANINGS[verdict]}</dd>`)}</dl>
<p class="note">The margin is the case that came closest to the bound. Commands are run from the folder of this report.</p>
<form class="filter" hidden>
<label><input type="radio" name="verdict" value="all" checked> all</label>
${verdicts.map((verdict) => html`<label><input type="radio" name="verdict" value="${verdict}"> ${verdict} (${tally(verdict)})</label>\n`)}
<input type="search" name="words" placeholder="Find a claim" aria-label="Find a claim"> <output class="note"></output>
</form>`;
}

export async function reportPage(report: Report, replay: (path: string) => string): Promise<string> {
  const results = resultsOf(report);
  const { claims } = results;
  const viewers = viewersOf(report.judgements);
  const cards = await Promise.all(
    report.judgements.map((judgement) => claimCard(judgement, results, { viewers, replay })),
  );
  const sections = [
    { id: 'whole', title: 'Is each proof whole?', body: wholeness(results) },
    { id: 'slips', title: 'What the false steps touch', body: slips(claims) },
    { id: 'proof', title: 'The proof', body: proofGraph(claims) },
    { id: 'figures', title: 'Figures', body: figureList(report.judgements) },
    { id: 'claims', title: 'Every claim', body: cards.length > 0 && html`${filter(claims)}${cards}` },
  ].filter(({ body }) => body);
  return page(
    `${TITLE} · ${results.protocol.name}`,
    html`<h1>${TITLE}</h1>
<p class="note">Richa, Scheideler, Schmid and Zhang, <cite>A Jamming-Resistant MAC Protocol for Multi-Hop Wireless Networks</cite>, arXiv 1007.1189.</p>
${warnings(results).map((warning) => html`<p class="warning">${warning}</p>`)}
<p class="lead">${headline(results)}</p>
<div class="masthead">${facts(settingsOf(results))}<nav>${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav></div>
${standings(claims)}
${sections.map(({ id, title, body }) => html`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}`,
  );
}
