import { outlineOf as linesOf } from '../evidence/proof/record.ts';
// One claim in full.

import type { Proved } from '../evidence/check.ts';
import type { Role } from '../evidence/claim.ts';
import type { Judgement } from '../evidence/judge.ts';
import { isAsExpected, type Scope } from '../evidence/verdict.ts';
import { type ClaimResult, counterexamplePath, figurePaths, type Results } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { badge, command } from '../html/page.ts';
import { plot } from '../html/plot.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { count } from '../text/words.ts';
import type { Filmed } from '../viewer/recording.ts';
import { cited, citedById } from './links.ts';
import { kindOf } from './overview.ts';
import { atStake, markOf, saying, standingOf, verdictWords } from './standings.ts';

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

function scopeText(scope: Scope, claim: ClaimResult): string | false {
  if (scope === 'paper') return claim.role !== 'beyond' && 'The statement is false as it stands.';
  if (claim.scope === 'paper') return 'This misses a constant of ours. The limit shows that no constant would do.';
  return (
    claim.role !== 'beyond' && 'This misses a constant or premise of ours, which alone does not make the paper wrong.'
  );
}

/** A longer case is folded away where there is a viewer to tell it. */
const MOST_OPEN_LINES = 8;

function row(name: string, content: Content): Content {
  return content !== false && content !== undefined && html`<dt>${name}</dt><dd>${content}</dd>\n`;
}

function outlineOf(proof: Proved, id: string): Html {
  const [outline, { obligations }] = [linesOf(proof), proof];
  const steps = outline.map((text) => html`<li>${maths(text)}</li>`);
  return html`<details><summary>${count(outline.length, 'step')}</summary><ul class="outline">${steps}</ul></details>
<p class="note">The ${count(obligations.length, 'obligation')} are in proofs/${id}/, for any SMT solver to check.</p>`;
}

function evidenceOf(
  { check, verdict, evidence, margin, refutation, proof, assumes = [] }: Finding,
  several: boolean,
  claim: ClaimResult,
): Content {
  return [
    row('Evidence', [several && verdict && !proof && html`<i>${check}, ${verdict}:</i> `, maths(evidence)]),
    row('Proof', proof && outlineOf(proof, claim.id)),
    row('Assumes', assumes.length > 0 && html`<ul>${assumes.map((text) => html`<li>${maths(text)}</li>`)}</ul>`),
    row('Margin', margin && maths(margin)),
    row('Scope', refutation && scopeText(refutation.scope, claim)),
  ];
}

/** `isLead` puts the case and its viewer, open, before the evidence. */
function checkOf(
  judgement: Judgement,
  finding: Finding,
  evidence: Content,
  trimmings: Trimmings,
  isLead = false,
): Html {
  const { refutation } = finding;
  if (!refutation) return html`<div class="check"><dl class="parts">${evidence}</dl></div>`;
  const viewer = trimmings.viewers.get(finding);
  const lines = html`<pre>${refutation.lines.join('\n')}</pre>`;
  const which = refutation.witness.format === 'jadecheck-runs' ? 'the first run that missed' : 'the counterexample';
  const told = row(
    'Counterexample',
    viewer && refutation.lines.length > MOST_OPEN_LINES
      ? html`<pre>${refutation.lines[0]}</pre><details><summary>The rounds as text</summary>${lines}</details>`
      : lines,
  );
  const again = row('Replay', [
    command(trimmings.replay(counterexamplePath(judgement, finding.check))),
    (refutation as Filmed).recording &&
      !viewer &&
      html`<p class="note">The page has no room for this run. To watch it, add <code>--html run.html</code>.</p>`,
  ]);
  const watch =
    viewer && html`<details class="watch"${isLead && ' open'}><summary>Watch ${which}</summary>${viewer}</details>`;
  return isLead
    ? html`<div class="check"><dl class="parts">${told}</dl>${watch}<dl class="parts">${evidence}${again}</dl></div>`
    : html`<div class="check"><dl class="parts">${evidence}${told}${again}</dl>${watch}</div>`;
}

async function figureOf(judgement: Judgement, { check, figure, evidence }: Finding): Promise<Content> {
  if (!figure) return false;
  const { data } = figurePaths(judgement, check);
  return html`<div>${await plot(figure)}<p class="note">Plotted: ${evidence}. The data is in ${data}.</p></div>`;
}

function relationsOf(claim: ClaimResult, all: readonly ClaimResult[]): Content {
  const { id, verdict, restsOn = [], repair, shortfall, bypass, deniedBy } = claim;
  const leaning = verdict === 'refuted' ? atStake(claim, all) : all.filter((other) => other.restsOn?.includes(id));
  const denied = all.filter((other) => other.deniedBy === id && other.counterexample);
  const some = (claims: readonly ClaimResult[]): Content => claims.length > 0 && claims.map((one) => cited(one, all));
  return [
    row('Rests on', restsOn.length > 0 && restsOn.map((step) => citedById(step, all))),
    row('Used for', some(leaning)),
    row('Repair', repair && [citedById(repair, all), shortfall && maths(shortfall)]),
    row('Bypassed by', bypass && citedById(bypass, all)),
    row('The paper says', deniedBy && citedById(deniedBy, all)),
    row('Refutes', some(denied)),
  ];
}

export async function claimCard(judgement: Judgement, { claims }: Results, trimmings: Trimmings): Promise<Html> {
  const claim = claims.find(({ id }) => id === judgement.claim.id) as ClaimResult;
  const { id, aliases = [], place, role, statement, brief, highlight, reading, expected } = claim;
  const judged = judgement.findings.filter((finding) => finding.verdict ?? finding.unproved);
  const figures = await Promise.all(judgement.findings.map((finding) => figureOf(judgement, finding)));
  // A counterexample to a whole result is best understood by watching it.
  const isShown = ['falls', 'confirmed'].includes(standingOf(claim, claims));
  const lead = isShown ? judged.find((finding) => trimmings.viewers.has(finding)) : undefined;
  const rank = ({ refutation }: Finding): number => (lead || refutation?.scope === 'paper' ? 0 : 1);
  const others = judged.filter((finding) => finding !== lead).sort((a, b) => rank(a) - rank(b));
  const check = (finding: Finding): Html =>
    checkOf(judgement, finding, evidenceOf(finding, judged.length > 1, claim), trimmings, finding === lead);
  const { tone, sign } = markOf(claim, claims);
  const words = [id, ...aliases, place, statement, brief, highlight].join(' ');
  return html`<article class="claim" id="${id}" data-verdict="${claim.verdict}" data-kind="${kindOf(claim)}" data-words="${words}">
<header><h3><a href="#${id}">${id}</a></h3> ${badge(tone, verdictWords(claim, claims), sign)} ${!isAsExpected(claim) && badge('warn', `unexpected: Jade’s is ${expected}`)}
<span class="note">${place} · ${claim.deniedBy ? 'denied by the paper' : ROLES[role]}</span>
<p class="statement">${maths(saying(claim, claims))}</p></header>
${lead && check(lead)}
<dl class="parts">${row('Reading', maths(reading))}${relationsOf(claim, claims)}</dl>
${figures.some(Boolean) && html`<div class="figures">${figures}</div>`}
${others.map(check)}
</article>\n`;
}
