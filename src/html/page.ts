import { readFileSync } from 'node:fs';
import { built, VERSION } from '../runtime/package.ts';
import { type Content, Html, html } from './template.ts';

/** The page may use what it holds, and can ask the network for nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** Each script, and the start of the element that it brings to life. */
const SCRIPTS = { 'viewer.js': '<div class="viewer"', 'filter.js': '<form class="filter"' };

/** A script or the styles, as the build bundled them. */
function bundled(name: string): Html {
  return new Html(readFileSync(built(`browser/${name}`), 'utf8'));
}

/** One file that opens from disk: the body, the styles, and the scripts that the body needs. */
export function page(title: string, body: Html): string {
  const scripts = Object.entries(SCRIPTS).filter(([, element]) => body.markup.includes(element));
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${bundled('page.css')}</style>
</head>
<body>
<main>
${body}
</main>
<footer>Made by jadecheck ${VERSION}.</footer>
${scripts.map(([name]) => html`<script>${bundled(name)}</script>\n`)}</body>
</html>
`.markup;
}

/** Short labelled values in a row, such as the seed and the effort. */
export function facts(entries: Record<string, Content>): Html {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined && value !== false);
  return html`<dl class="facts">${given.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export type Tone = 'good' | 'fair' | 'bad' | 'warn' | 'plain';

/** No meaning rests on colour alone. */
const SIGNS: Record<Tone, string> = { good: '✓', fair: '~', bad: '✗', warn: '!', plain: '–' };

export function badge(tone: Tone, text: string, sign: string = SIGNS[tone]): Html {
  return html`<span class="badge ${tone}"><span aria-hidden="true">${sign}</span> ${text}</span>`;
}

/** A command to copy. */
export function command(line: string): Html {
  return html`<pre class="command"><code>${line}</code></pre>`;
}

export function table(heads: readonly Content[], rows: readonly (readonly Content[])[]): Html {
  return html`<div class="scroll"><table>
<thead><tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>`;
}
