import { readFileSync } from 'node:fs';
import { built, VERSION } from '../runtime/package.ts';
import { Html, html } from './template.ts';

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
