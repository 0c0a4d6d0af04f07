// index.html of `check` and `merge`.

import type { Judgement } from '../evidence/judge.ts';
import { GRADES } from '../evidence/verdict.ts';
import { type Report, resultsOf } from '../formats/results.ts';
import { facts, page } from '../html/page.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { viewer } from '../viewer/page.ts';
import type { Filmed } from '../viewer/recording.ts';
import { claimCard, type Viewers } from './claim-card.ts';
import { listed, listedApart, wholeness } from './findings.ts';
import { filter, glance, warningBox } from './first-screen.ts';
import { headline, settingsOf, TITLE, warnings } from './overview.ts';
import { proofGraph } from './proof-graph.ts';
import { FALSE_STEPS, STANDINGS } from './standings.ts';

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

export async function reportPage(report: Report, replay: (path: string) => string): Promise<string> {
  const results = resultsOf(report);
  const { claims } = results;
  const viewers = viewersOf(report.judgements);
  const cards = await Promise.all(
    report.judgements.map((judgement) => claimCard(judgement, results, { viewers, replay })),
  );
  const note = html`<p class="note">The margin is the case that came closest to the bound. Commands are run from the folder of this report.</p>`;
  const parts: [id: string, title: string, body: Content][] = [
    ['false', 'What is false', listedApart(['unexpected', 'falls', ...FALSE_STEPS, 'reading', 'unclaimed'], claims)],
    ...(['open', ...GRADES, 'confirmed'] as const).map((standing): [string, string, Content] => [
      standing,
      STANDINGS[standing].title,
      listed(standing, claims),
    ]),
    ['whole', 'Is each proof whole?', wholeness(results)],
    ['proof', 'What rests on what', proofGraph(claims)],
    ['figures', 'Figures', figureList(report.judgements)],
    ['claims', 'Every claim', cards.length > 0 && [note, cards]],
  ];
  const sections = parts.filter(([, , body]) => body);
  return page(
    `${TITLE} · ${results.protocol.name}`,
    html`<h1>${TITLE}</h1>
<p class="note">Richa, Scheideler, Schmid and Zhang, <cite>A Jamming-Resistant MAC Protocol for Multi-Hop Wireless Networks</cite>, arXiv 1007.1189.</p>
${warnings(results).map(warningBox)}
<p class="lead">${headline(results).join(' ')}</p>
${filter(claims)}
${glance(results)}
<div class="masthead"><nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>${facts(settingsOf(results))}</div>
${sections.map(([id, title, body]) => html`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}`,
  );
}
