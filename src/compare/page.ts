import { statesThrough } from '../engines/history.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { instantiate } from '../engines/scenario.ts';
import type { Figure } from '../evidence/check.ts';
import { sourceOf } from '../evidence/witness.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { badge, command, facts, page, table } from '../html/page.ts';
import { plot } from '../html/plot.ts';
import { type Html, html } from '../html/template.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { count } from '../text/words.ts';
import { record } from '../viewer/camera.ts';
import { viewer } from '../viewer/page.ts';
import type { Recording } from '../viewer/recording.ts';
import { spread } from '../viewer/selection.ts';
import type { Difference } from './difference.ts';
import { MEASURES } from './measures.ts';
import { measuresTable } from './page-table.ts';
import { claimPath, DIFFERENCE_PATH, savedLosses } from './saved.ts';
import type { Pair } from './side-by-side.ts';
import { watching } from './side-by-side.ts';
import * as words from './words.ts';

type Compared = words.Compared;
type Rules = Pair<ProtocolFactory>;

const TONES = { broken: 'bad', mended: 'good', changed: 'warn' } as const;
const MOST_POINTS = 200;

const lines = (text: readonly string[]): Html => html`<pre>${text.join('\n')}</pre>`;
const watch = (title: string, recording: Recording): Html =>
  html`<details class="watch"><summary>${title}</summary>${viewer(recording)}</details>`;

function parting(difference: Difference, rules: Rules, names: Pair<string>): Figure {
  const rows = [1, 0].flatMap((side) => {
    const protocol = watching(instantiate(rules[side], difference), difference.node);
    const states = statesThrough(protocol, difference.history);
    const points = states.map((state, x) => ({ series: names[side], x, y: protocol.sendProbability(state) }));
    return spread(points, MOST_POINTS);
  });
  const deep = rows.some(({ y }) => y > 0 && y < rows[0].y / 100);
  return { title: 'Where they part', x: { label: 'observations' }, y: { label: 'p', log: deep }, rows };
}

async function behaviourPart(compared: Compared, rules: Rules, here: Whereabouts): Promise<Html> {
  const { difference, candidate } = compared;
  const figure = difference?.history.length && (await plot(parting(difference, rules, words.namesOf(compared))));
  return html`<h2>Does it behave differently? ${difference ? 'Yes' : 'No difference was found'}</h2>
${lines(words.behaviourLines(compared))}
${figure || undefined}
${difference && command(rerun('replay', DIFFERENCE_PATH, words.played(candidate), here))}`;
}

function claimsPart(compared: Compared, rules: Rules, here: Whereabouts): Html {
  const { claims, candidate } = compared;
  const news = claims.map((claim) => {
    const { id, outcome, statement, evidence, refutation } = claim;
    if (outcome === 'unchanged') return undefined;
    const source = refutation && sourceOf(refutation.saved);
    return html`<section class="claim"><h3>${id}</h3> ${badge(TONES[outcome], words.outcomeText(compared, claim))} ${words.verdictsText(claim, words.namesOf(compared))}
<p class="statement">${statement}</p><p>${evidence}</p>
${refutation && [lines(refutation.lines), command(rerun('replay', claimPath(id), words.played(candidate), here))]}
${source && watch('Watch it', record(source, rules[0], refutation.missed))}</section>`;
  });
  const rows = claims.map((claim) => [claim.id, claim.effort, claim.candidate, claim.baseline ?? 'not needed']);
  return html`<h2>Does it break a claim? ${claims.some(({ outcome }) => outcome === 'broken') ? 'Yes' : 'None that was run'}</h2>
${news}
<details><summary>The ${count(claims.length, 'claim')} that were run</summary>${table(['claim', 'effort', ...words.namesOf(compared)], rows)}</details>`;
}

function performancePart(compared: Compared, rules: Rules, here: Whereabouts): Html {
  const regressions = savedLosses(compared).map(
    ({ name, loss, path }) =>
      html`<section class="claim"><h3>${name}</h3> ${badge('bad', 'worse')} ${loss.shrunk && 'Shrunk, and confirmed on fresh seeds.'}
<p>${words.lossText(loss)}</p>
${lines(narrateScenario(loss.scenario))}
${command(rerun('simulate', path, words.played(compared.candidate), here))}
${words.namesOf(compared).map((protocol, side) => watch(`Watch ${protocol}`, record(loss.scenario, rules[side])))}</section>`,
  );
  const scenarios = compared.scenarios.map(({ name, scenario }) => [name, narrateScenario(scenario).join('; ')]);
  const measures = Object.entries(MEASURES).map(([name, { meaning }]) => [name, meaning]);
  return html`<h2>Is it worse? ${words.tallyText(compared)}</h2>
<p class="note">${words.methodText(compared)} Each protocol's own interval is for its own figure, and decides nothing.</p>
${measuresTable(compared)}
<details><summary>What was measured, and where</summary>${table(['measure', 'meaning'], measures)}${table(['scenario', 'set-up'], scenarios)}</details>
${regressions}`;
}

export async function comparisonPage(compared: Compared, rules: Rules, here: Whereabouts): Promise<string> {
  const { regression, seed, effort, tolerance, strict, errorBudget } = compared;
  const title = words.namesOf(compared).join(' against ');
  return page(
    title,
    html`<h1>${title}</h1>
<p class="lead">${regression ? badge('bad', 'fails') : badge('good', 'passes')} ${words.verdictText(compared)}</p>
${words.caveats(compared).map((line) => html`<p class="warning">${line}</p>`)}
<p class="note">Commands are run from the folder of this page.</p>
${facts({ seed, effort, tolerance: words.percent(tolerance), strict: strict ? 'yes' : 'no', 'error budget': errorBudget })}
${await behaviourPart(compared, rules, here)}
${claimsPart(compared, rules, here)}
<h2>Does it keep the proofs? ${words.proofTally(compared)}</h2>
${words.proofLines(compared).map((line) => html`<p>${line}</p>`)}
${performancePart(compared, rules, here)}`,
  );
}
