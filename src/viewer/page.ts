// A viewer in a page, and the pages of `replay --html` and `simulate --html`.
import { gzipSync } from 'node:zlib';
import { documentPage, facts, listing, paragraph, section } from '../document/blocks.ts';
import { badge, deferred, formula, type Part } from '../document/parts.ts';
import type { Replay } from '../evidence/check.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { formatNumber } from '../text/words.ts';
import type { Recording } from './recording.ts';

/** A run to watch. In a closed <details> it stays packed until that is opened, so a page may hold many. */
export function viewer(recording: Recording): Html {
  const packed = gzipSync(JSON.stringify(recording)).toString('base64');
  return html`<div class="viewer" data-recording="${packed}"><noscript>The viewer needs JavaScript.</noscript></div>`;
}

/** A viewer that a page folds away. */
export const watch = (what: string, make: () => Content, isOpen = false): Part =>
  deferred(() => html`<details class="watch"${isOpen && ' open'}><summary>Watch ${what}</summary>${make()}</details>`);

function sizeOf({ nodeCount, rounds, segments }: Recording): Record<string, string> {
  const throughput = segments[0].throughput.at(-1) ?? null;
  return {
    Nodes: formatNumber(nodeCount),
    Rounds: formatNumber(rounds),
    Throughput: throughput === null ? 'none' : formatNumber(throughput),
  };
}

interface Run {
  readonly title: string;
  readonly settings: Readonly<Record<string, string | number>>;
  /** The claim that it was tried against. */
  readonly tried?: Replay & { readonly statement: string };
  readonly lines: readonly string[];
  readonly recording?: Recording;
}

export function runPage({ title, settings, tried, lines, recording }: Run): string {
  const outcome = tried?.violated ? badge('bad', 'violated') : badge('good', 'not violated');
  return documentPage({
    title,
    conclusion: tried && [
      paragraph(formula(tried.statement), 'lead'),
      paragraph([outcome, ' ', formula(tried.evidence)]),
    ],
    body: [
      facts({ ...settings, ...(recording && sizeOf(recording)) }),
      recording && viewer(recording),
      section('The case', listing(lines)),
    ],
  });
}
