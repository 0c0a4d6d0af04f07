// One claim in full.

import type { Proved } from '../evidence/check.ts';
import type { Role } from '../evidence/claim.ts';
import type { Judgement } from '../evidence/judge.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import { type ClaimResult, claimResult, counterexamplePath, figurePaths, type Results } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { badge, command } from '../html/page.ts';
import { plot } from '../html/plot.ts';
import { type Content, type Html, html, joined } from '../html/template.ts';
import type { Filmed } from '../viewer/recording.ts';
import { count } from '../words.ts';
import { linkById, links, verdictBadge } from './links.ts';
import { touchedBy } from './overview.ts';

type Finding = Judgement['findings'][number];

/** The viewer of each counterexample for which the page has room. */
export type Viewers = ReadonlyMap<Finding, Html>;

interface Trimmings {
  readonly viewers: Viewers;
  /** The command that replays a saved file. */
  replay(path: string): string;
}

const ROLES: Record<Role, string> = {
  theorem: 'a result',
  step: 'a step in a proof',
  repair: 'a repair of ours',
  experiment: 'an experiment',
  beyond: 'not claimed by the paper',
  invariant: 'an invariant',
};

const SCOPES = {
  paper: 'The statement is false as it stands.',
  reading: 'This misses a constant or premise of ours, which alone does not make the paper wrong.',
} as const;

/** A longer case is folded away where there is a viewer to tell it. */
const MOST_OPEN_LINES = 8;

function row(name: string, content: Content): Content {
  return content !== false && content !== undefined && html`<dt>${name}</dt><dd>${content}</dd>\n`;
}

function outlineOf({ outline, obligations }: Proved, id: string): Html {
  const steps = outline.map(({ depth, text }) => html`<li style="margin-left: ${1.5 * depth}em">${maths(text)}</li>`);
  return html`<details><summary>${count(outline.length, 'step')}</summary><ul class="outline">${steps}</ul></details>
<p class="note">The ${count(obligations.length, 'obligation')} are in proofs/${id}/, for any SMT solver to check.</p>`;
}

function evidenceOf(
  { check, verdict, evidence, margin, refutation, proof, assumes = [] }: Finding,
  several: boolean,
  { id, role }: ClaimResult,
): Content {
  return [
    row('Evidence', [several && verdict && !proof && html`<i>${check}, ${verdict}:</i> `, maths(evidence)]),
    row('Proof', proof && outlineOf(proof, id)),
    row('Assumes', assumes.length > 0 && html`<ul>${assumes.map((text) => html`<li>${maths(text)}</li>`)}</ul>`),
    row('Margin', margin && maths(margin)),
    row('Scope', refutation && role !== 'beyond' && SCOPES[refutation.scope]),
  ];
}

function counterexampleOf(judgement: Judgement, finding: Finding, { viewers, replay }: Trimmings): Content {
  const { refutation } = finding;
  if (!refutation) return false;
  const lines = html`<pre>${refutation.lines.join('\n')}</pre>`;
  const viewer = viewers.get(finding);
  const which = refutation.witness.format === 'jadecheck-runs' ? 'the first run that missed' : 'the counterexample';
  return html`<dl class="parts">${row('Counterexample', [
    viewer && refutation.lines.length > MOST_OPEN_LINES
      ? html`<pre>${refutation.lines[0]}</pre><details><summary>The rounds as text</summary>${lines}</details>`
      : lines,
    command(replay(counterexamplePath(judgement, finding.check))),
    (refutation as Filmed).recording &&
      !viewer &&
      html`<p class="note">The page has no room for this run. To watch it, add <code>--html run.html</code>.</p>`,
  ])}</dl>
${viewer && html`<details class="watch"><summary>Watch ${which}</summary>${viewer}</details>`}`;
}

async function figureOf(judgement: Judgement, { check, figure, evidence }: Finding): Promise<Content> {
  if (!figure) return false;
  const { data } = figurePaths(judgement, check);
  return html`<div>${await plot(figure)}<p class="note">Plotted: ${evidence}. The data is in ${data}.</p></div>`;
}

export async function claimCard(judgement: Judgement, results: Results, trimmings: Trimmings): Promise<Html> {
  const claim = claimResult(judgement);
  const { id, place, role, statement, reading, verdict, expected, restsOn = [], repair } = claim;
  const { findings } = judgement;
  const { claims } = results;
  // What refutes the printed statement comes first.
  const rank = ({ refutation }: Finding): number => (refutation?.scope === 'paper' ? 0 : 1);
  const judged = findings.filter((finding) => finding.verdict ?? finding.unproved).sort((a, b) => rank(a) - rank(b));
  const figures = (await Promise.all(findings.map((finding) => figureOf(judgement, finding)))).filter(Boolean);
  const leaning =
    verdict === 'refuted' ? touchedBy(claim, claims) : claims.filter((other) => other.restsOn?.includes(id));
  return html`<article class="claim" id="${id}" data-verdict="${verdict}">
<header><h3><a href="#${id}">${id}</a></h3> ${verdictBadge(claim)} ${!isAsExpected(claim) && badge('warn', `unexpected: Jade’s is ${expected}`)}
<span class="note">${place} · ${ROLES[role]}</span>
<p class="statement">${maths(statement)}</p></header>
<dl class="parts">${[
    row('Reading', maths(reading)),
    row(
      'Rests on',
      restsOn.length > 0 &&
        joined(
          restsOn.map((step) => linkById(step, claims)),
          ' ',
        ),
    ),
    row(verdict === 'refuted' ? 'Touches' : 'Used by', links(leaning)),
    row('Repair', repair && [linkById(repair, claims), claim.shortfall && html` ${maths(claim.shortfall)}`]),
    row('Bypassed by', claim.bypass && linkById(claim.bypass, claims)),
  ]}</dl>
${figures.length > 0 && html`<div class="figures">${figures}</div>`}
${judged.map(
  (finding) => html`<div class="check"><dl class="parts">${evidenceOf(finding, judged.length > 1, claim)}</dl>
${counterexampleOf(judgement, finding, trimmings)}</div>`,
)}
</article>\n`;
}
