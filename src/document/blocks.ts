// The parts that take whole lines. In the terminal only a command or a table is ever wider than the screen.
import { page } from '../html/page.ts';
import { type Html, html } from '../html/template.ts';
import { columns, folded, padded, widthOf } from '../text/screen.ts';
import { wrapped } from '../text/words.ts';
import { asHtml, asMarkdown, asText, byForm, coloured, onScreen, type Part, strong, styled } from './parts.ts';

const atMargin = (lines: readonly string[], margin: number): string =>
  lines.map((text) => `${' '.repeat(margin)}${text}\n`).join('');

/** Folded in the terminal, and a paragraph in Markdown. A page leaves it to the element around it. */
export const line = (...parts: Part[]): Part =>
  styled(parts, {
    text: (inner, margin) => atMargin(folded(inner, margin, margin > 0 ? 2 : 0), margin),
    markdown: (inner) => `${inner}\n\n`,
  });

export const BLANK_LINE = onScreen('\n');

export const indented = (part: Part, by = 4): Part => ({
  ...styled(part, {}),
  text: (margin) => asText(part, margin + by),
});

export const paragraph = (part: Part, kind?: 'lead' | 'statement' | 'note'): Part =>
  styled(line(kind === 'note' ? coloured('dim', part) : part), {
    html: (inner) => html`<p class="${kind}">${inner}</p>\n`,
  });

/** A warning that is longer than this is a list of claims, and would fill a page's first screen. */
const LONGEST_WARNING = 300;

export const warning = (text: string): Part =>
  styled(line(coloured('yellow', text)), {
    markdown: (inner) => `> **${inner.trim()}**\n\n`,
    html: () =>
      text.length <= LONGEST_WARNING
        ? html`<p class="warning">${text}</p>`
        : html`<details class="warning"><summary>${wrapped(text, 100)[0]} …</summary>${text}</details>`,
  });

export const heading = (level: 1 | 2 | 3, part: Part): Part =>
  styled(line(coloured('bold', part)), {
    markdown: (inner) => `${'#'.repeat(level)} ${inner}`,
    html: (inner) => html`<h${level}>${inner}</h${level}>\n`,
  });

export const section = (title: string, ...body: Part[]): Part => [BLANK_LINE, heading(2, title), indented(body)];

/** A page folds the body away under its summary. */
export const details = (summary: string, ...body: Part[]): Part =>
  styled(body, { html: (inner) => html`<details><summary>${summary}</summary>${inner}</details>` });

/** The fence is longer than any run of backticks in the text. */
function fenced(text: string, language = ''): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${text}\n${fence}\n\n`;
}

/** Lines that keep their breaks, such as the rounds of a counterexample. */
export const listing = (lines: readonly string[]): Part => ({
  text: (margin) =>
    asText(
      lines.map((text) => line(text)),
      margin,
    ),
  markdown: () => fenced(lines.join('\n')),
  html: () => html`<pre>${lines.join('\n')}</pre>`,
});

/** A command to copy. */
export const command = (text: string): Part =>
  styled(coloured('cyan', text), {
    text: (inner, margin) => atMargin([inner], margin),
    markdown: () => fenced(text, 'sh'),
    html: () => html`<pre class="command"><code>${text}</code></pre>`,
  });

export const list = (items: readonly Part[], kind?: string): Part => ({
  text: (margin) =>
    asText(
      items.map((item) => line(item)),
      margin,
    ),
  markdown: () => `${items.map((item) => `- ${asMarkdown(item)}\n`).join('')}\n`,
  html: () => html`<ul class="${kind}">${items.map((item) => html`<li>${asHtml(item)}</li>\n`)}</ul>`,
});

export function table(heads: readonly Part[], rows: readonly (readonly Part[])[]): Part {
  const markdownRow = (cells: readonly Part[]): string => `| ${cells.map(asMarkdown).join(' | ')} |\n`;
  return {
    text: (margin) => atMargin(columns([heads, ...rows].map((cells) => cells.map((cell) => asText(cell)))), margin),
    markdown: () => `${[heads, heads.map(() => '---'), ...rows].map(markdownRow).join('')}\n`,
    html: () => html`<div class="scroll"><table>
<thead><tr>${heads.map((head) => html`<th scope="col">${asHtml(head)}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${asHtml(cell)}</td>`)}</tr>\n`)}</tbody>
</table></div>`,
  };
}

/** Short terms, each with a longer text. The terminal lines the texts up, and folds them. */
export function definitions(rows: readonly (readonly [term: Part, text: Part])[]): Part {
  const terms = rows.map(([term]) => asText(term));
  const width = Math.max(...terms.map(widthOf)) + 2;
  const linesOf = (i: number, margin: number): string[] =>
    folded(asText(rows[i][1]), margin + width).map((text, j) => padded(j === 0 ? terms[i] : '', width) + text);
  const items = (): Html[] =>
    rows.map(([term, text]) => html`<div><dt>${asHtml(term)}</dt><dd>${asHtml(text)}</dd></div>`);
  return {
    text: (margin) => terms.map((_, i) => atMargin(linesOf(i, margin), margin)).join(''),
    markdown: () => asMarkdown(list(rows.map(([term, text]) => [strong(term), ': ', text]))),
    html: () => html`<dl class="definitions">${items()}</dl>`,
  };
}

/** Short labelled values in a row, such as the seed and the effort. */
export function facts(entries: Readonly<Record<string, string | number>>): Part {
  const pairs = Object.entries(entries).map(([name, value]) => [name, String(value)]);
  const sentence = pairs.map(([name, value], i) => `${i > 0 ? name.toLowerCase() : name} ${value}`).join(', ');
  const items = pairs.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  const markdown = table(Object.keys(entries), [pairs.map(([, value]) => value)]);
  return { ...byForm({ text: line(`${sentence}.`), markdown }), html: () => html`<dl class="facts">${items}</dl>` };
}

/** A whole report. Its conclusion opens a file, and in the terminal comes last, where the eye is. */
export interface Document {
  readonly title: string;
  readonly conclusion: Part;
  readonly body: Part;
}

export function documentText({ title, conclusion, body }: Document): string {
  return asText([heading(1, title), body, BLANK_LINE, conclusion]).trimEnd();
}

export function documentPage({ title, conclusion, body }: Document): string {
  return page(`${title} · jadecheck`, html`${asHtml([heading(1, title), conclusion, body])}`);
}

export function documentFiles(document: Document): [name: string, content: string][] {
  const markdown = asMarkdown([heading(1, document.title), document.conclusion, document.body]);
  return [
    ['summary.md', `${markdown.trimEnd()}\n`],
    ['index.html', documentPage(document)],
  ];
}
