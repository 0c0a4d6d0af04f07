// A command describes its report once, as parts. Each part knows its form in the terminal, in Markdown and in a page.
import { styleText } from 'node:util';
import { maths } from '../html/maths.ts';
import { type Content, Html, html } from '../html/template.ts';
import { printable } from '../text/words.ts';

interface Forms {
  /** `margin` is the number of columns that lie to its left. */
  text(margin: number): string;
  markdown(): string;
  html(): Content;
}

/** A string stays text in every form, and `Html` shows only on a page. `false` and `undefined` leave nothing. */
export type Part = Forms | Html | string | false | undefined | readonly Part[];

function piecesOf(part: Part): (Forms | string)[] {
  if (!part) return [];
  if (part instanceof Html) return [deferred(() => part)];
  return typeof part === 'string' || 'text' in part ? [part] : part.flatMap(piecesOf);
}

/** On one line. An underscore within a word, as in p_v, needs no guard. */
function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>|&$~@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)|(?<=www)\./gu, '\\$&');
}

export function asText(part: Part, margin = 0): string {
  const texts = piecesOf(part).map((piece) => (typeof piece === 'string' ? piece : piece.text(margin)));
  return texts.join('');
}

export function asMarkdown(part: Part): string {
  const texts = piecesOf(part).map((piece) => (typeof piece === 'string' ? escapeMarkdown(piece) : piece.markdown()));
  return texts.join('');
}

export function asHtml(part: Part): Content {
  return piecesOf(part).map((piece) => (typeof piece === 'string' ? piece : piece.html()));
}

interface Styles {
  text?(inner: string, margin: number): string;
  markdown?(inner: string): string;
  html?(inner: Content): Content;
}

/** The part, changed in the forms that are given. */
export function styled(part: Part, styles: Styles): Forms {
  const { text = (inner) => inner, markdown = (inner) => inner, html = (inner) => inner } = styles;
  return {
    text: (margin) => text(asText(part, margin), margin),
    markdown: () => markdown(asMarkdown(part)),
    html: () => html(asHtml(part)),
  };
}

/** A part for each form, and nothing in a form that is left out. */
export function byForm({ text, markdown, html }: Partial<Record<keyof Forms, Part>>): Forms {
  return { text: (margin) => asText(text, margin), markdown: () => asMarkdown(markdown), html: () => asHtml(html) };
}

export const onScreen = (...text: Part[]): Part => byForm({ text });
export const inMarkdown = (...markdown: Part[]): Part => byForm({ markdown });
export const onPage = (...html: Part[]): Part => byForm({ html });
export const inFiles = (...parts: Part[]): Part => byForm({ markdown: parts, html: parts });

/** Markup that takes work, and so is not made until a page is. */
export const deferred = (make: () => Content): Forms => ({ ...byForm({}), html: make });

/** On a page, the part lies in an element with these classes. */
export const classed = (names: string, ...parts: Part[]): Part =>
  styled(parts, { html: (inner) => html`<div class="${names}">${inner}</div>` });

/** Only one style at a time: given several, Node 20 colours even a pipe. */
/** Spelled out, since a user's project may not have Node's types. */
type Colour = 'bold' | 'dim' | 'cyan' | (typeof TONES)[Tone]['colour'];

export const coloured = (style: Colour, part: Part): Part => styled(part, { text: (inner) => styleText(style, inner) });

export const strong = (part: Part): Part =>
  styled(coloured('bold', part), { markdown: (inner) => `**${inner}**`, html: (inner) => html`<b>${inner}</b>` });

/** A name of ours, such as a claim's id. */
export const code = (name: string): Part =>
  styled(name, { markdown: () => `\`${name}\``, html: (inner) => html`<code>${inner}</code>` });

/** Text whose subscripts and superscripts a page sets. */
export const formula = (text: string): Part => styled(text, { html: () => maths(text) });

/** To a file of ours in the report's folder, or a place in the page. */
export const link = (part: Part, target: string): Part =>
  styled(part, {
    markdown: (inner) => `[${inner}](${target})`,
    html: (inner) => html`<a href="${target}">${inner}</a>`,
  });

/** No meaning rests on colour alone. */
export const TONES = {
  good: { sign: '✓', colour: 'green' },
  fair: { sign: '~', colour: 'blue' },
  bad: { sign: '✗', colour: 'red' },
  warn: { sign: '!', colour: 'yellow' },
  plain: { sign: '–', colour: 'gray' },
} as const;

export type Tone = keyof typeof TONES;

export const toned = (tone: Tone, part: Part): Part => coloured(TONES[tone].colour, part);

export const badge = (tone: Tone, word: string, sign: string = TONES[tone].sign): Part =>
  styled([inMarkdown(sign, ' '), toned(tone, word)], {
    html: () => html`<span class="badge ${tone}"><span aria-hidden="true">${sign}</span> ${word}</span>`,
  });
