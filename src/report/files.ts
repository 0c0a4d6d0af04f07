// Everything that `check` and `merge` put in `--out`.
import { type Document, documentFiles, heading, list, paragraph, warning } from '../document/blocks.ts';
import { byForm, classed, code, inMarkdown, link, onPage, type Part, strong, styled } from '../document/parts.ts';
import type { Judgement } from '../evidence/judge.ts';
import type { Files } from '../files/folder.ts';
import { stringify } from '../files/stringify.ts';
import { figureCsv } from '../formats/csv.ts';
import * as formats from '../formats/results.ts';
import { rerun, type Whereabouts, whereStarted } from '../formats/shell.ts';
import { plot, plotFile } from '../html/plot.ts';
import { type Html, html } from '../html/template.ts';
import { viewer } from '../viewer/page.ts';
import type { Recorded } from '../viewer/recording.ts';
import { type Attachments, claimCard } from './claim-card.ts';
import { listed, listedApart, wholeness } from './findings.ts';
import { junitXml } from './junit.ts';
import { hasProof, PROOF_PAGE } from './links.ts';
import { glance, headline, PAPER, settingsOf, warnings, wordsIn } from './overview.ts';
import { chaptersOf, outlinesOf } from './proof/order.ts';
import { proofPage } from './proof/page.ts';
import { proofGraph } from './proof-graph.ts';
import { FALSE_STEPS, STANDINGS, type Standing, wordOf } from './standings.ts';

const UNREFEREED = ', typeset from the steps that were checked. No person has refereed them.';

/** The rest of a page takes about 1 MB, and the whole must stay under 5 MB, to be mailed. */
const VIEWER_BYTES = 3_500_000;

/** A broken protocol can refute dozens of claims. The paper's results get their viewers first. */
function runsOf(judgements: readonly Judgement[]): Attachments['runs'] {
  const rank = ({ claim }: Judgement): number => (claim.role === 'theorem' ? 0 : 1);
  const runs = new Map<string, { title: string; viewer?: Html }>();
  let room = VIEWER_BYTES;
  for (const judgement of judgements.toSorted((a, b) => rank(a) - rank(b))) {
    for (const { check, refutation } of judgement.findings) {
      const { recording } = { ...refutation } as Recorded;
      if (!recording) continue;
      const made = viewer(recording);
      const fits = made.markup.length <= room;
      if (fits) room -= made.markup.length;
      const title =
        refutation?.witness.format === 'jadecheck-runs' ? 'the first run that missed' : 'the counterexample';
      runs.set(formats.counterexamplePath(judgement, check), { title, viewer: fits ? made : undefined });
    }
  }
  return runs;
}

/** It is hidden until its script runs. */
function filterOf(claims: readonly formats.ClaimResult[]): Html {
  const choices = wordsIn(claims).map((word) => {
    const { length } = claims.filter((claim) => wordOf(claim) === word);
    return html`<label><input type="radio" name="kind" value="${word}"> ${word} (${length})</label>\n`;
  });
  return html`<form class="filter" hidden>
<input type="search" name="words" placeholder="Find a claim: q0, rho, Lemma 3…" aria-label="Find a claim">
<span><label><input type="radio" name="kind" value="all" checked> all</label>${choices}</span>
<output class="note"></output>
</form>`;
}

/** Markdown shows each figure, and a page leads to the card that has it. */
function figureList(judgements: readonly Judgement[]): Part {
  const figures = judgements.flatMap((judgement) =>
    judgement.findings.flatMap(({ check, figure, evidence }) =>
      figure ? { id: judgement.claim.id, title: figure.title, evidence, ...formats.figurePaths(judgement, check) } : [],
    ),
  );
  const shown = figures.map(({ id, title, evidence, plot, data }) => [
    paragraph(['!', link(title, plot)]),
    paragraph([code(id), `: ${evidence}. `, link('Data', data), '.']),
  ]);
  return (
    figures.length > 0 && byForm({ markdown: shown, html: list(figures.map(({ id, title }) => link(title, `#${id}`))) })
  );
}

function checkDocument(results: formats.Results, figures: Part, attachments: Attachments): Document {
  const { claims } = results;
  const { replay } = attachments;
  const byStanding = (...standings: Standing[]): [string, string, Part][] =>
    standings.map((standing) => [standing, STANDINGS[standing].title, listed(standing, claims, replay)]);
  const cards = claims.map((claim) => claimCard(claim, claims, attachments));
  const note =
    'The margin is the case that came closest to the bound. Commands are run from the folder of this report.';
  const all: [id: string, title: string, body: Part, isPageOnly?: true][] = [
    ...byStanding('unexpected'),
    ['false', 'What is false', listedApart(['falls', ...FALSE_STEPS, 'unclaimed'], claims, replay)],
    ...byStanding('reading', 'open', 'proved', 'exhaustive', 'sampled', 'confirmed'),
    ['whole', 'Is each proof whole?', wholeness(results)],
    ['proof', 'What rests on what', proofGraph(claims), true],
    ['figures', 'Figures', figures],
    ['claims', 'Every claim', cards.length > 0 && [paragraph(note, 'note'), cards], true],
  ];
  const sections = all.filter(([, , body]) => body);
  const contents = html`<nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>`;
  const guide =
    ' has each claim’s reading and all its checks, and what each proof assumes. Commands are run from this folder.';
  return {
    title: 'The claims made for Jade, checked',
    conclusion: [
      PAPER,
      warnings(results).map(warning),
      paragraph(headline(results), 'lead'),
      claims.some(hasProof) && paragraph([link(strong('Read the proofs'), PROOF_PAGE), UNREFEREED]),
      filterOf(claims),
      glance(results),
      classed('masthead', contents, settingsOf(results)),
      inMarkdown(paragraph([link('results.json', 'results.json'), guide])),
    ],
    body: sections.map(([id, title, body, isPageOnly]) => {
      const part = styled([heading(2, title), body], {
        html: (inner) => html`<section id="${id}">${inner}</section>\n`,
      });
      return isPageOnly ? onPage(part) : part;
    }),
  };
}

export async function reportFiles(
  report: formats.Report,
  here: Whereabouts = whereStarted('jadecheck'),
): Promise<Files> {
  const { run, judgements } = report;
  const replay = (path: string): string => rerun('replay', path, run.protocol, here);
  const files = new Map<string, string>();
  const plots = new Map<string, Html>();
  for (const judgement of judgements) {
    for (const [path, saved] of formats.counterexamplesOf(judgement)) files.set(path, stringify(saved));
    for (const [path, text] of formats.obligationsOf(judgement)) files.set(path, text);
    for (const { check, figure } of judgement.findings) {
      if (!figure) continue;
      const paths = formats.figurePaths(judgement, check);
      files.set(paths.plot, await plotFile(figure)).set(paths.data, figureCsv(figure));
      plots.set(paths.plot, await plot(figure));
    }
  }
  const results = formats.resultsOf(report);
  const chapters = chaptersOf(judgements, results);
  const attachments = { replay, plots, runs: runsOf(judgements), outlines: outlinesOf(chapters) };
  const document = checkDocument(results, figureList(judgements), attachments);
  files.set(PROOF_PAGE, proofPage(chapters, results));
  files.set('results.json', stringify(results)).set('junit.xml', junitXml(results, replay));
  return new Map([...files, ...documentFiles(document)]);
}
