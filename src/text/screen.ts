// Fitting text to the terminal.
import { stripVTControlCharacters } from 'node:util';
import { wrapped } from './words.ts';

const WIDEST = 120;
const NARROWEST = 40;

function screenWidth(): number {
  return Math.max(NARROWEST, Math.min(WIDEST, process.stdout.columns || Number(process.env.COLUMNS) || WIDEST));
}

/** The text in lines that fit behind so many columns. Those after the first keep its own indent, and hang a little. */
export function folded(text: string, margin = 0, hang = 0): string[] {
  const indent = text.length - text.trimStart().length;
  const lines = wrapped(text, screenWidth() - margin - indent - hang);
  return lines.map((line, i) => ' '.repeat(indent + (i > 0 ? hang : 0)) + line);
}

/** As much of the text as fits on one line behind so many columns. */
export function clipped(text: string, margin: number): string {
  const room = screenWidth() - margin;
  if (text.length <= room) return text;
  const [first = ''] = room > 2 ? wrapped(text, room - 2) : [];
  return first && first.length <= room - 2 ? `${first} …` : '';
}

export const isNarrow = (): boolean => screenWidth() < WIDEST;

export const widthOf = (text: string): number => stripVTControlCharacters(text).length;

export const padded = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)));

/** Rows with their cells lined up. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => widthOf(cells[column]))) + 2);
  const linedUp = rows.map((cells) => cells.map((cell, i) => padded(cell, widths[i])));
  return linedUp.map((cells) => cells.join('').trimEnd());
}
