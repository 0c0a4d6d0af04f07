import { narrateScenario } from '../engines/narrate.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { command, facts, page, table } from '../html/page.ts';
import { html } from '../html/template.ts';
import { formatNumber } from '../text/words.ts';
import { viewer } from '../viewer/page.ts';
import type { Recording } from '../viewer/recording.ts';
import { type AttackReport, attackRows, attackTitle, SCENARIO_FILE } from './text.ts';

/** `recording` is a run of the worst scenario found. */
export function attackPage(report: AttackReport, recording: Recording, here: Whereabouts): string {
  const title = attackTitle(report);
  const { scenario, effort } = report;
  return page(
    `${title} · jadecheck attack`,
    html`<h1>${title}</h1>
<p class="lead">This is the worst that a search found. A worse one may exist.</p>
${facts({ Seed: scenario.seed, Effort: effort, Nodes: formatNumber(recording.nodeCount), Rounds: formatNumber(scenario.rounds) })}
${table(['Figure', 'Value'], attackRows(report))}
<h2>The jammer</h2>
<pre>${narrateScenario(scenario).join('\n')}</pre>
<h2>One run</h2>
${viewer(recording)}
<p>To play this run of <a href="${SCENARIO_FILE}">${SCENARIO_FILE}</a> again, from this folder:</p>
${command(rerun('simulate', SCENARIO_FILE, report.protocol, here))}`,
  );
}
