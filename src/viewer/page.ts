// A viewer in a page, and the pages of `replay --html` and `simulate --html`.

import { gzipSync } from 'node:zlib';
import { narrateScenario } from '../engines/narrate.ts';
import type { Scenario } from '../engines/scenario.ts';
import type { Replay } from '../evidence/check.ts';
import { maths } from '../html/maths.ts';
import { badge, facts, page } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { formatNumber } from '../text/words.ts';
import type { Recording } from './recording.ts';

/** A run to watch. In a closed <details> it stays packed until that is opened, so a page may hold many. */
export function viewer(recording: Recording): Html {
  const packed = gzipSync(JSON.stringify(recording)).toString('base64');
  return html`<div class="viewer" data-recording="${packed}"><noscript>The viewer needs JavaScript.</noscript></div>`;
}

interface Replayed {
  readonly file: string;
  readonly protocol: string;
  readonly tried?: Replay & { readonly claim: string; readonly statement: string };
  readonly lines: readonly string[];
  readonly recording?: Recording;
}

function caseOf(lines: readonly string[]): Html {
  return html`<h2>The case</h2><pre>${lines.join('\n')}</pre>`;
}

function sizeOf({ nodeCount, rounds, reels }: Recording): Record<string, string> {
  const throughput = reels[0].throughput.at(-1) ?? null;
  return {
    Nodes: formatNumber(nodeCount),
    Rounds: formatNumber(rounds),
    Throughput: throughput === null ? 'none' : formatNumber(throughput),
  };
}

export function replayPage({ file, protocol, tried, lines, recording }: Replayed): string {
  const title = tried?.claim ?? file;
  const outcome = tried?.violated ? badge('bad', 'violated') : badge('good', 'not violated');
  return page(
    `${title} · jadecheck replay`,
    html`<h1>${title}</h1>
${tried && html`<p class="lead">${maths(tried.statement)}</p><p>${outcome} ${maths(tried.evidence)}</p>`}
${facts({ File: file, Protocol: protocol, ...(recording && sizeOf(recording)) })}
${recording && viewer(recording)}
${caseOf(lines)}`,
  );
}

export function simulationPage(scenario: Scenario, recording: Recording): string {
  const { protocol, seed } = scenario;
  return page(
    `A run of ${protocol.name} · jadecheck simulate`,
    html`<h1>A run of ${protocol.name}</h1>
${facts({ Seed: seed, ...sizeOf(recording) })}
${viewer(recording)}
${caseOf(narrateScenario(scenario))}`,
  );
}
