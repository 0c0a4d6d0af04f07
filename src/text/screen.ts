// Fitting text to the terminal.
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
